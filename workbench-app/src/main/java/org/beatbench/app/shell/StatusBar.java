package org.beatbench.app.shell;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.InvalidationListener;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.background.Job;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;

/** The bottom bar: time, heart rate, engine, the progress of slow work, and whether the study is saved. */
final class StatusBar extends HBox {
    private static final javafx.util.Duration TICK = javafx.util.Duration.millis(100);

    private final Background background;

    private final Label engine = Controls.named("engine", Controls.muted(""));
    private final Label jobTitle = Controls.whole(new Label());
    private final ProgressBar progress = new ProgressBar(0);
    private final ObservableValue<WorkspaceName> workspace;
    private final HBox job;
    private final Timeline polling = new Timeline(new KeyFrame(TICK, event -> showJob()));

    StatusBar(
            Analysis analysis,
            Selection selection,
            Background background,
            Notices notices,
            Node place,
            OpenStudy openStudy,
            ObservableValue<WorkspaceName> workspace) {
        this.workspace = workspace;

        this.background = background;

        setId("status");
        ObservableList<Job> running = background.running();
        job = Controls.row();
        job.managedProperty().bind(job.visibleProperty());
        job.setVisible(false);
        Label remark = Controls.named("remark", Controls.growing(new Label()));
        remark.textProperty().bind(notices.remarkProperty());
        selection.sampleProperty().addListener((changed, old, now) -> notices.remark(""));
        Label saved = Controls.named("saved", Controls.whole(Controls.explained(new Label(), "")));
        saved.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> openStudy.reviewerProperty().get() + " · "
                                + openStudy.studyProperty().get().file().getFileName() + " · "
                                + openStudy.state().getValue(),
                        openStudy.studyProperty(),
                        openStudy.reviewerProperty(),
                        openStudy.state()));
        saved.getTooltip()
                .textProperty()
                .bind(openStudy.studyProperty().map(study -> "The reviewer, and the study " + study.file()));
        Background.Slot drawing = background.slot();
        saved.textProperty().addListener((changed, old, now) -> {
            if (old.endsWith("· saved") && now.endsWith("saving…") && getScene() != null) {
                awaitFrame(drawing);
            }
        });
        // The engine's label is hidden while a remark shows, to make room for it.
        Controls.shownWhile(notices.remarkProperty().isEmpty(), engine);
        getChildren().addAll(place, engine, remark, job, saved);
        Follow.now(
                () -> engine.setText(analysis.findings().map(this::describe).orElse("")),
                workspace,
                analysis.findingsProperty());
        polling.setCycleCount(Animation.INDEFINITE);
        running.addListener((InvalidationListener) changed -> showJob());
        showJob();
    }

    /** Makes further keys wait for a frame. A burst of them would otherwise keep an outdated "saved" on the screen. */
    private void awaitFrame(Background.Slot slot) {
        CompletableFuture<Boolean> drawn =
                new CompletableFuture<Boolean>().completeOnTimeout(false, 3, TimeUnit.SECONDS);
        slot.runAwaited("Saving", progress -> drawn.join(), done -> {});
        MainWindow.afterLayout(getScene(), () -> background.later(FirstTrace.UPLOAD, () -> drawn.complete(true)));
    }

    /** Describes the detector. Clinical workspaces mention only what differs from the usual settings. */
    private String describe(Findings findings) {
        Detection detection = findings.detection();

        if (!workspace.getValue().isClinical()) {
            return detection.detector().id()
                    + detection
                            .provenance(8)
                            .map(origin -> " · " + origin.replace(", ", " · "))
                            .orElse("");
        }
        boolean placed = detection.model().isPresent()
                && !(detection.detector() instanceof LabelSource)
                && detection.lead() >= 0
                && detection.beats() instanceof BeatSource.Annotated;
        boolean tuned = detection
                        .model()
                        .filter(model -> model.threshold() != findings.threshold())
                        .isPresent()
                || (detection.beats() instanceof BeatSource.Found found
                        && !found.values().isEmpty());
        return placed
                ? "The detector is given the reference's beats"
                : tuned ? "The detector's settings were changed in Tune" : "";
    }

    /** Shows the oldest job's progress. It polls only while work is running, so that an idle window draws nothing. */
    private void showJob() {
        List<Job> running = background.running();
        if (running.isEmpty()) {
            polling.stop();
        } else {
            polling.play();
        }
        job.setVisible(
                !background.isStarting() && !running.isEmpty() && running.get(0).isSlow());
        if (job.isVisible()) {
            // Styling the controls would delay the first trace, so they are added when first needed.
            if (job.getChildren().isEmpty()) {
                job.getChildren()
                        .addAll(
                                jobTitle,
                                progress,
                                Controls.flat(Controls.button(
                                        "Cancel",
                                        () -> running.stream().findFirst().ifPresent(Job::cancel))));
            }
            jobTitle.setText(running.get(0).title());
            progress.setProgress(Math.max(0, running.get(0).share()));
        }
    }
}
