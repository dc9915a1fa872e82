package org.beatbench.app.background;

import java.util.concurrent.CancellationException;
import org.beatbench.signal.Progress;

/** One piece of background work. */
public final class Job implements Progress {
    private final String title;
    private final Runnable whenCancelledByUser;
    private final long startedNanos = System.nanoTime();
    private volatile double share = -1;
    private volatile boolean cancelled;

    Job(String title, Runnable whenCancelledByUser) {
        this.title = title;
        this.whenCancelledByUser = whenCancelledByUser;
    }

    @Override
    public void report(double finishedShare) {
        if (cancelled) {
            throw new CancellationException();
        }
        share = finishedShare;
    }

    public String title() {
        return title;
    }

    /** When the work was asked for, by {@link System#nanoTime}. */
    public long startedNanos() {
        return startedNanos;
    }

    /** The finished share; negative until the work has reported any. */
    public double share() {
        return share;
    }

    /** Stops the work because the user asked; its owner is told. */
    public void cancel() {
        supersede();
        whenCancelledByUser.run();
    }

    void supersede() {
        cancelled = true;
    }

    boolean isCancelled() {
        return cancelled;
    }
}
