package org.beatbench.formats.printed.lines;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.CommonLabel;

/** What printed labels mean: the usual spellings, and those that a user has mapped. Threads may share it. */
public final class Labels {
    private static final String IGNORE = "ignore";

    /** The user's mapping, by printed label. The value is empty for a label whose lines are ignored. */
    private final Map<String, Optional<CommonLabel>> mapped = new HashMap<>();

    private final Map<String, Optional<CommonLabel>> usual = new ConcurrentHashMap<>();

    /**
     * Parses a mapping: pairs such as {@code 0=N,1=V}, or the meanings of the class numbers from 0 on, such as
     * {@code N,S,V}.
     */
    public Labels(String mapping) {
        List<String> items = Pattern.compile(mapping.matches(".*[,;].*") ? "[,;]" : "(?<![=:\\s])\\s+(?![=:\\s])")
                .splitAsStream(mapping.strip())
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
        for (int index = 0; index < items.size(); index++) {
            String[] sides = items.get(index).split("\\s*[=:]\\s*", 2);
            String meaning = sides[sides.length - 1];
            Optional<CommonLabel> label = CommonLabel.named(meaning);
            if (label.isEmpty() && !meaning.equalsIgnoreCase(IGNORE)) {
                throw new SettingException("in the mapping, " + BadInputException.quoted(meaning)
                        + " is none of N, S, V, F, Q, AF, abnormal and " + IGNORE);
            }
            mapped.put(plain(sides.length == 2 ? sides[0] : Integer.toString(index)), label);
        }
    }

    /** Normalises a label for look-up. A spreadsheet may have turned the class number 1 into 1.0. */
    private static String plain(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceFirst("^(-?\\d+)[.,]0+(e\\+0+)?$", "$1");
    }

    boolean knows(String text) {
        return meaning(text).isPresent() || (!mapped.isEmpty() && mapped.containsKey(plain(text)));
    }

    /** Returns what a printed label means; empty if it is unknown or to be ignored. */
    Optional<CommonLabel> meaning(String text) {
        return usual.computeIfAbsent(text, key -> mapped.getOrDefault(plain(key), CommonLabel.named(key)));
    }
}
