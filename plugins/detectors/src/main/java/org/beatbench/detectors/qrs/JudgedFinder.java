package org.beatbench.detectors.qrs;

import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.PublicRecords;
import org.beatbench.signal.detect.figures.FinderFigures;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.Split;

/** A beat finder that is evaluated by EC57 matching from sample 0, beside what a paper reports for all of MIT-BIH. */
abstract class JudgedFinder implements BeatFinder {
    private static final int MITDB_RECORDS = 48;

    private static final List<String> SVDB_TUNED_ON =
            List.of("800 804 808 812 823 827 841 845 849 853 857 861 865 869 873 877 881 885 889 893".split(" "));

    private final double paperSensitivity;
    private final double paperPrecision;
    private final double paperErrors;
    private final double paperTimingMs;

    /** Takes the paper's figures, which are NaN where there is no paper. */
    JudgedFinder(double paperSensitivity, double paperPrecision, double paperErrors, double paperTimingMs) {
        this.paperSensitivity = paperSensitivity;
        this.paperPrecision = paperPrecision;
        this.paperErrors = paperErrors;
        this.paperTimingMs = paperTimingMs;
    }

    /** Tells whether the constants were tuned on this record, or on another record of the same person. */
    @Override
    public boolean wasTunedOn(EcgRecord record) {
        RecordIdentity identity = RecordIdentity.of(record);
        return Stream.concat(PublicRecords.find(identity).stream(), PublicRecords.relativeOf(identity).stream())
                .map(known -> known.name().split("/", 2))
                .anyMatch(name -> name[0].equals("mitdb")
                        ? Split.DS1.records().contains(name[1])
                        : name[0].equals("svdb") && SVDB_TUNED_ON.contains(name[1]));
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return FinderFigures.metrics(records, paperSensitivity, paperPrecision, paperErrors, paperTimingMs);
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        boolean likeThePaper = records.size() == MITDB_RECORDS
                && records.stream().map(Findings::recordName).toList().containsAll(Split.DS2.records());
        return List.of(new Figures(
                "all", FinderFigures.TITLE, records, likeThePaper, Findings.confusion(records), metrics(records)));
    }
}
