package org.beatbench.app.shell;

import java.time.Duration;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.layout.Region;
import org.beatbench.app.paper.model.PaperModel;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.background.Job;

/** Runs an action once the first trace is on the screen, or as soon as it is clear that no trace is coming. */
final class FirstTrace implements Runnable {
    static final Duration UPLOAD = Duration.ofMillis(40);

    private final Scene scene;
    private final PaperModel paper;
    private final Background background;
    private final Runnable action;
    private boolean painted;

    FirstTrace(Scene scene, PaperModel paper, Background background, Runnable action) {
        this.scene = scene;
        this.paper = paper;
        this.background = background;
        this.action = action;
    }

    void await() {
        scene.addPostLayoutPulseListener(this);
        Platform.requestNextPulse();
    }

    @Override
    public void run() {
        // The frame is drawn on another thread but reaches the screen through this one, which the action would block.
        if (painted) {
            scene.removePostLayoutPulseListener(this);
            background.later(UPLOAD, () -> {
                // A snapshot returns only once the frames before it are drawn, however slowly.
                new Region().snapshot(null, null);
                background.later(UPLOAD, action);
            });
        } else {
            painted = !paper.tracesProperty().get().isEmpty()
                    || background.running().stream().allMatch(Job::isSlow);
            Platform.requestNextPulse();
        }
    }
}
