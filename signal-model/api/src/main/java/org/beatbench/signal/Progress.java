package org.beatbench.signal;

/** Receives the finished share of a long job, and cancels it by throwing {@link CancellationException}. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    /** Takes the finished share, from 0 to 1. A job calls it often, since it can be cancelled only here. */
    void report(double share);

    /** Returns the progress of part {@code index}, from 0, of {@code count} equal parts of this job. */
    default Progress part(int index, int count) {
        return share -> report((index + share) / count);
    }
}
