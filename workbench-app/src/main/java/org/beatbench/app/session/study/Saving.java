package org.beatbench.app.session.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.store.Study;
import org.jspecify.annotations.Nullable;

/** Puts steps on the disk in order, in the background. One that could not be saved waits for a retry. */
final class Saving {
    /** A pending write: a step ({@code plan}) or any {@code other} write, and what to run once it is on the disk. */
    record Write(Draft.@Nullable Plan plan, Consumer<Study> other, Runnable then) {}

    /**
     * How a round of writing ended.
     *
     * @param stored the study as the disk has it; empty if it could not be read
     * @param waiting what is still to be written
     */
    record Outcome(Optional<StudyLog> stored, List<Write> waiting, Optional<String> failure) {}

    private record Round(Optional<StudyLog> stored, int written, Optional<String> failure) {}

    private final Background background;
    private final Consumer<Outcome> told;

    /** The writes that the window's thread has not yet been told are done. Only that thread uses this list. */
    private final List<Write> unconfirmed = new ArrayList<>();

    /** The writes that are not on the disk yet. The window's thread adds them, and the writing thread removes them. */
    private final Queue<Write> unwritten = new ConcurrentLinkedQueue<>();

    /** The study for a round of writing that is queued but has not begun, so that a burst of keys shares one round. */
    private final AtomicReference<Optional<Study>> queued = new AtomicReference<>(Optional.empty());

    Saving(Background background, Consumer<Outcome> told) {
        this.background = background;
        this.told = told;
    }

    void add(Write write) {
        unconfirmed.add(write);
        unwritten.add(write);
    }

    /** Writes what is waiting, and reads what other windows have added. */
    void sync(Study study) {
        if (requireNonNull(queued.getAndSet(Optional.of(study))).isEmpty()) {
            background.inOrder(
                    () -> drain(
                            requireNonNull(queued.getAndSet(Optional.empty())).orElseThrow()),
                    round -> {
                        List<Write> done = List.copyOf(unconfirmed.subList(0, round.written));
                        unconfirmed.subList(0, round.written).clear();
                        told.accept(new Outcome(round.stored, List.copyOf(unconfirmed), round.failure));
                        done.forEach(write -> write.then.run());
                    });
        }
    }

    private Round drain(Study study) {
        Optional<StudyLog> stored = Optional.empty();
        int written = 0;
        try {
            stored = Optional.of(study.read());
            for (Write next = unwritten.peek(); next != null; next = unwritten.peek()) {
                next.other.accept(study);
                if (next.plan != null) {
                    stored = Optional.of(study.append(next.plan));
                }
                unwritten.remove();
                written++;
            }
            return new Round(stored, written, Optional.empty());
        } catch (RuntimeException e) {
            return new Round(stored, written, Optional.of(BadInputException.messageOf(e)));
        }
    }
}
