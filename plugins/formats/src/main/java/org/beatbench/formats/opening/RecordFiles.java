package org.beatbench.formats.opening;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationText;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.formats.text.TextReader;
import org.beatbench.formats.wfdb.LoneAnnotationsReader;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.RecordOpener;
import org.beatbench.signal.record.RecordReader;
import org.beatbench.signal.record.file.FileRecord;

/** Finds and opens records with a list of readers, and says what the files are that none of them reads. */
public final class RecordFiles implements RecordOpener {
    private final Formats formats;
    private final ReadAs given;

    public RecordFiles(List<RecordReader> readers) {
        this(new Formats(List.copyOf(readers)), ReadAs.UNDECIDED);
    }

    private RecordFiles(Formats formats, ReadAs given) {
        this.formats = formats;
        this.given = given;
    }

    public RecordFiles with(ReadAs other) {
        return new RecordFiles(formats, other);
    }

    /** Returns what the user has said about how to read tables. */
    public ReadAs given() {
        return given;
    }

    public List<String> extensions() {
        return formats.readers().stream()
                .flatMap(reader -> reader.extensions().stream())
                .toList();
    }

    @Override
    public List<Path> expand(Path path) {
        return Files.isDirectory(path) ? new RecordFolder(formats).recordsIn(path) : List.of(locate(path));
    }

    /**
     * Returns a warning if a folder holds files that may be recordings, besides those that it was {@link #expand
     * expanded} to.
     */
    public Optional<String> leftOut(Path path, List<Path> taken) {
        List<Path> left = Files.isDirectory(path) ? new RecordFolder(formats).leftOut(path, taken) : List.of();
        if (left.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(path + ": " + left.get(0).getFileName()
                + (left.size() == 1 ? " is" : " and " + (left.size() - 1) + " more are")
                + " left out; name such a file to read it, or to hear why it cannot be");
    }

    @Override
    public EcgRecord open(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path, "is a folder; name one record in it");
        }
        Path file = locate(path);
        RecordReader reader = formats.readerOf(file).orElseThrow();
        return FileRecord.opened(
                reader instanceof TextReader text ? text.open(file, given) : reader.open(file, given.options()));
    }

    /** Whether the file would be opened by the reader of text tables. */
    public boolean isText(Path file) {
        return Files.isRegularFile(file)
                && formats.readerOf(file).filter(TextReader.class::isInstance).isPresent();
    }

    /** Whether the file is a table, in text or in arrays, whose rate and unit may have to be asked for. */
    public boolean takesOptions(Path file) {
        return Files.isRegularFile(file)
                && formats.readerOf(file).filter(RecordReader::takesOptions).isPresent();
    }

    /** Returns a few lines on what a file that takes options holds, to show before it is opened. */
    public String outline(Path file) {
        return formats.readerOf(file).map(reader -> reader.outline(file)).orElse("");
    }

    /**
     * Finds the file that opens a record. The path may be the record's own file, lack its ending, or be a companion
     * such as its signal or annotation file.
     */
    private Path locate(Path path) {
        if (isText(path) && AnnotationText.isIn(path)) {
            return annotatedBy(path);
        }
        boolean exists = Files.exists(path);
        if (exists && isRecord(path)) {
            return path;
        }
        Optional<String> foreign = ForeignFormat.of(FileStart.of(path)).map(ForeignFormat::refusal);
        String name = String.valueOf(path.getFileName());
        boolean mistyped = !exists && formats.byEnding(path).isPresent();
        return formats.readers().stream()
                .filter(reader -> !exists || !reader.takesOptions())
                .flatMap(reader -> mistyped
                        ? Stream.of(name)
                        : reader.extensions().stream()
                                .flatMap(ending ->
                                        Stream.of(name + "." + ending, FileNames.nameOf(path) + "." + ending)))
                .distinct()
                .flatMap(other -> Siblings.find(path, other).stream())
                .filter(found -> formats.readerOf(found).isPresent() && !formats.isResults(found))
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException(path, exists ? foreign.orElse(ForeignFormat.UNKNOWN) : "no such record"));
    }

    private boolean isRecord(Path file) {
        return formats.readerOf(file)
                .filter(reader -> !(reader instanceof LoneAnnotationsReader))
                .isPresent();
    }

    /** Finds the record that an rdann listing is named after, and fails if there is none. */
    private Path annotatedBy(Path listing) {
        String name = String.valueOf(listing.getFileName());
        return Siblings.names(listing)
                .sorted()
                .map(listing::resolveSibling)
                .filter(other ->
                        AnnotationText.namesFor(FileNames.nameOf(other)).anyMatch(name::equalsIgnoreCase)
                                && formats.readerOf(other).isPresent()
                                && !formats.isResults(other))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException(
                                listing,
                                "is a list of annotations, not a record; it serves as the reference of a record beside it, as 100annotations.txt does for 100.csv"));
    }
}
