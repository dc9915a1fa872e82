package org.beatbench.signal.events;

import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.detect.Hints;

/**
 * Hints as a study keeps them, so that later answers leave them alone. The text has a word for each beat: N, P or V
 * for a hint, or K for an answered suspect that is kept in the queue, followed by its sample.
 */
public record FrozenHints(String text) {
    /** This text is not blank, so that a reviewer can choose no hints where another has chosen some. */
    public static final FrozenHints NONE = new FrozenHints("none");

    private static final String LETTERS = "NPV";

    public static FrozenHints of(NavigableMap<Long, Hints.Kind> bySample) {
        return bySample.isEmpty()
                ? NONE
                : new FrozenHints(bySample.entrySet().stream()
                        .map(hint -> LETTERS.charAt(hint.getValue().ordinal())
                                + hint.getKey().toString())
                        .collect(Collectors.joining(" ")));
    }

    /** Returns these hints with the samples of the beats to keep in the queue. */
    public FrozenHints keeping(LongStream samples) {
        return new FrozenHints(text + samples.mapToObj(sample -> " K" + sample).collect(Collectors.joining()));
    }

    NavigableSet<Long> kept() {
        return words("K").map(word -> Long.valueOf(word.group(2))).collect(Collectors.toCollection(TreeSet::new));
    }

    private Stream<MatchResult> words(String letters) {
        return Pattern.compile("([" + letters + "])(-?\\d{1,18})").matcher(text).results();
    }

    public Hints thawed() {
        NavigableMap<Long, Hints.Kind> bySample = new TreeMap<>();
        words(LETTERS)
                .forEach(word ->
                        bySample.put(Long.valueOf(word.group(2)), Hints.Kind.values()[LETTERS.indexOf(word.group(1))]));
        return new Hints(bySample);
    }
}
