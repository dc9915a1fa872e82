package org.beatbench.board.live;

import java.time.Duration;

/**
 * Counts the samples that a device owes once it has stopped sending. Only time spent waiting on the port counts, so a
 * pause of this program, during which the lines queue up, makes no gap.
 */
final class Silence {
    private final Duration patience;
    private final double rateHz;
    private boolean heard;
    private long nanos;
    private long counted;

    /** Makes a counter that takes a device for silent only after {@code patience}, since some send in bursts. */
    Silence(Duration patience, double rateHz) {
        this.patience = patience;
        this.rateHz = rateHz;
    }

    boolean hasBegun() {
        return nanos > patience.toNanos();
    }

    /**
     * Returns how many more samples are missing after a read that took {@code waitedNanos} and brought {@code samples}.
     */
    long missedAfter(int samples, long waitedNanos) {
        if (samples > 0) {
            heard = true;
            nanos = 0;
            counted = 0;
            return 0;
        }
        nanos += heard ? waitedNanos : 0;
        long missed = hasBegun() ? Math.round(nanos / 1e9 * rateHz) - counted : 0;
        counted += missed;
        return missed;
    }
}
