package org.beatbench.formats.annotations;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;

/**
 * The WFDB annotation files that lie beside a record of any format.
 *
 * @param stems the names that they may have before their ending
 * @param others the names of files that are known to be something else
 */
public record AnnotationsBeside(Path record, List<String> stems, Set<String> others) {
    /** The endings of annotation files that can be opened as a record when they have no header. */
    public static final List<String> LONE_ENDINGS = List.of("atr", "qrs", "ann", "det", "rev");

    private static final String REFERENCE = "atr";
    private static final Set<String> NO_ANNOTATORS = Set.of(
            "hea", "dat", "xyz", "xws", "csv", "tsv", "txt", "rr", "ibi", "md", "json", "xml", "html", "pdf", "png",
            "jpg", "mat", "edf", "bdf", "wav", "flac", "zip", "gz", "bak", "log", "sqlite", "part", "old", "xls",
            "xlsx", "ods", "tflite", "h", "cc", "cpp", "npy", "npz", "dcm", "info");

    /** ISHNE's files have endings that WFDB's annotators have too. */
    private static final Set<String> SHARED_WITH_ISHNE = Set.of("ecg", "ann");

    public static AnnotationsBeside of(Path record) {
        return new AnnotationsBeside(record, List.of(FileNames.nameOf(record)), Set.of());
    }

    /** Returns the annotators' names. An rdann listing counts as {@code atr} if there is no .atr file. */
    public List<String> annotators() {
        List<String> binary = byEnding();
        return binary.contains(REFERENCE) || listing().isEmpty()
                ? binary
                : Stream.concat(Stream.of(REFERENCE), binary.stream()).sorted().toList();
    }

    private Stream<String> named() {
        return stems.stream()
                .flatMap(stem -> Siblings.startingWith(record, stem))
                .distinct();
    }

    private Optional<Path> listing() {
        Set<String> wanted = stems.stream()
                .flatMap(AnnotationText::namesFor)
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return named().filter(name -> wanted.contains(name.toLowerCase(Locale.ROOT)))
                .sorted()
                .map(record::resolveSibling)
                .filter(AnnotationText::isIn)
                .findFirst();
    }

    private List<String> byEnding() {
        return named().filter(file -> !others.contains(file))
                .flatMap(file -> stems.stream()
                        .filter(stem -> file.regionMatches(true, 0, stem + ".", 0, stem.length() + 1))
                        .filter(stem -> !isOfAnotherFormat(record.resolveSibling(file)))
                        .map(stem -> file.substring(stem.length() + 1)))
                .filter(ending -> ending.matches("\\w+") && !NO_ANNOTATORS.contains(ending.toLowerCase(Locale.ROOT)))
                .map(ending ->
                        ending.equals(ending.toUpperCase(Locale.ROOT)) ? ending.toLowerCase(Locale.ROOT) : ending)
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Whether a file is no annotation file despite its name: an ISHNE file, or the record's own file, which may have
     * any ending. That one counts as annotations only if they are all that the record has.
     */
    private boolean isOfAnotherFormat(Path file) {
        if (SHARED_WITH_ISHNE.contains(FileNames.endingOf(file))
                && FileStart.of(file).letters().matches("(?s)(ISHNE|ANN  )1\\.0.*")) {
            return true;
        }
        return file.equals(record) && !LONE_ENDINGS.contains(FileNames.endingOf(file));
    }

    public Optional<Path> find(String annotator) {
        for (String stem : stems) {
            Optional<Path> file = Siblings.find(record, stem + "." + annotator);
            if (file.isPresent()) {
                return file;
            }
        }
        return annotator.equals(REFERENCE) ? listing() : Optional.empty();
    }

    public AnnotationSet read(EcgRecord of, String annotator) {
        return AnnotationFile.read(
                find(annotator)
                        .orElseThrow(() -> new BadInputException(record.resolveSibling(of.name()) + "." + annotator
                                + ": no such annotation file; the record has "
                                + (of.annotators().isEmpty() ? "none" : String.join(", ", of.annotators())))),
                of);
    }
}
