package org.beatbench.signal.detect;

import java.util.List;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;

/** What a detector means by the classes N and Q. It turns them into labels, so that later code need not ask. */
public enum Vocabulary {
    BEATS(BeatLabel.UNTYPED, BeatLabel.UNTYPED),
    RHYTHM(BeatLabel.NOT_AF, BeatLabel.AF),
    TWO_WAY(BeatLabel.NORMAL, BeatLabel.ABNORMAL),
    WITH_PACED(BeatLabel.NORMAL, BeatLabel.PACED),
    CLASSES(BeatLabel.NORMAL, BeatLabel.UNCLASSIFIED),
    STRIPS(BeatLabel.NO, BeatLabel.YES);

    /** Marks a classifier whose detections hold one entry, which stands for the whole record. */
    public interface OfStrips {}

    private final BeatLabel forN;
    private final BeatLabel forQ;

    Vocabulary(BeatLabel forN, BeatLabel forQ) {
        this.forN = forN;
        this.forQ = forQ;
    }

    public static Vocabulary of(Detector detector) {
        if (!(detector instanceof BeatClassifier classifier)) {
            return detector instanceof BeatFinder ? BEATS : CLASSES;
        }
        if (classifier instanceof OfStrips) {
            return STRIPS;
        }
        if (classifier instanceof RhythmClassifier) {
            return RHYTHM;
        }
        return classifier.tellsPaced()
                ? WITH_PACED
                : switch (classifier.model().classes().size()) {
                    case 1 -> BEATS;
                    case 2 -> TWO_WAY;
                    default -> CLASSES;
                };
    }

    public BeatLabel label(BeatClass kind) {
        return kind == BeatClass.N ? forN : kind == BeatClass.Q ? forQ : BeatLabel.of(kind);
    }

    public BeatLabel label(BeatClass kind, float score) {
        return Float.isNaN(score) ? BeatLabel.UNSCORED : label(kind);
    }

    /** Returns the word for one of the things that are labelled and counted. */
    public String noun() {
        return this == STRIPS ? "strip" : "beat";
    }

    /** Returns the classes that a detector gives, N first. */
    public static List<BeatClass> classesOf(Detector detector) {
        return detector instanceof BeatClassifier classifier
                ? classifier.model().classes()
                : detector instanceof BeatFinder ? List.of(BeatClass.N) : List.of(BeatClass.values());
    }
}
