package org.beatbench.app.cli.device;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.beatbench.board.link.Port;
import org.beatbench.signal.Progress;

/** While it is open, Ctrl+C asks the work to stop, and the program ends only once the work has saved what it has. */
final class Interruption implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 20;

    private final CountDownLatch done = new CountDownLatch(1);

    private volatile boolean asked;

    /** For work that asks {@link #isAsked}, or reports to {@link #cancelling}. */
    Interruption() {
        this(() -> {});
    }

    Interruption(Runnable stop) {
        Port.beforeClosingAll(new Thread(() -> {
            if (done.getCount() > 0) {
                asked = true;
                stop.run();
            }
            try {
                done.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
    }

    boolean isAsked() {
        return asked;
    }

    /** Returns a progress that cancels the work after Ctrl+C. */
    Progress cancelling(Progress progress) {
        return share -> {
            if (asked) {
                throw new CancellationException();
            }
            progress.report(share);
        };
    }

    void finished() {
        done.countDown();
    }

    @Override
    public void close() {
        finished();
    }
}
