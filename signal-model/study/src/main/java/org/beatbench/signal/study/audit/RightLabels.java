package org.beatbench.signal.study.audit;

import java.util.Optional;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.Survey;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The labels that a detector is judged by: the reference's, with a reader's view of a study applied. */
public record RightLabels(StudyLog log, String reader) {
    public static final RightLabels REFERENCE = new RightLabels(StudyLog.NONE, "");

    /** Judges any detector's findings in a record again. */
    public Findings judge(Findings findings, AnalysedRecord record) {
        return log.about(record.identity()).isEmpty()
                ? findings
                : ReviewedRecord.of(
                                AnalysedRecord.of(findings, record.reference(), Survey.NONE, Optional.empty()),
                                log,
                                reader)
                        .rejudged()
                        .findings();
    }

    public Findings judge(AnalysedRecord record) {
        return judge(record.findings(), record);
    }
}
