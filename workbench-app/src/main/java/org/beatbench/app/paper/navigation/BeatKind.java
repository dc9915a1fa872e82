package org.beatbench.app.paper.navigation;

import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.reviewed.Item;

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

    /** Returns whether an item is of this kind. One whose labels are hidden is of no kind that would give them away. */
    boolean includes(Item item) {
        return switch (this) {
            case FLAGGED -> item.isFlagged();
            case DISAGREEMENT -> item.outcome().isError();
            case FALSE_ALARM -> item.outcome() == Outcome.FALSE_ALARM;
            case MISSED -> item.outcome() == Outcome.MISSED;
            case OTHER -> item.given() == BeatLabel.PACED || item.given() == BeatLabel.UNCLASSIFIED;
            case VENTRICULAR, SUPRAVENTRICULAR, FUSION, NORMAL -> item.given() == BeatLabel.valueOf(name());
            case REVIEWED -> item.place().isPresent();
            case LISTED -> false;
        };
    }
}
