package org.beatbench.formats.opening;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.formats.text.TextReader;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.RecordReader;

/**
 * Chooses the files that a folder stands for. Notes, results and arrays of labels lie beside records, so the surest
 * kind that is there wins.
 */
record RecordFolder(Formats formats) {
    private static final Pattern BACKUP = Pattern.compile("bak|old|part|tmp|.*[-_~]");

    List<Path> recordsIn(Path folder) {
        List<Path> entries = entries(folder).toList();
        List<Path> files = files(entries);
        List<Path> found = marked(files);
        if (files.stream().anyMatch(this::isSure)) {
            return found;
        }
        List<Path> below = marked(files(entries.stream()
                .filter(entry -> Files.isDirectory(entry) && Files.isReadable(entry))
                .flatMap(RecordFolder::entries)
                .toList()));
        boolean sureBelow = below.stream().anyMatch(this::isSure);
        Set<Path> all = new TreeSet<>(found);
        all.addAll(sureBelow ? below : text(files, found.isEmpty()));
        if (all.size() == found.size()) {
            all.addAll(tables(files));
        }
        if (all.isEmpty() && below.isEmpty()) {
            throw new BadInputException(folder, "the folder holds no records that Beatbench reads");
        }
        return all.isEmpty() ? below : List.copyOf(all);
    }

    /**
     * Returns the arrays and other makers' ECG files of a folder that are not among {@code taken}. Beside WFDB and EDF
     * records there are none, since such files are their companions.
     */
    List<Path> leftOut(Path folder, List<Path> taken) {
        return taken.stream().anyMatch(this::isSure)
                ? List.of()
                : files(entries(folder).toList()).stream()
                        .filter(Predicate.not(Set.copyOf(taken)::contains))
                        .filter(file -> {
                            FileStart start = FileStart.of(file);
                            return formats.byContent(start).isPresent()
                                    || ForeignFormat.of(start)
                                            .filter(ForeignFormat::holdsEcg)
                                            .isPresent();
                        })
                        .toList();
    }

    private static List<Path> files(List<Path> entries) {
        return entries.stream()
                .filter(entry -> !Files.isDirectory(entry)
                        && !BACKUP.matcher(FileNames.endingOf(entry)).matches())
                .toList();
    }

    private boolean isSure(Path file) {
        return formats.byEnding(file).filter(RecordReader::isSureOfItsFiles).isPresent();
    }

    /**
     * Returns the files that are surely records and need no options, by their ending or their first bytes. The
     * companions of a record that is known by its ending are not opened.
     */
    private List<Path> marked(List<Path> files) {
        Set<Path> stems =
                files.stream().filter(this::isSure).map(RecordFolder::stem).collect(Collectors.toSet());
        return files.stream()
                .filter(file -> isSure(file)
                        || (!stems.contains(stem(file))
                                && formats.byContent(FileStart.of(file))
                                        .filter(reader -> !reader.takesOptions())
                                        .isPresent()))
                .toList();
    }

    private static Path stem(Path file) {
        return file.resolveSibling(FileNames.nameOf(file));
    }

    /**
     * Returns the files with the ending of a text table. Unless {@code alone} in the folder, they must hold numbers.
     */
    private List<Path> text(List<Path> files, boolean alone) {
        return files.stream()
                .filter(file -> formats.byEnding(file)
                        .filter(TextReader.class::isInstance)
                        .isPresent())
                .filter(file -> !formats.isResults(file) && (alone || TextReader.holdsNumbers(file)))
                .toList();
    }

    /** Returns the files of arrays, and the text tables with unusual endings. */
    private List<Path> tables(List<Path> files) {
        return files.stream()
                .filter(file -> formats.byEnding(file)
                                .filter(TextReader.class::isInstance)
                                .isEmpty()
                        && !FileNames.endingOf(file).equals("info")
                        && formats.readerOf(file)
                                .filter(RecordReader::takesOptions)
                                .isPresent()
                        && !formats.isResults(file))
                .toList();
    }

    private static Stream<Path> entries(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries
                    .filter(entry -> !String.valueOf(entry.getFileName()).startsWith("."))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new BadInputException(folder, e);
        }
    }
}
