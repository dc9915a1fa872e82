package org.beatbench.signal.scoring;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.beatbench.signal.annotation.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * One annotator's beats as bxb prepares them, without those inside ventricular fibrillation. It also holds the spans of
 * fibrillation and of shutdown, in which the annotator declared the signal unreadable.
 */
final class PreparedBeats {
    static final long NEVER = Long.MAX_VALUE / 4;
    private static final int NOISE = 14;
    private static final int FLUTTER_WAVE = 31;
    private static final int VF_START = 32;
    private static final int VF_END = 33;
    private static final int SHUTDOWN_BITS = 0x30;

    /** This includes flutter waves outside a fibrillation span: they take part in matching but count as no beat. */
    private final long[] beats;

    private final int[] origins;
    private int count;
    private final NavigableMap<Long, Long> fibrillation = new TreeMap<>();
    private final NavigableMap<Long, Long> shutdown = new TreeMap<>();

    PreparedBeats(List<Annotation> marks, long window) {
        beats = new long[marks.size()];
        origins = new int[marks.size()];
        long lastActivity = 0;
        int next = 0;
        while (next < marks.size()) {
            Annotation mark = marks.get(next++);
            if (mark.type().isBeat() || mark.type().code() == FLUTTER_WAVE) {
                beats[count] = mark.sample();
                origins[count++] = next - 1;
                lastActivity = mark.sample();
            } else if (mark.type().code() == VF_START) {
                while (next < marks.size() && marks.get(next).type().code() != VF_END) {
                    next++;
                }
                lastActivity = next < marks.size() ? marks.get(next).sample() : NEVER;
                fibrillation.merge(mark.sample(), lastActivity, Math::max);
            } else if (startsShutdown(mark)) {
                addShutdown(mark, next < marks.size() ? marks.get(next) : null, lastActivity, window);
            }
        }
    }

    private void addShutdown(Annotation mark, @Nullable Annotation following, long lastActivity, long window) {
        if (following == null) {
            shutdown.put(mark.sample(), NEVER);
        } else if (following.type().code() == NOISE && !startsShutdown(following)) {
            shutdown.merge(mark.sample(), following.sample(), Math::max);
        } else {
            // A shutdown mark without an end mark covers the gap between the beats around it.
            long end = following.sample() - window;
            shutdown.merge(Math.min(lastActivity + window, end), end, Math::max);
        }
    }

    static boolean startsShutdown(Annotation mark) {
        return mark.type().code() == NOISE && (mark.subtype() & SHUTDOWN_BITS) == SHUTDOWN_BITS;
    }

    /** Returns a beat's sample, or {@link #NEVER} for an index past the last beat. */
    long time(int beat) {
        return beat < count ? beats[beat] : NEVER;
    }

    /** The beat's index among the marks that this train was made from. */
    int origin(int beat) {
        return origins[beat];
    }

    int firstFrom(long sample) {
        int beat = 0;
        while (time(beat) < sample) {
            beat++;
        }
        return beat;
    }

    boolean inFibrillation(long sample) {
        return covers(fibrillation, sample);
    }

    boolean inShutdown(long sample) {
        return covers(shutdown, sample);
    }

    /** Spans can overlap, since that of a lone shutdown mark reaches back to the last beat. */
    private static boolean covers(NavigableMap<Long, Long> spans, long sample) {
        return !spans.isEmpty()
                && spans.headMap(sample, true).descendingMap().values().stream().anyMatch(end -> sample <= end);
    }
}
