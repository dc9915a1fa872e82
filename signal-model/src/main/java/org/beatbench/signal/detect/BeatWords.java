package org.beatbench.signal.detect;

import java.util.Locale;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;

/** How labels and outcomes are put into words, the same in the window and in reports. */
public final class BeatWords {
    private BeatWords() {}

    /**
     * Returns the short mark for a detector's label. A beat finder tells no classes apart, and an autoencoder only two.
     */
    public static String symbol(Detector detector, BeatClass label) {
        if (detector instanceof BeatFinder) {
            return "•";
        }
        if (detector instanceof RhythmClassifier) {
            return label == BeatClass.N ? "Not AF" : "AF";
        }
        return isTwoWay(detector) && label != BeatClass.N ? "Abn" : label.name();
    }

    /** Returns the short mark for a scored beat. The score tells a paced beat from one that was not scored. */
    public static String symbol(Detector detector, BeatClass label, float score) {
        return isPaced(detector, label, score) ? "P" : symbol(detector, label);
    }

    public static String name(Detector detector, BeatClass label, float score) {
        return isPaced(detector, label, score) ? "Paced" : name(detector, label);
    }

    public static boolean isPaced(Detector detector, BeatClass label, float score) {
        return label == BeatClass.Q && !Float.isNaN(score) && tellsPaced(detector);
    }

    public static boolean tellsPaced(Detector detector) {
        return detector instanceof BeatClassifier classifier && classifier.tellsPaced();
    }

    /** Returns the detector's label for a beat in words, or the reason why there is none. */
    public static String label(Findings findings, ComparedBeat beat) {
        BeatClass label = findings.label(beat);
        Detector detector = findings.detection().detector();
        if (label == null) {
            return findings.detection().hasRun() ? "No beat" + lostIn(findings, beat) : "None has run";
        }
        if (detector instanceof BeatFinder) {
            return "A beat";
        }
        if (Float.isNaN(findings.score(beat))) {
            if (detector instanceof SimpleDetector) {
                return "Not scored: the detector could not judge it";
            }
            return findings.detection().isRhythmic()
                    ? "Not scored: a gap, or too few beats"
                    : "Not scored: the signal has a gap";
        }
        return name(detector, label, findings.score(beat));
    }

    public static String name(Detector detector, BeatClass label) {
        if (detector instanceof RhythmClassifier) {
            return symbol(detector, label);
        }
        return isTwoWay(detector) && label != BeatClass.N ? "Abnormal" : label.title();
    }

    public static String outcome(Findings findings, ComparedBeat beat) {
        Outcome outcome = findings.outcome(beat);
        if (findings.detection().isRhythmic()) {
            return switch (outcome) {
                case FALSE_ALARM -> "False AF";
                case MISSED -> "Missed AF";
                case NOT_JUDGED -> label(findings, beat);
                default -> label(findings, beat) + ", agreed";
            };
        }
        if (findings.isPaced(beat) && !outcome.isError()) {
            return outcome == Outcome.TRUE_ALARM ? "Paced, agreed" : "Paced";
        }
        if (outcome == Outcome.NOT_JUDGED) {
            if (beat.reference() != null) {
                return "This type is not scored";
            }
            return findings.detection().detector() instanceof BeatFinder
                    ? "Beat found"
                    : findings.flagged(beat) ? "Flagged" : "Not flagged";
        }
        return outcome == Outcome.TRUE_NORMAL && findings.detection().detector() instanceof BeatFinder
                ? "Beat found"
                : outcome.title();
    }

    /** Returns the text of a beat's row in the audit queue. */
    public static String suspect(Findings findings, ComparedBeat beat) {
        return findings.detection().isRhythmic()
                ? outcome(findings, beat) + ", "
                        + ClockTime.length(Stretch.around(findings, beat).seconds())
                : pair(findings, beat);
    }

    /** Returns the reference's and the detector's label in a short phrase, such as "N called V". */
    public static String pair(Findings findings, ComparedBeat beat) {
        Annotation reference = beat.reference();
        BeatClass label = findings.label(beat);
        Detector detector = findings.detection().detector();
        String known = reference == null ? "" : reference.symbol().equals("/") ? "Paced" : reference.symbol();
        if (!findings.detection().hasRun()) {
            return known;
        }
        if (label == null) {
            return known + " beat not found" + lostIn(findings, beat);
        }
        if (findings.detection().isRhythmic()) {
            return symbol(detector, label);
        }
        if (detector instanceof BeatFinder) {
            return reference != null ? known + " beat found" : beat.judged() ? "Extra beat" : "Beat found";
        }
        String said = isTwoWay(detector) || findings.isPaced(beat)
                ? name(detector, label, findings.score(beat)).toLowerCase(Locale.ROOT)
                : label.name();
        if (reference == null) {
            return (beat.judged() ? "Extra beat, called " : "Called ") + said;
        }
        return findings.outcome(beat) == Outcome.MISSED ? known + " missed" : known + " called " + said;
    }

    /** Returns ", in VF" or ", in noise" if the screening kept the detector from seeking this beat; else "". */
    private static String lostIn(Findings findings, ComparedBeat beat) {
        return findings.detection()
                .input()
                .screening()
                .map(screening -> screening.fibrillation().contains(beat.sample())
                        ? ", in VF"
                        : screening.unreadable().contains(beat.sample()) ? ", in noise" : "")
                .orElse("");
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
