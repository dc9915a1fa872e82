package org.beatbench.signal.scoring;

import java.util.Arrays;
import java.util.List;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;

/** Annotations written as words. */
final class Marks {
    private Marks() {}

    /**
     * Each word is a sample and then a symbol or a rhythm. A {@code #} declares a shutdown, and a plain {@code ~} ends
     * it.
     */
    static List<Annotation> of(String words) {
        return Arrays.stream(words.split(" "))
                .filter(word -> !word.isEmpty())
                .map(Marks::mark)
                .toList();
    }

    private static Annotation mark(String word) {
        String what = word.replaceFirst("^\\d+", "");
        long sample = Long.parseLong(word.substring(0, word.length() - what.length()));
        if (what.equals("#")) {
            return new Annotation(sample, AnnotationType.QUALITY, -1, 0, 0, "");
        }
        return what.startsWith("(") ? Annotation.rhythm(sample, what) : Annotation.of(sample, AnnotationType.of(what));
    }

    static Reference reference(String words, long length) {
        List<Annotation> marks = of(words);
        return new Reference("atr", new AnnotationSet(marks, List.of()), Rhythm.of(marks, length), List.of());
    }
}
