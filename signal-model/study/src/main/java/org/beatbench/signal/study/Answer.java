package org.beatbench.signal.study;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Rhythm;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer says that a beat or a span is. It means the same under every detector, threshold and lead.
 *
 * @param label a beat's WFDB symbol or a rhythm's WFDB name, where the kind has one
 * @param added whether the reference had no beat here
 * @param noisy whether the beat is noisy as well as what the answer says
 * @param movedTo where the beat belongs, if the reviewer moved it
 * @param beside another beat within 150 ms that the reviewer saw and did not mean
 * @param time when it was given; a later tag or note leaves this alone
 */
public record Answer(
        Kind kind,
        String label,
        boolean added,
        boolean noisy,
        @Nullable Long movedTo,
        @Nullable Long beside,
        Instant time,
        Origin origin) {

    /** The sorts of answer. */
    public enum Kind {
        /** A beat of the labelled type. */
        BEAT,
        /** An abnormal beat whose type is not said. */
        ABNORMAL,
        /** A beat of which nothing more is said. */
        PRESENT,
        NO_BEAT,
        /** An artefact in the place of a beat or, over a span, noise. */
        ARTEFACT,
        AMBIGUOUS,
        /** A span of the labelled rhythm. */
        RHYTHM,
        /** A whole strip that shows what is asked for. The label is the word for that. */
        YES,
        NO,
        /** A whole strip that is too noisy to tell. */
        NOISY,
        /** A verdict for the reference without its label, from a version 1 study or a CSV file. */
        AS_REFERENCE,
        /** A verdict from the same sources that points to no label at all. It changes nothing, and needs an answer. */
        UNSETTLED
    }

    public static Answer of(Kind kind, String label, Instant time, Origin origin) {
        return new Answer(kind, label, false, false, null, null, time, origin);
    }

    public Answer as(Kind otherKind, String otherLabel) {
        return new Answer(otherKind, otherLabel, added, noisy, movedTo, beside, time, origin);
    }

    /** Returns the answer that a label stands for, written as in {@link Origin}; this answer if the label is empty. */
    public Answer named(String shown) {
        return switch (shown) {
            case "" -> this;
            case Origin.NONE -> as(Kind.NO_BEAT, "");
            case Origin.BEAT -> as(Kind.PRESENT, "");
            case Origin.ABNORMAL -> as(Kind.ABNORMAL, "Q");
            default -> as(shown.startsWith("(") ? Kind.RHYTHM : Kind.BEAT, shown);
        };
    }

    public Answer withMove(@Nullable Long to) {
        return new Answer(kind, label, added && to == null, noisy, to, beside, time, origin);
    }

    public Answer withBeside(@Nullable Long other) {
        return new Answer(kind, label, added, noisy, movedTo, other, time, origin);
    }

    public Answer withNoise(boolean other) {
        return new Answer(kind, label, added, other && isBeat(), movedTo, beside, time, origin);
    }

    public Answer withoutLabel() {
        return as(kind, "");
    }

    public Answer withTime(Instant other) {
        return new Answer(kind, label, added, noisy, movedTo, beside, other, origin);
    }

    public Answer withOrigin(Origin other) {
        return new Answer(kind, label, added, noisy, movedTo, beside, time, other);
    }

    public boolean isSettled() {
        return kind != Kind.UNSETTLED;
    }

    /** Whether it says more than that there is a beat. */
    public boolean saysWhatItIs() {
        return isSettled() && kind != Kind.PRESENT;
    }

    /** Whether it says that there is a beat. */
    public boolean isBeat() {
        return kind == Kind.BEAT || kind == Kind.ABNORMAL || kind == Kind.PRESENT;
    }

    /** Returns what the answer says, as the label that any other side would give. */
    public BeatLabel meaning() {
        return switch (kind) {
            case BEAT -> type().map(BeatLabel::of).orElse(BeatLabel.UNKNOWN);
            case ABNORMAL -> BeatLabel.ABNORMAL;
            case PRESENT -> BeatLabel.UNTYPED;
            case NO_BEAT -> BeatLabel.NO_BEAT;
            case ARTEFACT, NOISY -> BeatLabel.ARTEFACT;
            case YES -> BeatLabel.YES;
            case NO -> BeatLabel.NO;
            case AMBIGUOUS -> BeatLabel.AMBIGUOUS;
            case RHYTHM -> label.startsWith(Rhythm.AF) ? BeatLabel.AF : BeatLabel.NOT_AF;
            case AS_REFERENCE, UNSETTLED -> BeatLabel.UNKNOWN;
        };
    }

    /** Returns the beat type that the answer names, if it names one. */
    public Optional<AnnotationType> type() {
        return kind == Kind.BEAT ? AnnotationType.beat(label) : Optional.empty();
    }

    /**
     * Whether the answer agrees with a label, comparing classes and not exact types. The label is written as in
     * {@link Origin}.
     */
    public boolean agreesWith(String shown) {
        return switch (shown) {
            case "" -> false;
            case Origin.NONE -> kind == Kind.NO_BEAT;
            case Origin.BEAT -> isBeat();
            case Origin.YES -> kind == Kind.YES;
            case Origin.NO -> kind == Kind.NO;
            case Origin.ABNORMAL -> kind == Kind.ABNORMAL || (kind == Kind.BEAT && !label.equals("N"));
            default ->
                switch (kind) {
                    case RHYTHM -> shown.startsWith("(") && label.startsWith(Rhythm.AF) == shown.startsWith(Rhythm.AF);
                    case ABNORMAL -> !shown.equals("N");
                    case PRESENT -> true;
                    // The classes' two customary mappings differ in the escape beats, and either will do.
                    case BEAT ->
                        Arrays.stream(ClassMapping.values())
                                .anyMatch(mapping -> AnnotationType.beat(label)
                                        .flatMap(mapping::classOf)
                                        .equals(AnnotationType.beat(shown).flatMap(mapping::classOf)));
                    default -> false;
                };
        };
    }
}
