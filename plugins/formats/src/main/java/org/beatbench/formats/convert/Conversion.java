package org.beatbench.formats.convert;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.annotations.AnnotationsBeside;
import org.beatbench.formats.edf.EdfWriter;
import org.beatbench.formats.text.CsvWriter;
import org.beatbench.formats.wfdb.KeptWarnings;
import org.beatbench.formats.wfdb.WfdbWriter;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.AnnotationFormat;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.ReadingNotes;
import org.beatbench.signal.record.file.FileRecord;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * Writes a record in the format that a file's ending names. Annotations go beside it as WFDB files, except that an EDF+
 * or BDF+ file holds the reference itself.
 */
public final class Conversion {
    private static final int WINDOW = 1 << 16;

    private final EcgRecord record;
    private final Path out;
    private final String format;
    private final Consumer<String> warn;

    public Conversion(EcgRecord record, Path out, Consumer<String> warn) {
        this.record = record;
        this.out = out;
        this.warn = warn;
        format = FileNames.endingOf(out);
        if (!Set.of("hea", "edf", "bdf", "csv").contains(format)) {
            throw new SettingException(out + ": the name must end in .hea, .edf, .bdf or .csv");
        }
    }

    /** Writes the files. Existing ones are written over only with {@code replace}, and those that are read never. */
    public void write(boolean replace, Progress progress) {
        write(replace, progress, (files, writer) -> writer.run());
    }

    /**
     * As {@link #write(boolean, Progress)}, and keeps a copy of each replaced file that is not as Beatbench left it.
     */
    public void write(boolean replace, Outputs outputs, Progress progress) {
        write(
                replace,
                progress,
                (files, writer) -> outputs.claim(any -> true, files.toArray(Path[]::new))
                        .write(() -> {
                            writer.run();
                            // The copy's own checksums are right, whatever was wrong with those of the record.
                            if (format.equals("hea")) {
                                KeptWarnings.add(out, record, record.verify(Progress.NONE));
                            }
                        }));
    }

    private void write(boolean replace, Progress progress, BiConsumer<List<Path>, Runnable> guard) {
        IntStream.range(0, record.leads().size()).forEach(lead -> LeadChoice.of(record, OptionalInt.of(lead)));
        Map<String, List<Annotation>> annotators = annotators();
        List<Annotation> inside =
                format.endsWith("df") ? Objects.requireNonNullElse(annotators.remove("atr"), List.of()) : List.of();
        // An annotation file that already has the new record's name serves it as it is.
        annotators
                .keySet()
                .removeIf(name -> AnnotationFormat.installed()
                        .fileOf(record, name)
                        .filter(own -> Outputs.isSame(own, beside(name)))
                        .isPresent());
        List<Path> targets = new ArrayList<>(List.of(out));
        if (format.equals("hea") && !record.leads().isEmpty()) {
            targets.add(beside("dat"));
        }
        annotators.keySet().forEach(name -> targets.add(beside(name)));
        List<Path> inputs = new ArrayList<>(FileRecord.filesOf(record));
        record.annotators()
                .forEach(name ->
                        AnnotationFormat.installed().fileOf(record, name).ifPresent(inputs::add));
        targets.forEach(file -> Outputs.requireUnread(file, inputs));
        for (Path file : targets) {
            if (!replace && file.toFile().length() > 0) {
                throw new BadInputException(file, "is there already; --force writes over it");
            }
        }
        AnnotationsBeside there = AnnotationsBeside.of(out);
        there.annotators().stream()
                .flatMap(name -> there.find(name).stream())
                .filter(file -> Stream.concat(targets.stream(), inputs.stream())
                        .noneMatch(known -> Outputs.isSame(file, known)))
                .forEach(file -> warn.accept(file + ": was there before, and will be read as labels of "
                        + out.getFileName() + "; move it if it is another record's"));
        guard.accept(targets, () -> writeFiles(annotators, inside, progress));
    }

    private void writeFiles(Map<String, List<Annotation>> annotators, List<Annotation> inside, Progress progress) {
        switch (format) {
            case "csv" -> WholeFile.replace(out, bytes -> CsvWriter.write(record, bytes, progress));
            case "hea" -> {
                long largest = ranges(progress.part(0, 2)).stream()
                        .filter(range -> range.getCount() > 0)
                        .mapToLong(range -> Math.max(range.getMax(), -(long) range.getMin()))
                        .max()
                        .orElse(0);
                record.leads().stream()
                        .filter(lead -> Math.abs(lead.baseline() - Math.rint(lead.baseline())) > 1e-6)
                        .findFirst()
                        .ifPresent(
                                lead -> warn.accept(
                                        out
                                                + ": WFDB's baselines are whole numbers, so physical values shift by up to half a step"));
                WfdbWriter.write(
                        out, record, largest < 1 << 15 ? 16 : largest < 1 << 23 ? 24 : 32, progress.part(1, 2));
            }
            default -> {
                EdfWriter writer = new EdfWriter(out, record, ranges(progress.part(0, 2)), inside, warn);
                WholeFile.replace(out, bytes -> writer.write(bytes, progress.part(1, 2)));
            }
        }
        if (!format.equals("csv") || !record.leads().isEmpty()) {
            annotators.forEach((name, marks) -> AnnotationFile.write(
                    beside(name),
                    marks,
                    record.leads().isEmpty() || MultiRate.of(record).size() > 1
                            ? OptionalDouble.of(record.rateHz())
                            : OptionalDouble.empty()));
        }
    }

    /** Writes a WFDB copy that will be opened in the record's place, and so must repeat its warnings. */
    public void writeAsImport(Progress progress) {
        write(true, progress);
        KeptWarnings.add(out, record, ReadingNotes.checked(record));
    }

    private Map<String, List<Annotation>> annotators() {
        Map<String, List<Annotation>> all = new TreeMap<>();
        for (String name : record.annotators()) {
            try {
                AnnotationSet marks = record.annotations(name);
                marks.warnings().forEach(warn);
                // A file that ends in .edf would not be taken for annotations.
                all.put(
                        !name.equals("edf") ? name : record.annotators().contains("notes") ? "edfnotes" : "notes",
                        marks.all());
            } catch (BadInputException e) {
                warn.accept(e.getMessage() + "; it is left out");
            }
        }
        return all;
    }

    private Path beside(String ending) {
        return out.resolveSibling(FileNames.nameOf(out) + "." + ending);
    }

    private List<IntSummaryStatistics> ranges(Progress progress) {
        List<IntSummaryStatistics> ranges = Stream.generate(IntSummaryStatistics::new)
                .limit(record.leads().size())
                .toList();
        for (long from = 0; from < record.length() && !ranges.isEmpty(); from += WINDOW) {
            progress.report((double) from / record.length());
            for (int lead = 0; lead < ranges.size(); lead++) {
                Arrays.stream(record.digital(lead, from, from + WINDOW))
                        .filter(value -> value != EcgRecord.GAP)
                        .forEach(ranges.get(lead));
            }
        }
        return ranges;
    }
}
