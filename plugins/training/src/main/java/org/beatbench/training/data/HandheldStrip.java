package org.beatbench.training.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordOpener;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.StripTable;

/**
 * A strip of the PhysioNet/CinC Challenge 2017 with its final label: N for normal, A for AF, O for any other rhythm and
 * ~ for noisy.
 */
public record HandheldStrip(EcgRecord record, String label) {
    private static final String CREDITED = "cinc2017 (Clifford et al. 2017, donated by AliveCor)";

    /** Opens the strips that may be trained on. Those whose number divides by four are held out, and never opened. */
    static List<HandheldStrip> forTraining(Path folder, RecordOpener files) {
        List<Path> paths = files.expand(folder).stream()
                .filter(path -> FileNames.nameOf(path).matches("A\\d{5}")
                        && Integer.parseInt(FileNames.nameOf(path).substring(1)) % 4 != 0)
                .toList();
        StripLabels labels = StripLabels.of(
                StripTable.read(folder.resolve("REFERENCE-v3.csv"), paths, StripTable.LABEL_COLUMNS),
                StripQuestion.parse("af", ""),
                List.of());
        return paths.stream()
                .map(path -> new HandheldStrip(files.open(path), labels.of(path).text()))
                .filter(strip -> !strip.label.isEmpty())
                .toList();
    }

    public boolean isNoisy() {
        return label.equals("~");
    }

    public boolean isNormal() {
        return label.equals("N");
    }

    public boolean isAf() {
        return label.equals("A");
    }

    /**
     * Adds strips, with their credit, to the records that a card lists. There are thousands, so each gets its content
     * key alone.
     */
    public static ModelCard.Training listedIn(ModelCard.Training training, List<HandheldStrip> strips) {
        Map<String, String> records = new TreeMap<>(training.records());
        strips.forEach(strip ->
                records.put(strip.record.name(), RecordIdentity.of(strip.record).key()));
        Map<String, String> settings = new LinkedHashMap<>(training.settings());
        if (!strips.isEmpty()) {
            settings.put("strips", CREDITED);
        }
        return new ModelCard.Training(training.seed(), training.parameters(), settings, records, training.chosenOn());
    }
}
