package org.beatbench.signal.scoring;

import java.util.List;
import java.util.function.Consumer;
import org.beatbench.signal.annotation.Annotation;

/** Pairs reference and test beats in one pass, by the rules of PhysioNet's bxb (ANSI/AAMI EC57). */
final class BeatMatcher {
    static final int NONE = -1;
    static final double WINDOW_SECONDS = 0.15;

    /**
     * Indices into the two lists of marks; {@link #NONE} on the side that has no beat here.
     *
     * @param shutdown whether that side had declared the signal unreadable
     */
    record Pair(int reference, int test, boolean shutdown) {}

    private final PreparedBeats reference;
    private final PreparedBeats test;
    private final long window;
    private final Consumer<Pair> pairs;
    private int r;
    private int t;

    private BeatMatcher(List<Annotation> reference, List<Annotation> test, double rateHz, Consumer<Pair> pairs) {
        this.pairs = pairs;
        window = Math.round(WINDOW_SECONDS * rateHz);
        this.reference = new PreparedBeats(reference, window);
        this.test = new PreparedBeats(test, window);
    }

    /**
     * Pairs the beats from sample {@code start} to {@code end}. With an {@code end} of 0, matching stops at the last
     * reference beat. Test beats in reference VF are left out.
     */
    static void match(
            List<Annotation> reference,
            List<Annotation> test,
            double rateHz,
            long start,
            long end,
            Consumer<Pair> pairs) {
        BeatMatcher matcher = new BeatMatcher(reference, test, rateHz, pairs);
        matcher.begin(start);
        while (matcher.hasBeatsUntil(end)) {
            matcher.step();
        }
    }

    private void begin(long start) {
        r = reference.firstFrom(start);
        t = test.firstFrom(start);
        if (start == 0) {
            return;
        }
        long first = reference.time(r);
        long distance = Math.abs(test.time(t) - first);
        if (t > 0 && first - test.time(t - 1) <= window && first - test.time(t - 1) < distance) {
            t--;
            pair();
        } else if (test.time(t) - start <= window && Math.abs(test.time(t + 1) - first) < distance) {
            t++;
        }
    }

    private boolean hasBeatsUntil(long end) {
        return end > 0 ? Math.min(reference.time(r), test.time(t)) <= end : reference.time(r) != PreparedBeats.NEVER;
    }

    private void step() {
        long referenceTime = reference.time(r);
        long testTime = test.time(t);
        if (referenceTime <= testTime) {
            if (belongTogether(referenceTime, reference.time(r + 1), testTime, test.time(t + 1))) {
                pair();
            } else {
                pairs.accept(new Pair(reference.origin(r++), NONE, test.inShutdown(referenceTime)));
            }
        } else if (belongTogether(testTime, test.time(t + 1), referenceTime, reference.time(r + 1))) {
            pair();
        } else {
            if (!reference.inFibrillation(testTime)) {
                pairs.accept(new Pair(NONE, test.origin(t), reference.inShutdown(testTime)));
            }
            t++;
        }
    }

    private boolean belongTogether(long early, long afterEarly, long late, long afterLate) {
        long rival = Math.abs(afterEarly - late);
        return late - early <= window && (late - early < rival || Math.abs(afterEarly - afterLate) < rival);
    }

    private void pair() {
        pairs.accept(new Pair(reference.origin(r++), test.origin(t++), false));
    }
}
