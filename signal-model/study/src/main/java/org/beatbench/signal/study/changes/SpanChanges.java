package org.beatbench.signal.study.changes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.Item;

/** Answers that hold for a stretch of time. */
public record SpanChanges(ItemChanges itemChanges) {
    /** What the keys of the beat types mean on an episode. */
    private static final Map<String, String> RHYTHMS =
            Map.of("N", Rhythm.SINUS, "F", Rhythm.AF, "S", "(SVTA", "V", "(VT", "/", "(P", "(AFL", "(AFL");

    /** The rhythm that a key stands for on an episode. */
    public static Optional<String> rhythmOf(Choice.Plain choice) {
        return Optional.ofNullable(RHYTHMS.get(choice.label())).filter(rhythm -> !choice.noisy());
    }

    /**
     * Returns the changes that answer a stretch of an AF detector. Siding with the reference gives a span for each of
     * its rhythms in the stretch.
     */
    List<Change> episode(Choice choice, Stretch stretch) {
        if (choice == Choice.Side.REFERENCE) {
            List<Change> changes = itemChanges.review().reference().rhythms().stream()
                    .filter(rhythm ->
                            rhythm.from() < stretch.to() && stretch.from() < rhythm.to() && rhythm.from() < rhythm.to())
                    .map(rhythm -> onEpisode(
                            choice,
                            Answer.Kind.RHYTHM,
                            rhythm.text().trim(),
                            rhythm.text().trim(),
                            stretch,
                            Math.max(rhythm.from(), stretch.from()),
                            Math.min(rhythm.to(), stretch.to())))
                    .toList();
            if (changes.isEmpty()) {
                throw itemChanges.noReference();
            }
            return changes;
        }
        Item first = itemChanges.review().item(stretch.first());
        String reference = first.referenceLabel();
        Answer.Kind kind = choice instanceof Choice.Plain plain && plain.kind() != Answer.Kind.BEAT
                ? plain.kind()
                : Answer.Kind.RHYTHM;
        String label = choice instanceof Choice.Plain plain
                ? kind == Answer.Kind.RHYTHM ? rhythmOf(plain).orElse(null) : stretch.rhythm()
                : itemChanges.shown(choice, reference, first.detectorLabel());
        if (label == null || kind == Answer.Kind.NO_BEAT) {
            throw new Refusal("With an AF detector, an answer is about the rhythm. " + itemChanges.advice());
        }
        return List.of(onEpisode(choice, kind, label, reference, stretch, stretch.from(), stretch.to()));
    }

    private Change onEpisode(
            Choice choice, Answer.Kind kind, String label, String reference, Stretch stretch, long from, long to) {
        Answer said = Answer.of(kind, label, itemChanges.time(), Origin.BY_HAND);
        Verdict verdict = ItemChanges.verdict(choice, said, label.equals(reference), label.equals(stretch.rhythm()));
        Answer answer = said.withOrigin(
                new Origin(itemChanges.given(), verdict, reference, stretch.rhythm(), itemChanges.source()));
        return new Change(
                new Target(itemChanges.record().key(), Target.Kind.RHYTHM, from, to),
                itemChanges.record(),
                old -> old.withAnswer(answer));
    }

    /**
     * Returns the change for a span that the reader marked out by hand. {@code label} is a rhythm's WFDB name, and
     * empty for the other kinds.
     */
    public Change span(Target.Kind kind, String label, long from, long to) {
        Answer answer = Answer.of(
                kind == Target.Kind.RHYTHM
                        ? Answer.Kind.RHYTHM
                        : kind == Target.Kind.NOISE ? Answer.Kind.ARTEFACT : Answer.Kind.AMBIGUOUS,
                label,
                itemChanges.time(),
                new Origin(itemChanges.given(), null, "", "", itemChanges.source()));
        return new Change(
                new Target(itemChanges.record().key(), kind, from, to),
                itemChanges.record(),
                old -> old.withAnswer(answer));
    }

    /** Removes the reader's span that shows at a sample. What it had covered shows again. */
    public List<Change> removeSpan(long sample) {
        return itemChanges
                .review()
                .answers()
                .spanAt(sample)
                .map(Span::said)
                .filter(said -> said.reviewer().equals(itemChanges.review().reader()))
                .stream()
                .map(said -> new Change(said.entry().target(), itemChanges.record(), old -> Decision.NONE))
                .toList();
    }
}
