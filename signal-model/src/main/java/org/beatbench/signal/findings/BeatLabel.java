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

/** What a summary takes a beat for. */
public enum BeatLabel {
    NORMAL(BeatClass.N),
    SUPRAVENTRICULAR(BeatClass.S),
    /** A detector's S within atrial fibrillation, where early beats are the rule. It is counted, but makes no pattern. */
    EARLY_IN_AF(BeatClass.S),
    VENTRICULAR(BeatClass.V),
    FUSION(BeatClass.F),
    PACED(BeatClass.Q),
    UNCLASSIFIED(BeatClass.Q),
    /** From a detector that only tells normal from abnormal. */
    ABNORMAL(BeatClass.Q),
    /** From a source that only finds beats. Annotation files call these N. */
    UNTYPED(BeatClass.N),
    /** Ambiguous, in noise or flutter that a reviewer marked, or unscored beside a gap. */
    LEFT_OUT(null);

    private final @Nullable BeatClass counted;

    BeatLabel(@Nullable BeatClass counted) {
        this.counted = counted;
    }

    /** The EC57 class that it counts towards. */
    public Optional<BeatClass> beatClass() {
        return Optional.ofNullable(counted);
    }

    /** Its name within a sentence. */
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

    /** The fusion of a paced and a normal beat counts as paced. */
    public static BeatLabel of(AnnotationType beat) {
        return beat.symbol().equals("/") || beat.symbol().equals("f")
                ? PACED
                : of(ClassMapping.EC57.classOf(beat).orElseThrow());
    }

    /** What a detector says of one of its beats. */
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
