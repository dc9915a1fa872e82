package org.beatbench.signal.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.AnnotationText;
import org.beatbench.signal.csv.ResultTable;
import org.beatbench.signal.text.TextReader;
import org.beatbench.signal.wfdb.LoneAnnotationsReader;

/** Turns the paths that people give into open records, by whichever reader knows them. */
public final class RecordFiles {
    private final List<RecordReader> readers;
    private final ReadOptions options;

    public RecordFiles(List<RecordReader> readers) {
        this(readers, ReadOptions.NONE);
    }

    private RecordFiles(List<RecordReader> readers, ReadOptions options) {
        this.readers = List.copyOf(readers);
        this.options = options;
    }

    public RecordFiles with(ReadOptions given) {
        return new RecordFiles(readers, given);
    }

    public List<String> extensions() {
        return readers.stream().flatMap(reader -> reader.extensions().stream()).toList();
    }

    /** The record that a path means, or those of a folder in name order. A folder without any, such as PTB's, stands for the folders in it. */
    public List<Path> expand(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(locate(path));
        }
        List<Path> entries = entries(path).toList();
        List<Path> found = records(entries.stream(), RecordReader::isSureOfItsFiles);
        found = found.isEmpty()
                ? records(
                        entries.stream()
                                .filter(entry -> Files.isDirectory(entry) && Files.isReadable(entry))
                                .flatMap(RecordFiles::entries),
                        RecordReader::isSureOfItsFiles)
                : found;
        found = found.isEmpty()
                ? records(entries.stream(), reader -> !(reader instanceof LoneAnnotationsReader))
                : found;
        if (found.isEmpty()) {
            throw new BadInputException(path, "the folder holds no records (WFDB, EDF, BDF or text files)");
        }
        return found;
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

    private List<Path> records(Stream<Path> files, Predicate<RecordReader> wanted) {
        return files.filter(file ->
                        readerOf(file).filter(wanted).isPresent() && !Files.isDirectory(file) && !isResults(file))
                .toList();
    }

    private boolean isResults(Path file) {
        return isText(file) && (ResultTable.of(file).isPresent() || AnnotationText.isIn(file));
    }

    public EcgRecord open(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path, "is a folder; name one record in it");
        }
        Path file = locate(path);
        return readerOf(file).orElseThrow().open(file, options);
    }

    /** Whether it is a text file, whose rate and unit may have to be asked for. */
    public boolean isText(Path file) {
        return readerOf(file).filter(TextReader.class::isInstance).isPresent() && Files.isRegularFile(file);
    }

    /** A record's name: that of its located file, without the ending. */
    public static String nameOf(Path located) {
        String file = String.valueOf(located.getFileName());
        int dot = file.lastIndexOf('.');
        return dot > 0 ? file.substring(0, dot) : file;
    }

    /** In lower case and without the dot. */
    public static String endingOf(Path file) {
        return String.valueOf(file.getFileName())
                .substring(nameOf(file).length())
                .replace(".", "")
                .toLowerCase(Locale.ROOT);
    }

    /** The path may be the record's own file, lack its ending, or be a companion such as its signal or annotation file. */
    private Path locate(Path path) {
        if (isText(path) && AnnotationText.isIn(path)) {
            return annotatedBy(path);
        }
        if (Files.exists(path)
                && readerOf(path)
                        .filter(reader -> !(reader instanceof LoneAnnotationsReader))
                        .isPresent()) {
            return path;
        }
        boolean mistyped = !Files.exists(path) && readerOf(path).isPresent();
        return readers.stream()
                .filter(reader -> !(reader instanceof TextReader && Files.exists(path)))
                .flatMap(reader -> (mistyped
                        ? Stream.of(String.valueOf(path.getFileName()))
                        : reader.extensions().stream()
                                .flatMap(ending -> Stream.of(
                                                path.getFileName() + "." + ending, nameOf(path) + "." + ending)
                                        .distinct())))
                .map(name -> Siblings.find(path, name))
                .flatMap(Optional::stream)
                .filter(found -> !isResults(found))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        path,
                        Files.exists(path)
                                ? "is not a record, and no .hea file of that name lies beside it"
                                : "no such record"));
    }

    /** The record that an rdann listing is named after. */
    private Path annotatedBy(Path listing) {
        String name = String.valueOf(listing.getFileName());
        return Siblings.names(listing)
                .sorted()
                .map(listing::resolveSibling)
                .filter(other -> AnnotationText.namesFor(nameOf(other)).anyMatch(name::equalsIgnoreCase)
                        && readerOf(other).isPresent()
                        && !isResults(other))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                listing,
                                "is a list of annotations, not a record; it serves as the reference of a record beside it, as 100annotations.txt does for 100.csv"));
    }

    private Optional<RecordReader> readerOf(Path file) {
        String ending = endingOf(file);
        return readers.stream()
                .filter(reader -> reader.extensions().contains(ending))
                .findFirst();
    }
}
