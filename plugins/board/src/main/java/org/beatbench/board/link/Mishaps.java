package org.beatbench.board.link;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What has befallen a connection: the failures that it recovered from or tried to, and the requests that it repeated.
 */
public final class Mishaps {
    public record Event(Instant time, String text) {}

    /** Follows the mishaps for one reader, who takes each of them once. */
    public final class Watch {
        private int taken;
        private long repeatsTaken = repeats.get();

        private Watch(Instant since) {
            taken = (int) events.stream()
                    .filter(event -> event.time().isBefore(since))
                    .count();
        }

        public List<Event> takeEvents() {
            List<Event> fresh = events.stream().skip(taken).toList();
            taken += fresh.size();
            return fresh;
        }

        public long takeRepeats() {
            long more = repeats.get() - repeatsTaken;
            repeatsTaken += more;
            return more;
        }
    }

    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final AtomicLong repeats = new AtomicLong();

    /** Begins to follow the events since a moment, and the requests that are repeated from now on. */
    public Watch watch(Instant since) {
        return new Watch(since);
    }

    void add(String text) {
        events.add(new Event(Instant.now(), text));
    }

    void addRepeat() {
        repeats.incrementAndGet();
    }
}
