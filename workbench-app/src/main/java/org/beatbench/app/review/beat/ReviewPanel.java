package org.beatbench.app.review.beat;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;
import org.beatbench.app.review.answers.BeatReview;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Controls;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.answering.Choice;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Place;

/** The selected annotation in words, with the reviewer's answer, tags and note. */
public final class ReviewPanel extends VBox {
    private final Selection selection;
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
            Selection selection,
            BeatReview review,
            Node reasons,
            Consumer<Choice> answer,
            ObservableValue<Boolean> lookingBack,
            Runnable done) {
        this.selection = selection;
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

    private void show(BeatReview.Selected selected) {
        Findings findings = selected.audited().findings();
        boolean hidden = selection.isHidden();
        title.setText(RecordClock.of(selected.audited().record())
                .format(selected.sample() / selected.audited().record().rateHz(), 1));
        title.getTooltip()
                .setText(ClockTime.format(
                                selected.sample() / selected.audited().record().rateHz(), 3)
                        + " from the start, at sample " + selected.sample());
        Reference given = selected.audited().reference();
        boolean silent = !given.hasBeats()
                && (selected.audited().isRhythmic()
                        ? given.rhythms().isEmpty()
                        : selection.mark().isEmpty());
        reference.setText(silent ? "" : "Reference: " + (hidden ? "hidden" : referenceWords(selected)));
        Optional<ComparedBeat> beat =
                selected.beat().filter(known -> !hidden && findings.detection().hasRun());
        outcome.setText(beat.map(known -> !known.judged()
                                && selected.said().isPresent()
                                && !selected.audited().isRhythmic()
                        ? "Answered"
                        : BeatWords.outcome(findings, known))
                .orElse(""));
        outcome.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("wrong"),
                beat.filter(known -> findings.outcome(known).isError()).isPresent());
        Optional<String> stretch = selected.stretch().map(around -> around.describe(!hidden));
        if (beat.isPresent()) {
            detector.setText("Detector: " + BeatWords.label(findings, beat.get())
                    + stretch.map(". "::concat).orElse(""));
        } else if (hidden) {
            detector.setText("Both labels show once you have answered."
                    + stretch.map(" "::concat).orElse(""));
        } else {
            detector.setText("");
        }
        decided.setText(Stream.concat(
                        selected
                                .own()
                                .map(answer -> "You: "
                                        + AnswerWords.phrase(
                                                answer,
                                                selected.said()
                                                        .orElseThrow()
                                                        .entry()
                                                        .target()
                                                        .isSpan())
                                        + beat.map(known -> whoIsRight(selected.audited(), known, answer))
                                                .orElse(""))
                                .stream(),
                        others(selected))
                .collect(Collectors.joining("\n")));
        buttons.show(selected, hidden);
    }

    private Stream<String> others(BeatReview.Selected selected) {
        Audited audited = selected.audited();
        return Stream.concat(
                audited
                        .lines(
                                selected.sample(),
                                name -> !name.equals(audited.review().reader()))
                        .stream(),
                audited
                        .placeAt(selected.sample())
                        .filter(Place::isConflict)
                        .map(place -> "The answers differ.")
                        .stream());
    }

    private static String whoIsRight(Audited audited, ComparedBeat beat, Answer answer) {
        if (!answer.isBeat() && answer.kind() != Answer.Kind.NO_BEAT && answer.kind() != Answer.Kind.RHYTHM) {
            return "";
        }
        boolean reference = audited.isReferenceRight(beat);
        if (answer.kind() == Answer.Kind.RHYTHM && !answer.agreesWith(Rhythm.AF)) {
            // An AF detector tells no other rhythms apart.
            return (answer.label().equals(audited.referenceLabel(beat.sample()).trim()) ? ". The reference agrees" : "")
                    + (audited.isDetectorRight(beat) ? ". The detector finds no AF either." : ".");
        }
        if (audited.isDetectorRight(beat)) {
            return reference ? ". Both agree with you." : ". The detector agrees.";
        }
        return reference ? ". The reference agrees." : "";
    }

    private String referenceWords(BeatReview.Selected selected) {
        Audited audited = selected.audited();
        if (selected.stretch().isPresent()) {
            String rhythm = audited.referenceLabel(selected.sample());
            return rhythm.isEmpty() ? "no rhythm is marked" : new Rhythm(0, 0, rhythm).title();
        }
        return selection.mark().map(BeatWords::mark).orElse("no beat here");
    }
}
