package org.beatbench.app.session;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.Hour;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * Analyses the start of a long record on its own, so that there is something to review while the rest takes its time.
 */
final class FirstHours {

    /** The start is at most this share of the record, since its work is done again. */
    private static final int SHARE = 6;

    private FirstHours() {}

    /**
     * Returns a progress that analyses the start when work on the whole first reports. Results that were stored report
     * nothing, and so cost nothing here. It takes the first hour, and twice as much for as long as there is no suspect.
     */
    static Progress before(Progress whole, Setup setup, OpenRecord open, Consumer<AnalysedRecord> show) {
        EcgRecord record = open.record();
        Detector detector = setup.detector();
        AtomicBoolean due = new AtomicBoolean(!record.readableLeads().isEmpty()
                && !(detector instanceof LabelSource || detector instanceof RhythmClassifier));
        return share -> {
            boolean wanted = due.getAndSet(false);
            for (long length = open.sample(Hour.SECONDS); wanted && length <= record.length() / SHARE; length *= 2) {
                whole.report(share);
                AnalysedRecord first = open.unanalysed().withFirst(length, setup.runOnFirst(record, length));
                show.accept(first);
                wanted = first.detection().model().isPresent()
                        && ReviewedRecord.of(first, StudyLog.NONE, "").items().noneMatch(Item::isSuspect);
            }
            whole.report(share);
        };
    }
}
