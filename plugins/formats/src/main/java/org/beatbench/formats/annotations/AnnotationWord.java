package org.beatbench.formats.annotations;

/** The 16-bit word of an annotation file: a code in the high six bits, a time step or an argument in the low ten. */
final class AnnotationWord {
    static final int SKIP = 59;
    static final int NUMBER = 60;
    static final int SUBTYPE = 61;
    static final int CHANNEL = 62;
    static final int TEXT = 63;
    static final int ARGUMENT_BITS = 10;
    static final int MAX_ARGUMENT = (1 << ARGUMENT_BITS) - 1;

    private AnnotationWord() {}
}
