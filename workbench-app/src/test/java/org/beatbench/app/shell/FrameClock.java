package org.beatbench.app.shell;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Window;

/**
 * Times what happens in the window up to the end of the frame that shows it. It needs -Dquantum.multithreaded=false, so
 * that a pulse waits for its pixels.
 */
final class FrameClock {
    private FrameClock() {}

    /** Milliseconds from {@code action} until the first frame in which {@code shown} holds has been drawn. */
    static double until(Runnable action, BooleanSupplier shown) throws Exception {
        CompletableFuture<Double> drawn = new CompletableFuture<>();
        Platform.runLater(() -> {
            Scene scene = Window.getWindows().get(0).getScene();
            long start = System.nanoTime();
            action.run();
            scene.addPreLayoutPulseListener(new Runnable() {
                @Override
                public void run() {
                    Platform.requestNextPulse();
                    if (shown.getAsBoolean()) {
                        scene.removePreLayoutPulseListener(this);
                        Platform.runLater(() -> drawn.complete((System.nanoTime() - start) / 1e6));
                    }
                }
            });
            Platform.requestNextPulse();
        });
        return drawn.get(10, TimeUnit.MINUTES);
    }

    /**
     * Runs {@code step} at the start of each frame, and gives the milliseconds that each took to lay out, paint and
     * rasterise.
     */
    static double[] each(int count, Runnable step) throws Exception {
        double[] milliseconds = new double[count];
        CompletableFuture<double[]> done = new CompletableFuture<>();
        Platform.runLater(() -> new javafx.animation.AnimationTimer() {
            private int frames;

            @Override
            public void handle(long now) {
                int frame = frames++;
                long start = System.nanoTime();
                step.run();
                Platform.runLater(() -> {
                    milliseconds[frame] = (System.nanoTime() - start) / 1e6;
                    if (frame == count - 1) {
                        done.complete(milliseconds);
                    }
                });
                if (frames == count) {
                    stop();
                }
            }
        }.start());
        return done.get(5, TimeUnit.MINUTES);
    }
}
