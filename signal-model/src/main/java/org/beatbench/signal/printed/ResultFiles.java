package org.beatbench.signal.printed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordFiles;
import org.beatbench.signal.record.Siblings;
import org.jspecify.annotations.Nullable;

/** Where each record's printed results are: in a folder, under the record's name, or in one file that serves one record. */
public final class ResultFiles {
    private static final List<String> ENDINGS = List.of("csv", "tsv", "txt", "log");

    private final Path path;
    /** The name of the record that a lone file was first read for. */
    private final AtomicReference<@Nullable String> served = new AtomicReference<>();

    ResultFiles(Path path) {
        this.path = path;
    }

    /** Whether results may be in a file of this ending. */
    public static boolean isEnding(String ending) {
        return ENDINGS.contains(ending.toLowerCase(Locale.ROOT));
    }

    Path path() {
        return path;
    }

    /** The lone file, or all that the folder holds. */
    List<Path> all() {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        return Siblings.names(path.resolve("any"))
                .sorted()
                .map(path::resolve)
                .filter(file -> isEnding(RecordFiles.endingOf(file)) && Files.isRegularFile(file))
                .toList();
    }

    /** A lone file that is named after its record brings those beside it that are named after others. */
    Path of(EcgRecord record) {
        if (Files.isDirectory(path)) {
            return ENDINGS.stream()
                    .flatMap(ending -> Siblings.find(path.resolve("any"), record.name() + "." + ending).stream())
                    .filter(file -> !isTheRecord(file, record))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            path,
                            "holds no results for " + record.name() + ", which would be in " + record.name()
                                    + ".csv, .txt or .log"));
        }
        Optional<Path> named = Siblings.find(path, record.name() + "." + RecordFiles.endingOf(path))
                .filter(file -> !isTheRecord(file, record));
        served.compareAndSet(null, record.name());
        if (record.name().equals(served.get())
                && (named.isEmpty()
                        || !Files.exists(record.path()
                                .resolveSibling(
                                        RecordFiles.nameOf(path) + "." + RecordFiles.endingOf(record.path()))))) {
            return path;
        }
        return named.orElseThrow(() -> new BadInputException(
                path,
                "holds the results of one record, and has served for " + served.get() + "; those for " + record.name()
                        + " would be in " + record.name() + "." + RecordFiles.endingOf(path) + " beside it"));
    }

    private static boolean isTheRecord(Path file, EcgRecord record) {
        return file.toAbsolutePath()
                .normalize()
                .equals(record.path().toAbsolutePath().normalize());
    }
}
