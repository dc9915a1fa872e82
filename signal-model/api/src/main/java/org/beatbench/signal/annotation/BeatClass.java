package org.beatbench.signal.annotation;

/** The five beat classes of ANSI/AAMI EC57. */
public enum BeatClass {
    N("Normal"),
    S("Supraventricular"),
    V("Ventricular"),
    F("Fusion"),
    Q("Other");

    private final String title;

    BeatClass(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Returns the annotation type that stands for this class in a detector's output. */
    public AnnotationType type() {
        return AnnotationType.beat(name()).orElseThrow();
    }
}
