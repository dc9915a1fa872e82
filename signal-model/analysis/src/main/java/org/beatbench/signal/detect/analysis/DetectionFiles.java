package org.beatbench.signal.detect.analysis;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;

/** Writes a detection as {@code NAME.det}, a WFDB annotation file, and {@code NAME.csv}, with the scores. */
public final class DetectionFiles {
    private static final int HASH_DIGITS = 16;
    private static final int WRITTEN_AT_ONCE = 1 << 16;

    private DetectionFiles() {}

    /** Writes both files. It writes neither if one may not be replaced. */
    public static void write(Detection detection, float threshold, Path folder, Outputs outputs) {
        Path table = folder.resolve(detection.record().name() + ".csv");
        Path file = annotationsOf(detection.record(), folder);
        byte[] marks = annotations(detection, threshold, file);
        Outputs.Claim scores = outputs.claim(ResultTable.SCORES::isIn, table);
        Outputs.Claim beats =
                outputs.claim(old -> Outputs.holds(old, marks) || isOurs(old, detection.record(), outputs), file);
        scores.write(() -> WholeFile.replace(table, out -> writeCsv(detection, threshold, out)));
        beats.write(marks);
    }

    public static Path annotationsOf(EcgRecord record, Path folder) {
        return folder.resolve(record.name() + ".det");
    }

    /** Returns the bytes of the annotation file, without writing it. */
    public static byte[] annotations(Detection detection, float threshold, Path file) {
        return AnnotationFormat.installed().bytes(file, detection.annotations(threshold), detection.record());
    }

    /**
     * Whether this program wrote an annotation file: {@code outputs} lists it, or it has only our kinds of marks and
     * one of our tables beside it.
     */
    public static boolean isOurs(Path file, EcgRecord record, Outputs outputs) {
        if (outputs.wrote(file)) {
            return true;
        }
        try {
            return (ResultTable.SCORES.isIn(file.resolveSibling(record.name() + ".csv"))
                            || ResultTable.DIFFERENCES.isIn(file.resolveSibling(record.name() + "-differences.csv")))
                    && AnnotationFormat.installed().read(file, record).all().stream()
                            .allMatch(mark -> mark.symbol().matches("[NSVFQ+~\\[\\]]")
                                    && (mark.subtype() == 0 || mark.symbol().equals("~"))
                                    && (mark.channel() | mark.number()) == 0);
        } catch (BadInputException noAnnotations) {
            return false;
        }
    }

    private static void writeCsv(Detection detection, float threshold, OutputStream out) throws IOException {
        BeatScores scores = detection.scores();
        StringBuilder text = new StringBuilder("sample,label,score");
        scores.details().keySet().forEach(column -> text.append(',').append(column));
        text.append(",threshold,engine,model").append(detection.card().isPresent() ? ",card\n" : "\n");
        String origin = detection
                .model()
                .map(model -> "," + Decimal.exactFloat(threshold) + "," + detection.engine() + ","
                        + model.sha256().substring(0, HASH_DIGITS)
                        + detection.card().map(card -> "," + card).orElse(""))
                .orElse(",,,");
        for (int beat = 0; beat < detection.samples().length; beat++) {
            text.append(detection.samples()[beat])
                    .append(',')
                    .append(
                            detection.isRhythmic() && scores.label(beat, threshold) != BeatClass.N
                                    ? "AF"
                                    : scores.label(beat, threshold));
            appendCell(text, scores.scores()[beat]);
            for (float[] column : scores.details().values()) {
                appendCell(text, column[beat]);
            }
            text.append(origin).append('\n');
            if (text.length() > WRITTEN_AT_ONCE) {
                out.write(text.toString().getBytes(StandardCharsets.UTF_8));
                text.setLength(0);
            }
        }
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static void appendCell(StringBuilder text, float value) {
        text.append(',').append(Float.isFinite(value) ? Decimal.exactFloat(value) : "");
    }
}
