package org.beatbench.signal.strips;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.BeatLabel;

/** What a word in a table of strips means. */
public enum Meaning {
    YES,
    NO,
    /** As a label, this counts as no. As a device's call, it is unreadable. */
    NOISY,
    /** The strip has no label. */
    NONE;

    private static final Map<Meaning, String> ANY = Map.of(
            YES, "1|y|yes|true|true alarm|pos|positive",
            NO, "0|n|no|false|false alarm|neg|negative|normal|sinus|sinus rhythm|normal sinus rhythm|sr|nsr",
            NOISY, "~|noise|noisy|unreadable|inconclusive|poor recording|artefact|artifact",
            NONE, "|\\?|-|n/a|#n/a|na|nan|null|ambiguous");

    private static final Map<Meaning, String> OF_AF =
            Map.of(YES, "a|(possible )?(af|afib|atrial fibrillation)", NO, "o|other|(not|non|no)[ _-]?(af|afib)");

    /** Returns the label that an answer gives a strip. */
    public static Meaning of(BeatLabel answered) {
        return switch (answered) {
            case YES -> YES;
            case NO -> NO;
            case ARTEFACT -> NOISY;
            default -> NONE;
        };
    }

    /** Returns a word as it is compared: in lower case, and a whole number without decimals. */
    public static String plain(String word) {
        return word.replaceAll("[\\s\\u00A0]+", " ")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^(\\d+)[.,]0+$", "$1");
    }

    /** Returns what a plain word customarily means for a question; empty if it has no such meaning. */
    public static Optional<Meaning> customary(String word, StripQuestion question) {
        return Stream.of(ANY, question.isAlarm() ? Map.<Meaning, String>of() : OF_AF)
                .flatMap(known -> known.entrySet().stream())
                .filter(known -> word.matches(known.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /**
     * Returns the meaning of each of a table's plain words, and fails if that would take a guess. If the table has one
     * of the {@code positive} words, all others mean no.
     */
    static Map<String, Meaning> of(StripTable table, StripQuestion question, List<String> positive) {
        List<String> named = positive.stream().map(Meaning::plain).toList();
        boolean told = named.stream().anyMatch(table.words()::containsKey);
        boolean usualYes =
                named.stream().allMatch(word -> customary(word, question).equals(Optional.of(YES)));
        Map<String, Meaning> meanings = new HashMap<>();
        for (String word : table.words().keySet()) {
            Optional<Meaning> usual =
                    customary(word, question).filter(meaning -> meaning != YES || (usualYes && !told));
            (named.contains(word) ? Optional.of(YES) : told ? usual.or(() -> Optional.of(NO)) : usual)
                    .ifPresent(meaning -> meanings.put(word, meaning));
        }
        List<String> unknown = table.words().keySet().stream()
                .filter(word -> !meanings.containsKey(word) && table.isUsed(word))
                .toList();
        if (!unknown.isEmpty()) {
            throw new BadInputException(
                    table.file(),
                    (named.isEmpty()
                                    ? "it is not known what " + table.listed(unknown) + " "
                                            + (unknown.size() == 1 ? "means" : "mean") + " for " + question.title()
                                    : "none of its labels is " + String.join(" or ", positive))
                            + "; name the words for yes with --positive, which holds for labels and calls alike. Its words are "
                            + table.listed(List.copyOf(table.words().keySet())));
        }
        return meanings;
    }
}
