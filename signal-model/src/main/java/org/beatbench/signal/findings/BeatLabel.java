package org.beatbench.signal.findings;

import java.util.Locale;
import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.jspecify.annotations.Nullable;

/** The type that a summary gives a beat. */
public enum BeatLabel {
    NORMAL(BeatClass.N),
    SUPRAVENTRICULAR(BeatClass.S),
    /**
     * A detector's S within atrial fibrillation, where early beats are the rule. It is counted, but makes no pattern.
     */
    EARLY_IN_AF(BeatClass.S),
    VENTRICULAR(BeatClass.V),
    FUSION(BeatClass.F),
    PACED(BeatClass.Q),
    UNCLASSIFIED(BeatClass.Q),
    /** An abnormal beat of a detector that only tells normal from abnormal. */
    ABNORMAL(BeatClass.Q),
    /** A beat of a source that only finds beats. Annotation files call these N. */
    UNTYPED(BeatClass.N),
    /**
     * A beat that is not counted: it is ambiguous, in noise or flutter that a reviewer marked, or unscored beside a
     * gap.
     */
    LEFT_OUT(null);

    private final @Nullable BeatClass counted;

    BeatLabel(@Nullable BeatClass counted) {
        this.counted = counted;
    }

    /** Returns the EC57 class that this label counts towards; empty for {@link #LEFT_OUT}. */
    public Optional<BeatClass> beatClass() {
        return Optional.ofNullable(counted);
    }

    /** Returns the label's name as it is written within a sentence. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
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

    /** Returns the detector's label for the beat with this index among its own. */
    public static BeatLabel of(Findings findings, int beat) {
        Detection detection = findings.detection();
        if (detection.detector() instanceof BeatFinder || detection.isRhythmic()) {
            return UNTYPED;
        }
        BeatClass kind = detection.scores().label(beat, findings.threshold());
        if (Float.isNaN(detection.scores().scores()[beat])) {
            return LEFT_OUT;
        }
        if (detection.isPaced(beat, findings.threshold())) {
            return PACED;
        }
        return kind == BeatClass.Q && BeatWords.isTwoWay(detection.detector()) ? ABNORMAL : of(kind);
    }
}
