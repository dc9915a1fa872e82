package org.beatbench.formats.opening;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beatbench.formats.annotations.AnnotationText;
import org.beatbench.formats.text.TextReader;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.files.csv.ResultTable;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.RecordReader;

/** Finds a file's reader: by its content where that is unmistakable, else by its ending, else as text. */
record Formats(List<RecordReader> readers) {
    /** Returns a file's reader; empty for a file that is no record, or only a part of one. */
    Optional<RecordReader> readerOf(Path file) {
        Optional<RecordReader> named = byEnding(file);
        boolean unmarked = named.filter(reader -> !reader.hasMark()).isPresent();
        if (unmarked && named.get().isSureOfItsFiles()) {
            return named;
        }
        FileStart start = FileStart.of(file);
        if (start.has(0, "ANN  1.0")) {
            // ISHNE's beats are a part of the Holter file beside them.
            return Optional.empty();
        }
        Optional<RecordReader> known = byContent(start);
        if (known.filter(reader -> !reader.takesOptions()).isPresent()) {
            return known;
        }
        // The signal file of a WFDB record may be a MATLAB file, or look like text.
        if (!unmarked && hasHeaderBeside(file)) {
            return Optional.empty();
        }
        if (known.isPresent() || ForeignFormat.of(start).isPresent()) {
            return known;
        }
        if (!unmarked && TextReader.holdsNumbers(file)) {
            return readers.stream().filter(TextReader.class::isInstance).findFirst();
        }
        // Let the reader of this ending say what is wrong, unless many formats share the ending.
        return named.filter(reader -> !endingOf(file, "xml", "ecg"));
    }

    private static boolean endingOf(Path file, String... endings) {
        return List.of(endings).contains(FileNames.endingOf(file));
    }

    private static boolean hasHeaderBeside(Path file) {
        return !endingOf(file, "hea", "edf", "bdf", "npy", "npz", "log")
                && Siblings.find(file, FileNames.nameOf(file) + ".hea").isPresent();
    }

    Optional<RecordReader> byContent(FileStart start) {
        return readers.stream().filter(reader -> reader.recognises(start)).findFirst();
    }

    Optional<RecordReader> byEnding(Path file) {
        String ending = FileNames.endingOf(file);
        return readers.stream()
                .filter(reader -> reader.extensions().contains(ending))
                .findFirst();
    }

    /** Whether it is a table that Beatbench wrote, or a listing of annotations. */
    boolean isResults(Path file) {
        return byEnding(file).filter(RecordReader::isSureOfItsFiles).isEmpty()
                && (ResultTable.of(file).isPresent() || AnnotationText.isIn(file));
    }
}
