package org.beatbench.signal.review;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.jspecify.annotations.Nullable;

/** Turns a verdict on a detector's finding into a decision that keeps its meaning under any other detector or threshold. */
public final class Verdicts {
    private Verdicts() {}

    /** Siding with the detector stores what it said: its label, that there is a beat, or that there is none. */
    public static UnaryOperator<Decision> give(Verdict verdict, Findings findings, ComparedBeat beat) {
        Detector detector = findings.detection().detector();
        BeatClass said = findings.label(beat);
        Outcome outcome = findings.outcome(beat);
        boolean agreed = outcome == Outcome.TRUE_NORMAL || outcome == Outcome.TRUE_ALARM;
        boolean corrects = verdict == Verdict.DETECTOR && !agreed;
        // Where the two agree, the reference's own label is the finer one and stays.
        String label = corrects && said != null ? said.name() : "";
        Decision.Edit edit = !corrects
                ? null
                : said == null ? Decision.Edit.DELETE : beat.reference() == null ? Decision.Edit.ADD : null;
        String id = detector.id();
        return old -> {
            Decision plain = withdrawn(old);
            // Siding with either one takes back the reviewer's own label, and an addition or a deletion with it.
            boolean sides = verdict == Verdict.DETECTOR || verdict == Verdict.REFERENCE;
            Decision given = (sides && plain.edit() != Decision.Edit.MOVE ? plain.withEdit(null, null) : plain)
                    .withVerdict(verdict, sides ? label : plain.label(), id);
            return edit == null ? given : given.withEdit(edit, null);
        };
    }

    /**
     * Says what a beat is. The verdict follows from whom that agrees with, so it can be given without seeing either label.
     *
     * @param findings null while no detector has run
     * @param beat null where neither the reference nor the detector has a beat
     * @param wholeClass whether the type stands for its class, in which case a finer reference label of that class stays
     */
    public static UnaryOperator<Decision> label(
            AnnotationType type, boolean wholeClass, @Nullable Findings findings, @Nullable ComparedBeat beat) {
        Annotation reference = beat == null ? null : beat.reference();
        boolean confirms = reference != null
                && (wholeClass
                        ? ClassMapping.EC57.classOf(reference.type()).equals(ClassMapping.EC57.classOf(type))
                        : reference.type().equals(type));
        Detector detector = findings == null ? null : findings.detection().detector();
        BeatClass said =
                findings == null || beat == null || findings.detection().isRhythmic() ? null : findings.label(beat);
        boolean sidesWithDetector = detector != null
                && said != null
                && (said.type().equals(type) || detector.expected(type).equals(Optional.of(said)));
        Verdict verdict = confirms ? Verdict.REFERENCE : sidesWithDetector ? Verdict.DETECTOR : null;
        return old -> (old.edit() == Decision.Edit.MOVE
                        ? old
                        : old.withEdit(reference == null ? Decision.Edit.ADD : null, null))
                .withVerdict(
                        verdict,
                        confirms ? "" : type.symbol(),
                        verdict == null || detector == null ? "" : detector.id());
    }

    /** Says that there is no beat here. Of a beat that only the reviewer had added, nothing but tags and a note is left. */
    public static UnaryOperator<Decision> delete(@Nullable Findings findings, @Nullable ComparedBeat beat) {
        Outcome outcome = findings == null || beat == null ? Outcome.NOT_JUDGED : findings.outcome(beat);
        if (findings != null && beat != null && (outcome == Outcome.FALSE_BEAT || outcome == Outcome.BEAT_NOT_FOUND)) {
            return give(outcome == Outcome.FALSE_BEAT ? Verdict.REFERENCE : Verdict.DETECTOR, findings, beat);
        }
        return old -> old.withVerdict(null, "", "").withEdit(beat == null ? null : Decision.Edit.DELETE, null);
    }

    /** Without its verdict, and without the correction that siding with a detector brought. */
    public static Decision withdrawn(Decision decision) {
        if (decision.verdict() != Verdict.DETECTOR) {
            return decision.withVerdict(null, decision.label(), "");
        }
        Decision plain = decision.withVerdict(null, "", "");
        return plain.edit() == Decision.Edit.MOVE ? plain : plain.withEdit(null, null);
    }
}
