package org.beatbench.signal.record;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.Progress;

/** Warnings about a record's files. */
public final class ReadingNotes {
    private ReadingNotes() {}

    /**
     * Returns all that is wrong with a record's files. It reads every sample, to check them against their checksums.
     */
    public static List<String> checked(EcgRecord record) {
        return Stream.concat(record.warnings().stream(), record.verify(Progress.NONE).stream())
                .toList();
    }

    /**
     * Makes warnings fit for a copy or a report: without paths, advice and what they quote from the file, which could
     * be the patient's name.
     */
    public static List<String> of(EcgRecord record, List<String> warnings) {
        String folder = record.path().resolveSibling("x").toString().replaceFirst("x$", "");
        String own = "^(" + Pattern.quote(String.valueOf(record.path().getFileName())) + "|"
                + Pattern.quote(record.name()) + "): ";
        return warnings.stream()
                .map(warning -> warning.replace(folder, "").replaceFirst(own, ""))
                .map(warning -> warning.replaceAll(
                                "(, such as|,|(?<=column)) '.*',?|; --unit gives it|; if it is a signal.*", "")
                        .replaceAll("\\s", " "))
                .toList();
    }
}
