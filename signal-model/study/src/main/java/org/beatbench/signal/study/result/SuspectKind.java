package org.beatbench.signal.study.result;

import java.util.Locale;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.reviewed.Item;

/** A row of the result table: a kind of error or, where no reference judges the detector, a kind of call. */
public enum SuspectKind {
    FALSE_ALARM(Outcome.FALSE_ALARM.brief()),
    FALSE_BEAT(Outcome.FALSE_BEAT.brief()),
    MISSED(Outcome.MISSED.brief()),
    NOT_FOUND(Outcome.BEAT_NOT_FOUND.brief()),
    WRONG_CLASS(Outcome.WRONG_CLASS.brief()),
    ALL_ERRORS("All errors"),
    CALLED_S("Called S"),
    CALLED_V("Called V"),
    CALLED_F("Called F"),
    CALLED_PACED("Called paced"),
    CALLED_Q("Called Q"),
    CALLED_ABNORMAL("Called abnormal"),
    CALLED_AF("Called AF"),
    CALLED_YES("Called yes"),
    WITHOUT_SCORE("Without a score"),
    ALL_CALLS("All calls");

    private final String title;

    SuspectKind(String title) {
        this.title = title;
    }

    public static SuspectKind of(Item suspect) {
        return switch (suspect.outcome()) {
            case FALSE_ALARM -> FALSE_ALARM;
            case FALSE_BEAT -> FALSE_BEAT;
            case MISSED -> MISSED;
            case BEAT_NOT_FOUND -> NOT_FOUND;
            case WRONG_CLASS -> WRONG_CLASS;
            default ->
                switch (suspect.detector()) {
                    case SUPRAVENTRICULAR -> CALLED_S;
                    case VENTRICULAR -> CALLED_V;
                    case FUSION -> CALLED_F;
                    case PACED -> CALLED_PACED;
                    case UNCLASSIFIED -> CALLED_Q;
                    case ABNORMAL -> CALLED_ABNORMAL;
                    case AF -> CALLED_AF;
                    case YES -> CALLED_YES;
                    default -> WITHOUT_SCORE;
                };
        };
    }

    public String title() {
        return title;
    }

    /** Returns a number of such suspects in words. */
    String counted(long count) {
        return this == FALSE_ALARM
                ? Decimal.counted(count, "false alarm")
                : Decimal.counted(count, isError() ? "error" : "call") + (this == sum() ? "" : " (" + title + ")");
    }

    /** Returns its name in JSON and CSV. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isError() {
        return compareTo(ALL_ERRORS) <= 0;
    }

    /** Returns the row that adds this one up. */
    public SuspectKind sum() {
        return isError() ? ALL_ERRORS : ALL_CALLS;
    }

    /** Whether this row counts a suspect of a kind. */
    public boolean holds(SuspectKind kind) {
        return this == kind || this == kind.sum();
    }
}
