package org.beatbench.app.review.beat;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ItemWords;

/** The selected annotation in words, with the reviewer's answer, tags and note. */
public final class ReviewPanel extends VBox {
    private final BeatReview review;
    private final Label title = Controls.named("selected-beat", Controls.heading(""));
    private final Label outcome = Controls.named("outcome", Controls.styled(new Label(), "conclusion"));
    private final Label reference = Controls.named("reference-label", Controls.explained(new Label(), ""));
    private final Label detector = Controls.named("detector-label", Controls.paragraph(""));
    private final Label decided = Controls.named("decided", Controls.styled(Controls.paragraph(""), "decided"));
    private final AnswerButtons buttons;
    private final RemarksView remarks;
    private final VBox form;

    /**
     * @param reasons say why the beat came out as it did
     * @param lookingBack whether the selection has gone back to the beat that was just answered
     * @param done runs when Escape ends the typing
     */
    public ReviewPanel(
            BeatReview review,
            Node reasons,
            Consumer<Choice> answer,
            ObservableValue<Boolean> lookingBack,
            Runnable done) {
        this.review = review;
        setId("review");
        getStyleClass().add("panel");
        setMinHeight(USE_PREF_SIZE);
        remarks = new RemarksView(review, lookingBack, done);
        buttons = new AnswerButtons(choice -> {
            remarks.save();
            answer.accept(choice);
        });
        Controls.explained(title, "");
        reference.getTooltip().textProperty().bind(reference.textProperty());
        form = Controls.column(
                Controls.row(title, outcome),
                new VBox(
                        Controls.shownWhile(reference.textProperty().isNotEmpty(), reference),
                        detector,
                        reasons,
                        Controls.shownWhile(decided.textProperty().isNotEmpty(), decided)),
                remarks,
                // The buttons come last, so that they stay under the pointer while the text above them changes.
                buttons);
        Label empty = Controls.placeholder("Click a beat, or press J, to give it an answer, tags or a note.");
        getChildren().addAll(Controls.shownWhile(form.visibleProperty().not(), empty), form);
        form.managedProperty().bind(form.visibleProperty());
        review.follow(this::update);
    }

    public Node tagField() {
        return remarks.tagField();
    }

    public Node noteField() {
        return remarks.noteField();
    }

    /** Saves what has been typed, before the window closes. */
    public void saveTyping() {
        remarks.save();
    }

    private void update() {
        remarks.update();
        form.setVisible(review.selected().isPresent());
        review.selected().ifPresent(this::show);
    }

    private void show(Item item) {
        EcgRecord record = item.review().record();
        ItemWords words = item.words();
        title.setText(
                item.review().isStrip()
                        ? record.name()
                        : RecordClock.of(record).format(item.sample() / record.rateHz(), 1));
        title.getTooltip()
                .setText(ClockTime.format(item.sample() / record.rateHz(), 3) + " from the start, at sample "
                        + item.sample());
        reference.setText(
                words.reference().isEmpty()
                        ? ""
                        : (item.review().isStrip() ? "Label: " : "Reference: ") + words.reference());
        outcome.setText(item.outcome() == Outcome.NOT_JUDGED && item.isAnswered() ? "Answered" : words.outcome());
        outcome.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("wrong"), item.outcome().isError());
        String stretch = item.stretch()
                .map(around -> " " + around.describe(!item.isHidden()))
                .orElse("");
        detector.setText(
                item.isHidden()
                        ? (item.review().isSealed()
                                        ? "Both labels stay hidden in a blind sample."
                                        : "Both labels show once you have answered.")
                                + stretch
                        : item.detector() == BeatLabel.UNKNOWN
                                ? ""
                                : "Detector: " + words.detector() + (stretch.isEmpty() ? "" : "." + stretch));
        decided.setText(Stream.of(
                        words.own().stream(),
                        words
                                .lines(name -> !name.equals(item.review().reader()) && !name.equals(Readers.CONFLICT))
                                .stream(),
                        Stream.of("The answers differ.").filter(line -> item.isConflict()))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n")));
        buttons.show(item);
    }
}
