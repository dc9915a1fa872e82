package org.beatbench.signal.study;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.scoring.Outcome;

/**
 * One record's part of a sample: a seeded random draw from the suspects of one or more records.
 *
 * @param seed made the draw, and tells its parts from those of another
 * @param blind whether it mixes in items that are no suspects
 * @param records how many records have a part of it
 * @param kinds the kinds of error that it was drawn from; empty for all suspects
 * @param analysis the detector and its settings, in words
 * @param suspects a hash of the places of this record's suspects of those kinds
 * @param places the samples of the drawn items, in the order of reading
 */
public record Draw(
        long seed, boolean blind, int records, Set<Outcome> kinds, String analysis, int suspects, List<Long> places) {
    /** The text that ends a record's sample. It is not blank, so that it outweighs another reviewer's older draw. */
    public static final String NONE = "none";

    private static final Pattern TEXT = Pattern.compile(
            "seed=(\\d{1,18}) (open|blind) records=(\\d{1,9}) of=([a-z_+]*) by=(.*) suspects=([0-9a-f]{8}) at=([-\\d ]*+)end");

    /** Reads what {@link #text} wrote, and throws an {@code IllegalArgumentException} for any other text. */
    public static Optional<Draw> parse(String text) {
        if (text.equals(NONE)) {
            return Optional.empty();
        }
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("the column drawn is not as Beatbench wrote it");
        }
        return Optional.of(new Draw(
                Long.parseLong(parts.group(1)),
                parts.group(2).equals("blind"),
                Integer.parseInt(parts.group(3)),
                words(parts.group(4))
                        .map(word -> Outcome.valueOf(word.toUpperCase(Locale.ROOT)))
                        .collect(Collectors.toSet()),
                parts.group(5),
                HexFormat.fromHexDigits(parts.group(6)),
                words(parts.group(7)).map(Long::valueOf).toList()));
    }

    private static Stream<String> words(String text) {
        return Pattern.compile("[^ +]+").matcher(text).results().map(MatchResult::group);
    }

    /** Returns it as a study and a CSV file keep it. The last word shows that a spreadsheet has not cut it short. */
    public String text() {
        return "seed=" + seed + (blind ? " blind" : " open") + " records=" + records + " of="
                + kinds.stream()
                        .sorted()
                        .map(kind -> kind.name().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining("+"))
                + " by=" + analysis + " suspects=" + HexFormat.of().toHexDigits(suspects) + " at="
                + places.stream().map(place -> place + " ").collect(Collectors.joining()) + "end";
    }
}
