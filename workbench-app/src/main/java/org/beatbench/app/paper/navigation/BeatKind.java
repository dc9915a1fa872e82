package org.beatbench.app.paper.navigation;

import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.jspecify.annotations.Nullable;

/** A kind of beat to step through. */
public enum BeatKind {
    FLAGGED("Flagged"),
    DISAGREEMENT("Disagreement"),
    FALSE_ALARM("False alarm"),
    MISSED("Missed"),
    VENTRICULAR("PVC (V)"),
    SUPRAVENTRICULAR("PAC (S)"),
    FUSION("Fusion (F)"),
    OTHER("Paced, other (Q)"),
    NORMAL("Normal (N)"),
    REVIEWED("Reviewed"),
    /** The listed beats, which have their own order and may span records. */
    LISTED("Listed");

    private final String title;

    BeatKind(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /**
     * Returns whether a beat is of this kind. Its class comes from the reference if that has the beat, and otherwise
     * from the detector.
     */
    boolean includes(ComparedBeat beat, @Nullable Findings findings, boolean reviewed) {
        Outcome outcome = findings == null ? Outcome.NOT_JUDGED : findings.outcome(beat);
        Annotation reference = beat.reference();
        BeatClass kind = reference != null
                ? ClassMapping.EC57.classOf(reference.type()).orElse(null)
                : findings == null ? null : findings.label(beat);
        return switch (this) {
            case FLAGGED -> findings != null && findings.flagged(beat);
            case DISAGREEMENT -> outcome.isError();
            case FALSE_ALARM -> outcome == Outcome.FALSE_ALARM || outcome == Outcome.FALSE_BEAT;
            case MISSED -> outcome == Outcome.MISSED || outcome == Outcome.BEAT_NOT_FOUND;
            case VENTRICULAR -> kind == BeatClass.V;
            case SUPRAVENTRICULAR -> kind == BeatClass.S;
            case FUSION -> kind == BeatClass.F;
            case OTHER -> kind == BeatClass.Q;
            case NORMAL -> kind == BeatClass.N;
            case REVIEWED -> reviewed;
            case LISTED -> false;
        };
    }
}
