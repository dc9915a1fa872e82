package org.beatbench.signal.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;

/** Turns the paths that people give into open records, by whichever reader knows them. */
public final class RecordFiles {
    private final List<RecordReader> readers;

    public RecordFiles(List<RecordReader> readers) {
        this.readers = List.copyOf(readers);
    }

    public List<String> extensions() {
        return readers.stream().map(RecordReader::extension).toList();
    }

    /** The record that a path means, or those directly inside a folder in name order. */
    public List<Path> expand(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(readerOf(path).locate(path).orElseThrow());
        }
        try (Stream<Path> entries = Files.list(path)) {
            List<Path> found = entries.filter(this::opensRecord).sorted().toList();
            if (found.isEmpty()) {
                throw new BadInputException(path, "the folder holds no records (" + endings() + " files)");
            }
            return found;
        } catch (IOException e) {
            throw new BadInputException(path, e);
        }
    }

    public EcgRecord open(Path path) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path, "is a folder; name one record in it");
        }
        RecordReader reader = readerOf(path);
        return reader.open(reader.locate(path).orElseThrow());
    }

    /** A record's name: that of its located file, without the ending. */
    public static String nameOf(Path located) {
        String file = String.valueOf(located.getFileName());
        int dot = file.lastIndexOf('.');
        return dot > 0 ? file.substring(0, dot) : file;
    }

    private RecordReader readerOf(Path path) {
        return readers.stream()
                .filter(reader -> reader.locate(path).isPresent())
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        path,
                        Files.exists(path)
                                ? "is not a record, and no " + endings() + " file of that name lies beside it"
                                : "no such record (there is no " + endings() + " file of that name)"));
    }

    private boolean opensRecord(Path file) {
        String name = String.valueOf(file.getFileName());
        return !name.startsWith(".") && extensions().stream().anyMatch(ending -> name.endsWith("." + ending));
    }

    private String endings() {
        return "." + String.join(" or .", extensions());
    }
}
