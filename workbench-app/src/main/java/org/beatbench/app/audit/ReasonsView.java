package org.beatbench.app.audit;

import java.util.Map;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.beatbench.app.background.Background;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.groups.Shapes;
import org.beatbench.app.review.BeatReview;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.stages.Stages;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.audit.Causes;

/** Why the selected beat is a suspect: the beat finder's ruling where that went wrong, and a suggested cause with its evidence. */
public final class ReasonsView extends VBox {
    private final Workspace workspace;
    private final BeatReview review;
    private final ObjectProperty<Optional<Map.Entry<Findings, Causes>>> causes =
            new SimpleObjectProperty<>(Optional.empty());

    public ReasonsView(Workspace workspace, Shapes shapes, Stages stages, AuditQueue queue, BeatReview review) {
        this.review = review;
        this.workspace = workspace;
        getStyleClass().addAll("fine", "reasons");
        Background.Slot slot = workspace.background().slot();
        Follow.now(
                () -> {
                    Optional<Shapes.Shaped> shaped = shapes.property().get();
                    slot.follow(
                            "Weighing causes",
                            progress -> shaped.map(
                                    known -> Map.entry(known.findings(), new Causes(known.findings(), known.shapes()))),
                            causes::set);
                },
                shapes.property());
        Label ruling = Controls.named("finder-ruling", Controls.paragraph(""));
        Label cause = Controls.named(
                "cause",
                Controls.explained(
                        Controls.paragraph(""),
                        "Worked out from shape, timing and noise. It is no answer, and is not stored."));
        Label learnt = Controls.named("suggestion", Controls.styled(Controls.paragraph(""), "suggestion"));
        Runnable update = () -> {
            learnt.setText(queue.lessons()
                    .words(workspace.selection().sample().orElse(Long.MIN_VALUE), false)
                    .map(label -> "Like beats that you decided: " + label + ". Y accepts.")
                    .orElse(""));
            ruling.setText(
                    !workspace.isSelectionHidden()
                                    && stages.isFinderError()
                                    && !stages.rulingProperty().get().isEmpty()
                            ? "Beat finder: " + stages.rulingProperty().get()
                            : "");
            cause.setText(suggestion()
                    .map(found -> "Likely cause: " + found.cause().title() + ". " + found.evidence())
                    .orElse(""));
        };
        workspace.followSelection(update);
        Follow.now(update, causes, stages.rulingProperty(), queue.stateProperty());
        getChildren()
                .addAll(
                        Controls.shownWhile(ruling.textProperty().isNotEmpty(), ruling),
                        Controls.shownWhile(cause.textProperty().isNotEmpty(), cause),
                        Controls.shownWhile(learnt.textProperty().isNotEmpty(), learnt));
    }

    private Optional<Causes.Suggestion> suggestion() {
        return causes.get()
                .filter(known -> !workspace.isSelectionHidden()
                        && !known.getKey().detection().isRhythmic()
                        && workspace.analysis().findings().equals(Optional.of(known.getKey())))
                .flatMap(known -> review.selected()
                        .flatMap(selected -> selected.beat().filter(selected.audited()::isSuspect))
                        .map(beat -> known.getValue()
                                .suggest(known.getKey().comparison().firstFrom(beat.sample()))));
    }
}
