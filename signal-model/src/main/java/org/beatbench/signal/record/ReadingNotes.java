package org.beatbench.signal.record;

import java.util.List;
import java.util.regex.Pattern;

/** Warnings about a record's files, fit to pass on in a copy or a report. */
public final class ReadingNotes {
    private ReadingNotes() {}

    /**
     * Returns the warnings without paths, advice and what they quote from the file, which could be the patient's name.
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
