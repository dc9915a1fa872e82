package org.beatbench.signal.study;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A decision in the terms of version 1 studies, which CSV files keep: who was right, and what was corrected.
 *
 * @param to where a moved beat belongs, or where a span ends
 */
public record VerdictForm(
        @Nullable Verdict verdict,
        String label,
        List<String> tags,
        @Nullable Edit edit,
        @Nullable Long to) {
    /** The tag that stands for an accepted suggestion. */
    private static final String SUGGESTED = "suggested";

    /** The detectors whose label Q means the class Q. All others of version 1 meant any abnormal beat by it. */
    private static final Set<String> FIVE_CLASSES =
            Set.of("", "transformer", "feature-ann", "feature-cnn", "feature-lstm");

    /** A change to where the beats are. */
    public enum Edit {
        ADD,
        DELETE,
        MOVE
    }

    public static VerdictForm of(Target target, Decision decision) {
        Answer answer = decision.answer();
        Long end = target.isSpan() ? target.end() : null;
        if (answer == null) {
            return new VerdictForm(null, "", decision.tags(), null, end);
        }
        Edit edit = answer.kind() == Answer.Kind.NO_BEAT
                ? Edit.DELETE
                : answer.movedTo() != null ? Edit.MOVE : answer.added() ? Edit.ADD : null;
        return new VerdictForm(
                answer.origin().verdict(),
                answer.label(),
                (answer.origin().given() == Origin.Given.SUGGESTION ? decision.withTag(SUGGESTED) : decision).tags(),
                edit,
                edit == Edit.MOVE ? answer.movedTo() : end);
    }

    /** Converts this form to a decision. {@code known} supplies the answer's origin, except for its verdict. */
    public Decision decision(Target.Kind target, String note, Instant time, Origin known) {
        Decision plain = new Decision(null, tags, note);
        Answer.Kind kind = target == Target.Kind.BEAT
                ? ofBeat(known)
                : target == Target.Kind.WHOLE ? ofStrip() : ofSpan(target, known);
        if (kind == null) {
            return plain;
        }
        boolean suggested = plain.tags().contains(SUGGESTED);
        Origin origin = new Origin(
                suggested ? Origin.Given.SUGGESTION : known.given(),
                verdict,
                known.referenceLabel(),
                known.detectorLabel(),
                known.source());
        boolean beat = target == Target.Kind.BEAT;
        boolean added = beat && edit == Edit.ADD;
        String said = added && label.isEmpty() && kind != Answer.Kind.PRESENT ? "N" : label;
        return plain.withoutTag(SUGGESTED)
                .withAnswer(new Answer(
                        kind, said, added, false, beat && edit == Edit.MOVE ? to : null, null, time, origin));
    }

    private Answer.@Nullable Kind ofStrip() {
        if (label.isEmpty()) {
            return verdict == Verdict.AMBIGUOUS
                    ? Answer.Kind.AMBIGUOUS
                    : verdict == Verdict.ARTEFACT ? Answer.Kind.NOISY : null;
        }
        return label.equals("AF") || label.equals("True") ? Answer.Kind.YES : Answer.Kind.NO;
    }

    private Answer.@Nullable Kind ofBeat(Origin known) {
        String shown = known.detectorLabel();
        if (edit == Edit.DELETE) {
            return Answer.Kind.NO_BEAT;
        }
        if (verdict == Verdict.AMBIGUOUS || verdict == Verdict.ARTEFACT) {
            return Answer.Kind.valueOf(verdict.name());
        }
        if (verdict == Verdict.DETECTOR
                && label.equals("Q")
                && (shown.isEmpty()
                        ? !FIVE_CLASSES.contains(known.source().detector())
                        : shown.equals(Origin.ABNORMAL))) {
            return Answer.Kind.ABNORMAL;
        }
        if (verdict == Verdict.DETECTOR && label.isEmpty() && shown.equals(Origin.BEAT)) {
            return Answer.Kind.PRESENT;
        }
        if (!label.isEmpty() || edit == Edit.ADD) {
            return Answer.Kind.BEAT;
        }
        if (verdict != null) {
            return verdict == Verdict.REFERENCE ? Answer.Kind.AS_REFERENCE : Answer.Kind.UNSETTLED;
        }
        return edit == Edit.MOVE ? Answer.Kind.PRESENT : null;
    }

    /**
     * Returns the kind of answer on a span. In version 1, the label of an episode was the detector's, also where the
     * verdict went against it.
     */
    private Answer.Kind ofSpan(Target.Kind target, Origin known) {
        if (target != Target.Kind.RHYTHM) {
            return target == Target.Kind.NOISE ? Answer.Kind.ARTEFACT : Answer.Kind.AMBIGUOUS;
        }
        if (verdict == Verdict.AMBIGUOUS || verdict == Verdict.ARTEFACT) {
            return Answer.Kind.valueOf(verdict.name());
        }
        return verdict == Verdict.REFERENCE && !label.equals(known.referenceLabel())
                ? Answer.Kind.AS_REFERENCE
                : Answer.Kind.RHYTHM;
    }
}
