package org.beatbench.app.window;

import java.util.List;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.beatbench.app.background.Job;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.Viewport;
import org.beatbench.signal.alerts.AlertClaim;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.HeartRate;

/** Time, heart rate, engine, the progress of slow work, and whether the study is saved. */
final class StatusBar extends HBox {
    private static final javafx.util.Duration TICK = javafx.util.Duration.millis(100);

    private final Workspace workspace;
    private final Label place = Controls.named("place", Controls.whole(new Label()));
    private final Label engine = Controls.muted("");
    private final Label jobTitle = Controls.whole(new Label());
    private final ProgressBar progress = new ProgressBar(0);
    private final HBox job;
    private final Timeline polling = new Timeline(new KeyFrame(TICK, event -> showJob()));

    StatusBar(Workspace workspace, Viewport viewport, Reviewing reviewing) {
        this.workspace = workspace;
        setId("status");
        ObservableList<Job> running = workspace.background().running();
        job = Controls.row(
                jobTitle,
                progress,
                Controls.flat(Controls.button(
                        "Cancel", () -> running.stream().findFirst().ifPresent(Job::cancel))));
        job.managedProperty().bind(job.visibleProperty());
        job.setVisible(false);
        Label remark = Controls.named("remark", Controls.growing(new Label()));
        remark.textProperty().bind(workspace.notices().remarkProperty());
        workspace.selection().sampleProperty().addListener((changed, old, now) -> workspace.remark(""));
        Label saved = Controls.named("saved", Controls.whole(Controls.explained(new Label(), "")));
        saved.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> reviewing.reviewerProperty().get() + " · "
                                + reviewing.studyProperty().get().file().getFileName() + " · "
                                + (reviewing.failingProperty().get()
                                        ? "NOT SAVED"
                                        : reviewing.unsavedProperty().get() > 0 ? "saving…" : "saved"),
                        reviewing.studyProperty(),
                        reviewing.reviewerProperty(),
                        reviewing.failingProperty(),
                        reviewing.unsavedProperty()));
        saved.getTooltip()
                .textProperty()
                .bind(reviewing.studyProperty().map(study -> "The reviewer, and the study " + study.file()));
        getChildren().addAll(place, engine, remark, job, saved);
        viewport.onChange(() -> showPlace(viewport));
        workspace.followSelection(() -> showPlace(viewport));
        polling.setCycleCount(Animation.INDEFINITE);
        running.addListener((InvalidationListener) changed -> showJob());
    }

    private void showPlace(Viewport viewport) {
        place.setText(workspace
                .session()
                .current()
                .map(open -> {
                    double rate = HeartRate.at(
                            workspace.analysis().comparison(), open.record().rateHz(), viewport.middle());
                    return ClockTime.format(viewport.start(), 1) + " – "
                            + ClockTime.format(Math.min(viewport.end(), open.duration()), 1) + " of "
                            + ClockTime.format(open.duration(), 0)
                            + (Double.isNaN(rate) ? "" : "   ♥ " + Math.round(rate) + " /min");
                })
                .orElse(""));
        engine.setText(workspace
                .analysis()
                .findings()
                .map(Findings::detection)
                .map(detection -> detection.detector() == AlertClaim.INSTANCE
                        ? "AF as the device reported it"
                        : detection.detector().id()
                                + detection
                                        .model()
                                        .map(model -> " · engine " + detection.engine() + " · model "
                                                + model.sha256().substring(0, 8))
                                        .orElse(""))
                .orElse(""));
    }

    /** Polls only while work is running, so that an idle window draws nothing. */
    private void showJob() {
        List<Job> running = workspace.background().running();
        if (running.isEmpty()) {
            polling.stop();
        } else {
            polling.play();
        }
        job.setVisible(!running.isEmpty() && running.get(0).isSlow());
        if (job.isVisible()) {
            jobTitle.setText(running.get(0).title());
            progress.setProgress(Math.max(0, running.get(0).share()));
        }
    }
}
