package org.beatbench.signal.strips;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;

/** A table of strips, with what each of its plain words means. */
public record StripLabels(StripTable table, Map<String, Meaning> meanings) {
    /** A strip's label, as its table spells it. */
    public record Label(String text, Meaning meaning) {
        public static final Label NONE = new Label("", Meaning.NONE);
    }

    /** {@code positive} are the words for yes. Without them, every word must have a customary meaning. */
    public static StripLabels of(StripTable table, StripQuestion question, List<String> positive) {
        return new StripLabels(table, Meaning.of(table, question, positive));
    }

    public Label of(Path record) {
        return table.of(record)
                .map(row -> new Label(table.text(row.word()), Objects.requireNonNull(meanings.get(row.word()))))
                .filter(label -> label.meaning != Meaning.NONE)
                .orElse(Label.NONE);
    }

    /** Returns the table's words that have a meaning, as it spells them. */
    public List<String> words(Meaning meaning) {
        return table.words().keySet().stream()
                .filter(word -> meanings.get(word) == meaning)
                .map(table::text)
                .toList();
    }

    /** Says how the rows and the records match, and how the words were read. */
    public String sentence() {
        long blank = table.rows().values().stream()
                .filter(row -> meanings.get(row.word()) == Meaning.NONE)
                .count();
        return table.sentence()
                + Stream.of(Meaning.YES, Meaning.NO, Meaning.NOISY)
                        .map(meaning -> Map.entry(
                                meaning,
                                table.words().keySet().stream()
                                        .filter(word -> meanings.get(word) == meaning && table.isUsed(word))
                                        .toList()))
                        .filter(some -> !some.getValue().isEmpty())
                        .map(some -> " Read as " + some.getKey().name().toLowerCase(Locale.ROOT) + ": "
                                + table.listed(some.getValue()) + ".")
                        .collect(Collectors.joining())
                + (blank == 0 ? "" : " Records whose row is empty or ambiguous: " + Decimal.grouped(blank) + ".");
    }
}
