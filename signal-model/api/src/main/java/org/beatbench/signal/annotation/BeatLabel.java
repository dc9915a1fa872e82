package org.beatbench.signal.annotation;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a beat is said to be, whether by a detector, a reference or a reviewer. Each label has one meaning, unlike the
 * class Q, which files and plugins use for several.
 */
public enum BeatLabel {
    NORMAL("N", "Normal", BeatClass.N),
    SUPRAVENTRICULAR("S", "Supraventricular", BeatClass.S),
    VENTRICULAR("V", "Ventricular", BeatClass.V),
    FUSION("F", "Fusion", BeatClass.F),
    PACED("P", "Paced", BeatClass.Q),
    UNCLASSIFIED("Q", "Other", BeatClass.Q),
    /** An abnormal beat whose type is not said. */
    ABNORMAL("Abn", "Abnormal", BeatClass.Q),
    /** A beat of which nothing more is said. Annotation files call it N. */
    UNTYPED("•", "A beat", BeatClass.N),
    /** A beat of which only the rhythm before it is said. */
    AF("AF", "AF", BeatClass.N),
    NOT_AF("Not AF", "Not AF", BeatClass.N),
    /** A whole strip that shows what is asked for. */
    YES("Yes", "Yes", null),
    NO("No", "No", null),
    UNSCORED("?", "Not scored", null),
    IN_FLUTTER("", "In flutter", null),
    ARTEFACT("X", "Artefact", null),
    AMBIGUOUS("?", "Ambiguous", null),
    NO_BEAT("–", "No beat", null),
    /** Nothing is said, or what is said is hidden. */
    UNKNOWN("", "", null);

    private final String symbol;
    private final String title;
    private final @Nullable BeatClass counted;

    BeatLabel(String symbol, String title, @Nullable BeatClass counted) {
        this.symbol = symbol;
        this.title = title;
        this.counted = counted;
    }

    public String symbol() {
        return symbol;
    }

    public String title() {
        return title;
    }

    /** Returns the label's name as it is written within a sentence. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Returns the EC57 class that this label counts towards; empty if such a beat does not count. */
    public Optional<BeatClass> beatClass() {
        return Optional.ofNullable(counted);
    }

    public boolean counts() {
        return counted != null;
    }

    /** Whether it says that the beat is not a normal one. */
    public boolean isAbnormal() {
        return counted != null && counted != BeatClass.N;
    }

    /** Returns the type that an annotation file gives such a beat. */
    public AnnotationType type() {
        return this == PACED
                ? AnnotationType.PACED
                : beatClass().orElse(BeatClass.Q).type();
    }

    public static BeatLabel of(BeatClass kind) {
        return switch (kind) {
            case N -> NORMAL;
            case S -> SUPRAVENTRICULAR;
            case V -> VENTRICULAR;
            case F -> FUSION;
            case Q -> UNCLASSIFIED;
        };
    }

    /** Returns the label of an annotated beat. The fusion of a paced and a normal beat counts as paced. */
    public static BeatLabel of(AnnotationType beat) {
        return beat.symbol().equals("/") || beat.symbol().equals("f")
                ? PACED
                : of(ClassMapping.EC57.classOf(beat).orElseThrow());
    }
}
