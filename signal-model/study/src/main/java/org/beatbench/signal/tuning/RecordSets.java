package org.beatbench.signal.tuning;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.record.RecordOpener;
import org.beatbench.signal.scoring.Split;

/**
 * Named sets of records, one JSON file each. {@code @NAME} stands for a saved set, and {@code FOLDER@DS2} for a half of
 * MIT-BIH.
 */
public record RecordSets(Path folder, RecordOpener files) {
    private static final JsonFile FILE = new JsonFile("a set of records", 1);
    private static final String ENDING = ".json";

    private record Stored(int formatVersion, List<String> records) {}

    public List<String> names() {
        return Siblings.names(folder.resolve("any"))
                .filter(name -> name.endsWith(ENDING))
                .map(name -> name.substring(0, name.length() - ENDING.length()))
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    public static boolean isName(String name) {
        return name.matches("[\\p{L}\\d][\\p{L}\\d _.-]{0,63}(?<![ .])")
                && half(name).isEmpty();
    }

    private static Optional<Split> half(String name) {
        return Arrays.stream(Split.values())
                .filter(split -> split.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the records of the set that a path names. Any other path, and one that exists, stands for itself. */
    public List<Path> expand(Path given) {
        String name = String.valueOf(given.getFileName());
        int at = name.lastIndexOf('@');
        if (at < 0 || Files.exists(given)) {
            return List.of(given);
        }
        Optional<Split> half = half(name.substring(at + 1));
        if (half.isPresent()) {
            if (given.toString().startsWith("@")) {
                throw new BadInputException(given + " needs the folder of MIT-BIH before it, as in mitdb" + given);
            }
            return half(half.get(), given.resolveSibling(name.substring(0, at)));
        }
        return given.toString().startsWith("@") ? read(name.substring(1)) : List.of(given);
    }

    /** Returns all the records of a half of MIT-BIH in a folder, and fails if one is missing. */
    public List<Path> half(Split split, Path mitdb) {
        List<Path> found = files.expand(mitdb).stream()
                .filter(record -> split.records().contains(FileNames.nameOf(record)))
                .toList();
        List<String> missing = split.records().stream()
                .filter(name -> found.stream()
                        .noneMatch(record -> FileNames.nameOf(record).equals(name)))
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException(
                    mitdb,
                    "lacks " + Decimal.counted(missing.size(), "record") + " of MIT-BIH's " + split + ", such as "
                            + missing.get(0));
        }
        return found;
    }

    public List<Path> read(String name) {
        return FILE.read(existing(name), Stored.class).records().stream()
                .filter(Objects::nonNull)
                .map(Path::of)
                .toList();
    }

    private Path existing(String name) {
        if (!names().contains(name)) {
            throw new BadInputException(
                    folder,
                    "there is no set '" + name + "'"
                            + (names().isEmpty() ? "" : "; there are " + String.join(", ", names())));
        }
        return folder.resolve(name + ENDING);
    }

    /** Saves records in the place of any set of that name, and returns its file. */
    public Path save(String name, List<Path> records, Outputs outputs) {
        if (!isName(name)) {
            throw new SettingException(
                    "a set's name has up to 64 letters, digits, spaces, dots, dashes and underscores, and is not DS1 or DS2");
        }
        Path file = folder.resolve(name + ENDING);
        outputs.claim(any -> true, file)
                .write(JsonFile.text(new Stored(
                                FILE.version(),
                                records.stream()
                                        .map(record -> record.toAbsolutePath()
                                                .normalize()
                                                .toString())
                                        .toList()))
                        .getBytes(StandardCharsets.UTF_8));
        return file;
    }

    public void delete(String name) {
        try {
            Files.delete(existing(name));
        } catch (IOException e) {
            throw new BadInputException(folder, e);
        }
    }
}
