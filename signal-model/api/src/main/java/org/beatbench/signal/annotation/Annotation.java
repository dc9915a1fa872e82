package org.beatbench.signal.annotation;

/** One mark in a record. The sample may be negative, as in some INCART files; the text is empty if there is none. */
public record Annotation(long sample, AnnotationType type, int subtype, int channel, int number, String text) {
    public static Annotation of(long sample, AnnotationType type) {
        return new Annotation(sample, type, 0, 0, 0, "");
    }

    /** Returns the mark that starts a rhythm. The text names it as WFDB does, such as {@code (AFIB}. */
    public static Annotation rhythm(long sample, String text) {
        return new Annotation(sample, AnnotationType.RHYTHM, 0, 0, 0, text);
    }

    public String symbol() {
        return type.symbol();
    }
}
