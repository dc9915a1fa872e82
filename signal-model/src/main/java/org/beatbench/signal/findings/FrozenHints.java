package org.beatbench.signal.findings;

import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.detect.Hints;

/**
 * Hints as a study keeps them, so that later answers leave them alone. The text has a word for each beat: N, P or V,
 * followed by its sample.
 */
public record FrozenHints(String text) {
    /** This text is not blank, so that a reviewer can choose no hints where another has chosen some. */
    public static final FrozenHints NONE = new FrozenHints("none");

    private static final String LETTERS = "NPV";

    public static FrozenHints of(NavigableMap<Long, Hints.Kind> bySample) {
        return bySample.isEmpty() ? NONE : new FrozenHints(bySample.entrySet().stream().map(hint -> LETTERS.charAt(hint.getValue().ordinal()) + hint.getKey().toString()).collect(Collectors.joining(" ")));
    }

    Hints thawed() {
        NavigableMap<Long, Hints.Kind> bySample = new TreeMap<>();
        Pattern.compile("([NPV])(-?\\d{1,18})").matcher(text).results().forEach(word -> bySample.put(Long.valueOf(word.group(2)), Hints.Kind.values()[LETTERS.indexOf(word.group(1))]));
        return new Hints(bySample);
    }
}
