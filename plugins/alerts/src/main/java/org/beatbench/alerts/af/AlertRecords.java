package org.beatbench.alerts.af;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.RecordOpener;
import org.beatbench.signal.record.file.RecordIdentity;

/**
 * Writes stored alerts as WFDB records, so that they can be audited like any other record. The files can be made again
 * from the study.
 */
public record AlertRecords(Path folder, RecordOpener files) {
    /** The annotator that holds an alert's beats. */
    public static final BeatSource BEATS = new BeatSource.Annotated("rr", Optional.empty());

    /** An alert that has been written as a record. Reviews of the alert are stored under that record's identity. */
    public record Filed(String id, Instant time, String summary, Path path, RecordIdentity record, long firstBeat) {}

    public Filed file(Alert alert) {
        Instant time = OffsetDateTime.parse(alert.time()).toInstant();
        String hash = Hashes.of(alert.json()).substring(0, 8);
        Path header = folder.toAbsolutePath()
                .normalize()
                .resolve("af-"
                        + DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                                .format(time.atZone(ZoneOffset.UTC))
                        + "-" + hash + ".hea");
        if (!Files.exists(header)) {
            AnnotationFile.write(
                    header.resolveSibling(FileNames.nameOf(header) + ".rr"),
                    Arrays.stream(alert.beats())
                            .mapToObj(sample -> Annotation.of(sample, BeatClass.N.type()))
                            .toList());
            int[] values = alert.microvolts().stream()
                    .mapToInt(value -> value == null ? EcgRecord.GAP : value)
                    .toArray();
            MadeRecord.of(
                            header,
                            alert.rateHz(),
                            List.of(new Lead("ECG", "mV", 1000, 0, true)),
                            new int[][] {values},
                            List.of(
                                    (alert.synthetic() ? EcgRecord.SYNTHETIC_MARK + ". " : "") + "Alert " + alert.id(),
                                    alert.summary()))
                    .write(32);
        }
        return new Filed(
                alert.id(), time, alert.summary(), header, RecordIdentity.of(files.open(header)), alert.firstBeat());
    }
}
