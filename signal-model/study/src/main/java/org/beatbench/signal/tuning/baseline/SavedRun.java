package org.beatbench.signal.tuning.baseline;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.EcgRecord;

/** The labels in a folder that {@code detect} wrote, just as they were at its threshold. */
public sealed class SavedRun implements LabelSource, BeatClassifier {
    private static final String AF_LABEL = "AF";

    /** One record's beats and their labels. */
    private record Beats(long[] samples, List<BeatClass> labels) {}

    private final Path folder;
    private final Map<String, Beats> records;
    private final List<BeatClass> classes;

    private static final class OfRhythm extends SavedRun implements RhythmClassifier {
        OfRhythm(Path folder, Map<String, Beats> records) {
            super(folder, records, List.of(BeatClass.N, AF));
        }

        @Override
        public Optional<BeatClass> expected(AnnotationType type) {
            return Optional.empty();
        }

        @Override
        public boolean needsSignal() {
            return false;
        }
    }

    private SavedRun(Path folder, Map<String, Beats> records, List<BeatClass> classes) {
        this.folder = folder;
        this.records = records;
        this.classes = classes;
    }

    /**
     * Reads a folder; empty if it holds no table of {@code detect}. The tables' columns tell what sort of detector
     * wrote them.
     */
    public static Optional<SavedRun> in(Path folder) {
        Map<String, Beats> records = new TreeMap<>();
        Set<String> columns = new HashSet<>();
        Set<String> labels = new HashSet<>();
        for (Path file : Siblings.names(folder.resolve("any"))
                .map(folder::resolve)
                .filter(file -> FileNames.endingOf(file).equals("csv") && ResultTable.SCORES.isIn(file))
                .toList()) {
            List<CsvTable.Row> rows = CsvTable.read(file, List.of("sample", "label"));
            for (CsvTable.Row row : rows) {
                if (!row.cell("sample").matches("\\d{1,15}")
                        || !row.cell("label").matches("[NSVFQ]|AF")) {
                    throw new BadInputException(file, "line " + row.line() + " is not as detect wrote it");
                }
                row.cells().forEach((column, cell) -> {
                    if (!cell.isEmpty()) {
                        columns.add(column.toLowerCase(Locale.ROOT));
                    }
                });
                labels.add(row.cell("label"));
            }
            List<CsvTable.Row> inTime = rows.stream()
                    .sorted(Comparator.comparingLong(row -> Long.parseLong(row.cell("sample"))))
                    .toList();
            records.put(
                    FileNames.nameOf(file),
                    new Beats(
                            inTime.stream()
                                    .mapToLong(row -> Long.parseLong(row.cell("sample")))
                                    .toArray(),
                            inTime.stream()
                                    .map(row -> row.cell("label").equals(AF_LABEL)
                                            ? RhythmClassifier.AF
                                            : BeatClass.valueOf(row.cell("label")))
                                    .toList()));
        }
        return Optional.of(records).filter(found -> !found.isEmpty()).map(found -> of(folder, found, columns, labels));
    }

    private static SavedRun of(Path folder, Map<String, Beats> records, Set<String> columns, Set<String> labels) {
        List<BeatClass> scored = Arrays.stream(BeatClass.values())
                .filter(kind -> columns.contains("p_" + kind.name().toLowerCase(Locale.ROOT)))
                .toList();
        boolean quiet = Set.of("N").containsAll(labels) && scored.isEmpty() && !columns.contains("error_after");
        if (labels.contains(AF_LABEL) || (quiet && columns.contains("model"))) {
            return new OfRhythm(folder, records);
        }
        return new SavedRun(
                folder,
                records,
                !scored.isEmpty()
                        ? scored
                        : quiet
                                ? List.of(BeatClass.N)
                                : Set.of("N", "Q").containsAll(labels)
                                        ? List.of(BeatClass.N, BeatClass.Q)
                                        : List.of(BeatClass.values()));
    }

    @Override
    public String id() {
        return "run-" + folder.getFileName();
    }

    @Override
    public String title() {
        return "The run in " + folder.getFileName();
    }

    @Override
    public ModelFacts model() {
        return new ModelFacts("0".repeat(64), classes, "", 0, Map.of(), Set.of());
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.DE_CHAZAL
                .classOf(type)
                .map(kind -> classes.size() < 3 && kind != BeatClass.N ? classes.get(classes.size() - 1) : kind)
                .filter(classes::contains);
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        throw new SettingException(title() + " cannot classify other beats");
    }

    @Override
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        Beats beats = records.get(record.name());
        if (beats == null) {
            throw new BadInputException(folder, "holds no " + record.name() + ".csv; run detect on that record too");
        }
        Detection lead = positions.apply(chosen);
        return new Detection(
                record,
                this,
                lead.lead(),
                lead.input().at(beats.samples),
                new BeatSource.Annotated("det", Optional.of(folder)),
                "",
                BeatScores.fixed(beats.labels),
                List.of());
    }
}
