package org.beatbench.formats.printed;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.EcgRecord;
import org.jspecify.annotations.Nullable;

/**
 * Where each record's printed results are: in a folder, under the record's name, or in one file that serves one record.
 */
public final class ResultFiles implements Printouts {
    private static final List<String> ENDINGS = List.of("csv", "tsv", "txt", "log");

    private final Path path;
    private final boolean withSiblings;
    /** The name of the record that a lone file was first read for; it serves no other. */
    private final AtomicReference<@Nullable String> served = new AtomicReference<>();

    private ResultFiles(Path path, boolean withSiblings) {
        this.path = path;
        this.withSiblings = withSiblings;
    }

    /** Takes the results from a folder, or from a lone file. */
    static ResultFiles in(Path path) {
        return new ResultFiles(path, false);
    }

    /** Takes the results from a file that is named after its record, and from those beside it with the same ending. */
    static ResultFiles beside(Path file) {
        return new ResultFiles(file, true);
    }

    /** Whether results may be in a file of this ending. */
    public static boolean isEnding(String ending) {
        return ENDINGS.contains(ending.toLowerCase(Locale.ROOT));
    }

    @Override
    public String author() {
        return "other firmware";
    }

    @Override
    public String name() {
        Path whole = path.toAbsolutePath().normalize();
        return withSiblings
                ? requireNonNull(whole.getParent()).getFileName() + "/*." + FileNames.endingOf(path)
                : String.valueOf(whole.getFileName());
    }

    /** Returns the named file or, for a folder, all its files that may hold results. */
    @Override
    public List<Path> all() {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> files = Siblings.names(path.resolve("any"))
                .sorted()
                .map(path::resolve)
                .filter(file -> isEnding(FileNames.endingOf(file)) && Files.isRegularFile(file))
                .toList();
        if (files.isEmpty()) {
            throw new BadInputException(path, "holds no .csv, .txt or .log file of results");
        }
        return files;
    }

    @Override
    public Path of(EcgRecord record, Progress progress) {
        if (Files.isDirectory(path) || withSiblings) {
            Path any = withSiblings ? path : path.resolve("any");
            List<String> names = (withSiblings ? List.of(FileNames.endingOf(path)) : ENDINGS)
                    .stream().map(ending -> record.name() + "." + ending).toList();
            return names.stream()
                    .flatMap(name -> Siblings.find(any, name).stream())
                    .filter(file -> !file.toAbsolutePath()
                            .normalize()
                            .equals(record.path().toAbsolutePath().normalize()))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            any.resolveSibling(""),
                            "holds no results for " + record.name() + ", which would be in "
                                    + String.join(" or ", names)));
        }
        String own = FileNames.nameOf(path);
        if (!own.equals(record.name())
                && Files.exists(record.path().resolveSibling(own + "." + FileNames.endingOf(record.path())))
                && !FileNames.endingOf(path).equals(FileNames.endingOf(record.path()))) {
            throw new BadInputException(
                    path,
                    "is named after the record " + own + ", so it is not taken for the results of " + record.name()
                            + "; name its folder for several records");
        }
        served.compareAndSet(null, record.name());
        if (!record.name().equals(served.get())) {
            throw new BadInputException(
                    path,
                    "holds the results of one record, and has served for " + served.get()
                            + "; for several, name each file after its record, in one folder");
        }
        return path;
    }
}
