package org.beatbench.alerts.af;

import java.util.Comparator;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.resolve.Span;

/** How far the review of an AF alert has come. */
public final class AlertState {
    private AlertState() {}

    /**
     * Returns {@code open}, {@code confirmed}, {@code rejected}, {@code ambiguous} or {@code artefact}, according to
     * the longest reviewed rhythm span on the alert's record.
     */
    public static String of(AlertRecords.Filed alert, StudyLog studyLog, String reader) {
        return Resolver.resolve(studyLog.about(alert.record()), reader, BeatRow.of(alert.record(), Reference.NONE))
                .spans()
                .stream()
                .filter(span -> span.said().entry().target().kind() == Target.Kind.RHYTHM)
                .max(Comparator.comparingLong(span -> span.to() - span.from()))
                .map(Span::answer)
                .map(answer -> switch (answer.meaning()) {
                    case AF -> "confirmed";
                    case NOT_AF -> "rejected";
                    case AMBIGUOUS -> "ambiguous";
                    case ARTEFACT -> "artefact";
                    default -> "open";
                })
                .orElse("open");
    }
}
