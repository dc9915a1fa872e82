package org.beatbench.signal.text;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the lines above a table say about it, as watches and chest straps write them. */
record TextPreamble(List<String> lines) {
    private static final Pattern RATE = Pattern.compile(
            "(?i)\\W*(?:sampl\\w*[ _]?(?:rate|freq\\w*)|frequency|rate|fs)(?: ?[(\\[]Hz[)\\]])?[\\s\"=:,;]+(\\d{1,7}(?:\\.\\d+|,\\d\\d?(?!\\d))?)(?![\\d,.]\\d)\\s*(k?)(?:hz|hertz)?\\W*");
    private static final Pattern UNIT = Pattern.compile("(?i)\\W*units?[\\s\"=:,;]+([^\\s\",;]{1,12})\\W*");

    static boolean isSetting(String line) {
        return line.length() < 200
                && (RATE.matcher(line).matches() || UNIT.matcher(line).matches());
    }

    private Optional<Matcher> first(Pattern pattern) {
        return lines.stream()
                .filter(TextPreamble::isSetting)
                .map(pattern::matcher)
                .filter(Matcher::matches)
                .findFirst();
    }

    OptionalDouble rateHz() {
        return first(RATE).stream()
                .mapToDouble(
                        found -> Cells.number(found.group(1)) * (found.group(2).isEmpty() ? 1 : 1000))
                .filter(rate -> rate > 0 && rate <= 1e6)
                .findFirst();
    }

    Optional<String> unit() {
        return first(UNIT).map(found -> found.group(1));
    }
}
