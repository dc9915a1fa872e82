package org.beatbench.app.review.beat;

import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.review.groups.Shapes;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.study.audit.Causes;
import org.beatbench.signal.study.reviewed.Item;

/**
 * Why the selected beat is a suspect: a suggested cause with its evidence, and the label that like beats were given.
 */
public final class ReasonsView extends VBox {
    private record Weighed(Findings findings, Causes causes) {}

    private final BeatReview review;
    private final ObjectProperty<Optional<Weighed>> causes = new SimpleObjectProperty<>(Optional.empty());

    public ReasonsView(Background background, Shapes shapes, AuditQueue queue, BeatReview review) {
        this.review = review;

        getStyleClass().addAll("fine", "reasons");
        Background.Slot slot = background.slot();
        Follow.now(
                () -> {
                    Optional<Shapes.Shaped> shaped = shapes.property().get();
                    slot.follow(
                            "Weighing causes",
                            progress -> shaped.map(known -> new Weighed(
                                    known.findings(),
                                    new Causes(
                                            known.findings(),
                                            known.shapes(),
                                            known.analysed().quality().unreadable()))),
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
                    .words(review.selected().map(Item::sample).orElse(Long.MIN_VALUE), false)
                    .map(label -> "Like beats that you answered: " + label + ". Y accepts.")
                    .orElse(""));

            cause.setText(suggestion().map(Causes.Suggestion::sentence).orElse(""));
        };
        review.follow(update);
        Follow.now(update, causes, queue.suggestions().changes());
        getChildren()
                .addAll(
                        Controls.shownWhile(cause.textProperty().isNotEmpty(), cause),
                        Controls.shownWhile(learnt.textProperty().isNotEmpty(), learnt));
    }

    private Optional<Causes.Suggestion> suggestion() {
        return review.selected()
                .filter(item -> !item.isHidden() && !item.review().hasStretches() && item.isSuspect())
                .flatMap(Item::found)
                .flatMap(beat -> causes.get()
                        .filter(known -> known.findings().equals(beat.findings()))
                        .map(known -> known.causes().suggest(beat.index())));
    }
}
