package org.beatbench.app.cli.device;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.beatbench.board.link.Port;

/** While it is open, Ctrl+C asks the work to stop, and the program ends only once the work has saved what it has. */
final class Interruption implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 20;

    private final CountDownLatch done = new CountDownLatch(1);

    Interruption(Runnable stop) {
        Port.beforeClosingAll(new Thread(() -> {
            if (done.getCount() > 0) {
                stop.run();
            }
            try {
                done.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
    }

    void finished() {
        done.countDown();
    }

    @Override
    public void close() {
        finished();
    }
}
