package org.beatbench.signal.exchange;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.beatbench.signal.csv.CsvText;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.jspecify.annotations.Nullable;

/** Writes standing decisions as CSV, in the form that {@link ReviewImport} reads back without loss. */
public final class ReviewCsv {
    private static final List<String> COLUMNS = List.of(
            "record",
            "sample",
            "verdict",
            "label",
            "tags",
            "note",
            "reviewer",
            "time",
            "kind",
            "edit",
            "to",
            "detector",
            "record_key");

    private ReviewCsv() {}

    public static String text(List<Entry> entries) {
        StringBuilder text = new StringBuilder(CsvText.row(COLUMNS));
        for (Entry entry : entries) {
            Decision decision = entry.decision();
            text.append(CsvText.row(List.of(
                    CsvText.guarded(entry.recordName()),
                    entry.target().sample(),
                    word(decision.verdict()),
                    CsvText.guarded(decision.label()),
                    CsvText.guarded(String.join(";", decision.tags())),
                    CsvText.guarded(decision.note()),
                    CsvText.guarded(entry.reviewer()),
                    entry.time(),
                    word(entry.target().kind()),
                    word(decision.edit()),
                    Objects.toString(decision.to(), ""),
                    CsvText.guarded(decision.detector()),
                    entry.target().recordKey())));
        }
        return text.toString();
    }

    static String word(@Nullable Enum<?> constant) {
        return constant == null ? "" : constant.name().toLowerCase(Locale.ROOT);
    }
}
