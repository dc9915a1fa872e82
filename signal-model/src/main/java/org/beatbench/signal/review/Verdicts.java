package org.beatbench.signal.review;

import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Outcome;
import java.util.function.UnaryOperator;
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
        Decision.Edit edit = !corrects ? null : said == null ? Decision.Edit.DELETE : beat.reference() == null ? Decision.Edit.ADD : null;
        String id = detector.id();
        return old -> {
            Decision plain = withdrawn(old);
            Decision given = plain.withVerdict(verdict, corrects || verdict == Verdict.REFERENCE ? label : plain.label(), id);
            return edit == null ? given : given.withEdit(edit, null);
        };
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
