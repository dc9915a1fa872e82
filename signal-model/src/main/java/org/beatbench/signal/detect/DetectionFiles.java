package org.beatbench.signal.detect;

import java.nio.file.Path;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.wfdb.AnnotationFile;

/** Writes a detection as {@code NAME.det}, a WFDB annotation file, and {@code NAME.csv}, with the scores. */
public final class DetectionFiles {
    private static final int HASH_DIGITS = 16;

    private DetectionFiles() {}

    public static void write(Detection detection, float threshold, Path folder) {
        writeAnnotations(detection, threshold, folder);
        WholeFile.replace(folder.resolve(detection.record().name() + ".csv"), csv(detection, threshold));
    }

    public static void writeAnnotations(Detection detection, float threshold, Path folder) {
        AnnotationFile.write(
                folder.resolve(detection.record().name() + ".det"),
                detection.annotations(threshold),
                detection.record());
    }

    private static String csv(Detection detection, float threshold) {
        BeatScores scores = detection.scores();
        StringBuilder text = new StringBuilder("sample,label,score");
        scores.details().keySet().forEach(column -> text.append(',').append(column));
        text.append(",threshold,engine,model\n");
        String origin = detection
                .model()
                .map(model -> "," + Decimal.exactFloat(threshold) + "," + detection.engine() + ","
                        + model.sha256().substring(0, HASH_DIGITS))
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
        }
        return text.toString();
    }

    private static void appendCell(StringBuilder text, float value) {
        text.append(',').append(Float.isFinite(value) ? Decimal.exactFloat(value) : "");
    }
}
