package org.beatbench.app.review;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.event.ActionEvent;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.session.Workspace;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.scoring.ComparedBeat;
import org.controlsfx.control.textfield.TextFields;

/** The selected annotation in words, with the reviewer's verdict, tags and note. */
public final class ReviewPanel extends VBox {
    private final Workspace workspace;
    private final BeatReview review;
    private final Label title = Controls.named("selected-beat", Controls.heading(""));
    private final Label outcome = Controls.named("outcome", Controls.styled(new Label(), "conclusion"));
    private final Label reference = Controls.named("reference-label", new Label());
    private final Label detector = Controls.named("detector-label", Controls.paragraph(""));
    private final Label decided = Controls.named("decided", Controls.styled(Controls.paragraph(""), "decided"));
    private final Map<Verdict, ToggleButton> verdicts = new EnumMap<>(Verdict.class);
    private final FlowPane tags = Controls.named("tags", Controls.styled(new FlowPane(), "tags"));
    private final TextField newTag = Controls.named("new-tag", new TextField());
    private final NoteField note;
    private final Label empty = Controls.placeholder("Click a beat to give it a verdict, tags or a note.");
    private final VBox form;

    /** {@code reasons} say why the beat came out as it did, {@code keys} gives each verdict's shortcut, and {@code done} runs when Enter or Escape ends the typing. */
    public ReviewPanel(
            Workspace workspace, BeatReview review, Node reasons, Function<Verdict, String> keys, Runnable done) {
        this.workspace = workspace;
        this.review = review;
        setId("review");
        getStyleClass().add("panel");
        note = new NoteField(review);
        newTag.setPromptText("Add a tag");
        newTag.setOnAction(event -> {
            addTypedTag();
            done.run();
        });
        note.setOnAction(event -> done.run());
        TextFields.bindAutoCompletion(
                        newTag,
                        typed -> review.knownTags().stream()
                                .filter(tag -> !typed.getUserText().isBlank()
                                        && tag.startsWith(typed.getUserText())
                                        && !tag.equals(typed.getUserText()))
                                .toList())
                .setOnAutoCompleted(event -> newTag.fireEvent(new ActionEvent()));
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.ESCAPE) {
                newTag.clear();
                done.run();
            }
        });
        form = Controls.column(
                Controls.row(title, outcome),
                new VBox(
                        reference,
                        detector,
                        reasons,
                        Controls.shownWhile(decided.textProperty().isNotEmpty(), decided)),
                verdictButtons(keys),
                Controls.row(newTag, Controls.growing(note)),
                Controls.shownWhile(Bindings.isNotEmpty(tags.getChildren()), tags));
        VBox.setVgrow(note, Priority.NEVER);
        getChildren().addAll(Controls.shownWhile(form.visibleProperty().not(), empty), form);
        form.managedProperty().bind(form.visibleProperty());
        review.follow(this::update);
    }

    public void focusTags() {
        newTag.requestFocus();
    }

    public void focusNote() {
        note.requestFocus();
    }

    /** Saves what has been typed, before the window closes. */
    public void saveTyping() {
        note.save();
        addTypedTag();
    }

    private void addTypedTag() {
        if (!newTag.getText().isBlank()) {
            review.addTag(newTag.getText());
        }
        newTag.clear();
    }

    private GridPane verdictButtons(Function<Verdict, String> keys) {
        GridPane grid = Controls.styled(new GridPane(), "verdicts");
        for (Verdict verdict : Verdict.values()) {
            ToggleButton button = Controls.named(
                    "verdict-" + verdict.name().toLowerCase(Locale.ROOT),
                    new ToggleButton(verdict.title(), Controls.styled(new Label(keys.apply(verdict)), "key")));
            button.setMaxWidth(Double.MAX_VALUE);
            GridPane.setHgrow(button, Priority.ALWAYS);
            button.setOnAction(event -> {
                review.toggle(verdict);
                update();
            });
            verdicts.put(verdict, button);
            grid.add(button, verdict.ordinal() % 2, verdict.ordinal() / 2);
        }
        return grid;
    }

    private void update() {
        note.update();
        form.setVisible(review.target().isPresent());
        Decision decision = review.decision();
        boolean hidden = workspace.isSelectionHidden();
        decided.setText(Stream.concat(
                        Stream.of(decision)
                                .filter(Decision::corrects)
                                .map(own -> "You: "
                                        + new Decision(null, own.label(), List.of(), "", own.edit(), own.to(), "")
                                                .summary()),
                        review.others().stream()
                                .map(other -> other.reviewer() + ": "
                                        + other.decision().summary()))
                .collect(Collectors.joining("\n")));
        verdicts.forEach((verdict, button) -> button.setSelected(review.verdict() == verdict));
        tags.getChildren()
                .setAll(decision.tags().stream()
                        .map(tag -> Controls.explained(
                                Controls.styled(Controls.button(tag + "  ×", () -> review.removeTag(tag)), "tag"),
                                "Remove this tag"))
                        .toList());
        workspace
                .session()
                .current()
                .ifPresent(open -> workspace.selection().sample().ifPresent(sample -> {
                    title.setText(ClockTime.format(open.seconds(sample), 3));
                    Controls.explained(title, "Sample " + sample);
                    reference.setText("Reference: "
                            + (hidden
                                    ? "hidden"
                                    : review.stretch().isPresent()
                                            ? Rhythm.at(open.reference().rhythms(), sample - 1)
                                                    .map(Rhythm::title)
                                                    .orElse("no rhythm is marked")
                                            : workspace
                                                    .selection()
                                                    .mark()
                                                    .map(BeatWords::mark)
                                                    .orElse(open.reference().hasBeats() ? "no beat here" : "none")));
                    Controls.explained(reference, reference.getText());
                }));
        Findings findings = workspace.analysis().findings().orElse(null);
        ComparedBeat beat = hidden ? null : workspace.selection().beat().orElse(null);
        boolean analysed = findings != null && beat != null;
        outcome.setText(findings != null && beat != null ? BeatWords.outcome(findings, beat) : "");
        outcome.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("wrong"),
                findings != null && beat != null && findings.outcome(beat).isError());
        detector.setText(
                findings != null && beat != null
                        ? "Detector: " + BeatWords.label(findings, beat)
                                + review.stretch()
                                        .map(stretch -> ". " + stretch.describe())
                                        .orElse("")
                        : hidden ? "Answer with Shift+N, S, V, F or Q, or Delete." : "");
        // Where no reference speaks, the two sides come to rejecting or confirming the episode.
        boolean unopposed = findings != null
                && beat != null
                && findings.detection().isRhythmic()
                && !beat.judged()
                && findings.flagged(beat);
        requireNonNull(verdicts.get(Verdict.REFERENCE)).setText(unopposed ? "Reject" : Verdict.REFERENCE.title());
        requireNonNull(verdicts.get(Verdict.DETECTOR)).setText(unopposed ? "Confirm AF" : Verdict.DETECTOR.title());
        requireNonNull(verdicts.get(Verdict.REFERENCE)).setDisable(hidden);
        requireNonNull(verdicts.get(Verdict.DETECTOR)).setDisable(!analysed);
    }
}
