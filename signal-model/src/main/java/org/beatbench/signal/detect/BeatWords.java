package org.beatbench.signal.detect;

import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;

/** How labels and outcomes are put into words, the same in the window and in reports. */
public final class BeatWords {
    private BeatWords() {}

    /** The short mark for a detector's label. A beat finder tells no classes apart, and an autoencoder only two. */
    public static String symbol(Detector detector, BeatClass label) {
        if (detector instanceof BeatFinder) {
            return "•";
        }
        return isTwoWay(detector) && label != BeatClass.N ? "Abn" : label.name();
    }

    /** What the detector says about a beat. */
    public static String label(Findings findings, ComparedBeat beat) {
        BeatClass label = findings.label(beat);
        Detector detector = findings.detection().detector();
        if (label == null) {
            return findings.detection().hasRun() ? "No beat" : "None has run";
        }
        if (detector instanceof BeatFinder) {
            return "A beat";
        }
        if (Float.isNaN(findings.score(beat))) {
            return "Not scored: the signal has a gap";
        }
        return name(detector, label);
    }

    public static String name(Detector detector, BeatClass label) {
        return isTwoWay(detector) && label != BeatClass.N ? "Abnormal" : label.title();
    }

    public static String outcome(Findings findings, ComparedBeat beat) {
        Outcome outcome = findings.outcome(beat);
        return outcome == Outcome.TRUE_NORMAL && findings.detection().detector() instanceof BeatFinder
                ? "Beat found"
                : outcome.title();
    }

    /** Both labels in a few characters, the reference's first. */
    public static String pair(Findings findings, ComparedBeat beat) {
        Annotation reference = beat.reference();
        BeatClass label = findings.label(beat);
        String said = label == null ? "none" : symbol(findings.detection().detector(), label);
        return reference == null && !beat.judged()
                ? said
                : (reference == null ? "none" : reference.symbol()) + " → " + said;
    }

    public static String mark(Annotation mark) {
        return mark.symbol() + "  " + mark.type().description()
                + (mark.text().isBlank() ? "" : ": " + mark.text().strip());
    }

    /** Whether the detector only tells normal from abnormal. */
    public static boolean isTwoWay(Detector detector) {
        return detector instanceof BeatClassifier classifier
                && classifier.model().classes().size() == 2;
    }
}
