package org.beatbench.signal;

/** Receives the finished share of a long job, and cancels it by throwing {@link CancellationException}. */
@FunctionalInterface
public interface Progress {
    Progress NONE = share -> {};

    void report(double share);

    /** The progress of one of {@code count} equal parts of this job. */
    default Progress part(int index, int count) {
        return share -> report((index + share) / count);
    }
}
