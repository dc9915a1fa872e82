package org.beatbench.reports;

import java.util.List;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.filing.KeptStrip;
import org.beatbench.signal.study.summary.RecordSummary;

/** Strips under one heading. */
record StripGroup(String title, List<Strip> strips) {
    static StripGroup kept(List<RecordSummary> records) {
        return new StripGroup(
                "Kept by the reviewers",
                records.stream()
                        .flatMap(
                                record -> KeptStrip.of(record.review()).stream().map(kept -> Strip.of(record, kept)))
                        .toList());
    }

    /** Returns the strips of those wanted beats that belong to these records. */
    static StripGroup asked(List<RecordSummary> records, List<FoundBeat> wanted) {
        return new StripGroup(
                "Beats that were asked for",
                wanted.stream()
                        .flatMap(beat -> records.stream()
                                .filter(record -> record.record()
                                        .path()
                                        .equals(beat.record().path()))
                                .limit(1)
                                .map(record -> Strip.of(record, record.review().itemAt(beat.sample()))))
                        .toList());
    }
}
