package org.beatbench.app.review.beat;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.review.groups.Shapes;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.audit.Causes;

/**
 * Why the selected beat is a suspect: a suggested cause with its evidence, and the label that like beats were given.
 */
public final class ReasonsView extends VBox {
    private record Weighed(Findings findings, Causes causes) {}

    private final Analysis analysis;
    private final Selection selection;
    private final BeatReview review;
    private final ObjectProperty<Optional<Weighed>> causes = new SimpleObjectProperty<>(Optional.empty());

    public ReasonsView(
            Analysis analysis,
            Selection selection,
            Background background,
            Shapes shapes,
            AuditQueue queue,
            BeatReview review) {
        this.review = review;
        this.analysis = analysis;
        this.selection = selection;

        getStyleClass().addAll("fine", "reasons");
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    Optional<Shapes.Shaped> shaped = shapes.property().get();
                    slot.follow(
                            "Weighing causes",
                            progress -> shaped.map(known ->
                                    new Weighed(known.findings(), new Causes(known.findings(), known.shapes()))),
                            causes::set);
                },
                shapes.property());

        Label cause = Controls.named(
                "cause",
                Controls.explained(
                        Controls.paragraph(""),
                        "Worked out from shape, timing and noise. It is not an answer, and is not stored."));
        Label learnt = Controls.named("suggestion", Controls.styled(Controls.paragraph(""), "suggestion"));
        Runnable update = () -> {
            learnt.setText(queue.suggestedAnswers()
                    .words(selection.sample().orElse(Long.MIN_VALUE), false)
                    .map(label -> "Like beats that you decided: " + label + ". Y accepts.")
                    .orElse(""));

            cause.setText(suggestion().map(Causes.Suggestion::sentence).orElse(""));
        };
        selection.follow(update);
        Follow.now(update, causes, queue.stateProperty());
        getChildren()
                .addAll(
                        Controls.shownWhile(cause.textProperty().isNotEmpty(), cause),
                        Controls.shownWhile(learnt.textProperty().isNotEmpty(), learnt));
    }

    private Optional<Causes.Suggestion> suggestion() {
        Weighed known = causes.get().orElse(null);
        BeatReview.Selected selected = review.selected().orElse(null);
        if (known == null || selected == null || selection.isHidden()) {
            return Optional.empty();
        }
        Findings findings = known.findings();
        if (findings.detection().isRhythmic() || !analysis.findings().equals(Optional.of(findings))) {
            return Optional.empty();
        }
        return selected.beat()
                .filter(selected.audited()::isSuspect)
                .map(beat -> known.causes().suggest(findings.comparison().firstFrom(beat.sample())));
    }
}
