package org.beatbench.app.ui.background;

import java.util.concurrent.CancellationException;
import org.beatbench.signal.Progress;

/** One piece of background work. */
public final class Job implements Progress {
    private final String title;
    private final Runnable whenCancelledByUser;
    private final long startedNanos = System.nanoTime();
    private volatile double share = -1;
    private volatile boolean cancelled;

    private final boolean awaited;

    Job(String title, Runnable whenCancelledByUser, boolean awaited) {
        this.awaited = awaited;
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

    /** Whether it has run for half a second, and so is worth showing. */
    public boolean isSlow() {
        return System.nanoTime() - startedNanos > 500_000_000;
    }

    /** Whether it began within the last few frames, and its result is still wanted. */
    boolean isNew() {
        return !cancelled && System.nanoTime() - startedNanos < 50_000_000;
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

    /** Returns whether queued keys must wait for this job, because it decides what they will act on. */
    boolean isAwaited() {
        return awaited && !cancelled;
    }
}
