package org.beatbench.app.cli.detecting;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.app.cli.output.JsonObject;
import org.beatbench.app.cli.output.TextTable;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.tuning.faults.BeatTraits;
import org.beatbench.signal.tuning.faults.RecordFigures;
import org.beatbench.signal.tuning.faults.Slice;

/** The part of {@code evaluate}'s output that says where the detector fails. */
record FaultsReport(List<RecordFigures> records, List<Slice> slices) {
    private static final int MOST_PRINTED = 5;

    /** {@code judged} are the records' findings as the right labels judge them. */
    static FaultsReport of(List<AnalysedRecord> analysed, List<Findings> judged) {
        return new FaultsReport(
                judged.stream()
                        .filter(any -> !analysed.get(0).isStrip())
                        .map(RecordFigures::of)
                        .sorted(Comparator.comparingLong(record -> -record.errors()))
                        .toList(),
                Slice.ranked(judged, BeatTraits.of(judged, analysed)));
    }

    void print(PrintWriter out) {
        if (records.size() > 1 && records.get(0).errors() > 0) {
            out.println("\nThe records with the most errors");
            TextTable.of(Stream.concat(
                                    Stream.of(RecordFigures.HEADINGS),
                                    records.stream()
                                            .filter(record -> record.errors() > 0)
                                            .limit(MOST_PRINTED)
                                            .map(RecordFigures::cells))
                            .toList())
                    .print(out);
        }
        if (!slices.isEmpty()) {
            out.println("\nThe slices with the most errors beyond their share");
            TextTable.of(Stream.concat(
                                    Stream.of(Slice.headings(records.isEmpty())),
                                    slices.stream().limit(MOST_PRINTED).map(Slice::cells))
                            .map(row -> row.subList(
                                    0, Slice.headings(records.isEmpty()).size()))
                            .toList())
                    .print(out);
        }
    }

    JsonObject into(JsonObject json) {
        return json.with(
                        "worst_records",
                        records.stream()
                                .map(record -> new JsonObject()
                                        .with("record", record.findings().recordName())
                                        .with("errors", record.errors())
                                        .with("se", record.found().sensitivity())
                                        .with("pp", record.found().precision())
                                        .with("false_alarms_per_hour", record.falseAlarmsAnHour()))
                                .toList())
                .with(
                        "slices",
                        slices.stream()
                                .map(slice -> new JsonObject()
                                        .with("traits", slice.traits())
                                        .with("beats", slice.beats())
                                        .with("errors", slice.errors())
                                        .with("excess", slice.excess()))
                                .toList());
    }
}
