package org.beatbench.signal.strips;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.scoring.Outcome;

/**
 * A record as one item. Its findings have a single entry, at the start of the window, so that all that counts, ranks
 * and compares beats does the same for strips.
 */
public record WholeStrip(Findings findings) {
    private static final String FIRMNESS = "firmness";
    private static final String RATE = "rate";
    private static final String READABLE = "readable";

    /** What a detector says of a strip. */
    public enum Call {
        YES,
        NO,
        UNREADABLE;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What is measured in a strip's window.
     *
     * @param score the call is yes at any threshold below it; NaN if the strip is unreadable
     * @param firmness from 0 to 1, how firmly the detector says yes
     * @param readable the percentage of the window that can be read
     */
    public record Measures(int lead, float score, float firmness, float rate, float readable) {}

    /** Returns a strip's findings at the detector's own threshold. {@code labels} says where all labels come from. */
    public static Findings findings(
            EcgRecord record,
            Setup setup,
            StripQuestion question,
            Measures measures,
            StripLabels.Label label,
            String labels) {
        long start = question.window(record.length(), record.rateHz()).from();
        StripCaller caller = StripCaller.of(setup, question, labels);
        Detection detection = new Detection(
                record,
                caller,
                measures.lead,
                LeadBeats.of(setup.signal(record, measures.lead), new long[] {start}),
                setup.beats(),
                caller.engine(),
                new BeatScores(
                        new float[] {measures.score},
                        new BeatClass[] {Float.isNaN(measures.score) ? BeatClass.N : BeatClass.Q},
                        Map.of(
                                FIRMNESS,
                                new float[] {measures.firmness},
                                RATE,
                                new float[] {measures.rate},
                                READABLE,
                                new float[] {measures.readable}),
                        OptionalDouble.empty(),
                        any -> List.of()),
                List.of());
        return labelled(detection, label, detection.threshold(Threshold.CARD));
    }

    private static Findings labelled(Detection detection, StripLabels.Label label, float threshold) {
        long start = detection.samples()[0];
        boolean labelled = label.meaning() != Meaning.NONE;
        boolean judged = labelled && !Float.isNaN(detection.scores().scores()[0]);
        // The mark is a comment, whose text is the label and whose subtype is its meaning.
        Annotation mark = labelled
                ? new Annotation(start, AnnotationType.of("\""), label.meaning().ordinal(), 0, 0, label.text())
                : null;
        return new Findings(
                detection,
                new Comparison(
                        List.of(new ComparedBeat(
                                start,
                                mark,
                                0,
                                !judged ? null : label.meaning() == Meaning.YES ? BeatClass.Q : BeatClass.N,
                                judged)),
                        List.of()),
                threshold);
    }

    /** Returns the strip that some findings are of; empty if they are of beats. */
    public static Optional<WholeStrip> of(Findings findings) {
        return findings.detection().detector() instanceof StripCaller
                ? Optional.of(new WholeStrip(findings))
                : Optional.empty();
    }

    /** Whether a setup's threshold decides its calls. If not, every score is 0 or 1. */
    public static boolean isTunable(Setup setup, StripQuestion question) {
        return StripCaller.of(setup, question, "").hasScores();
    }

    /** Returns the findings as another label judges them. */
    public Findings with(StripLabels.Label label) {
        return labelled(findings.detection(), label, findings.threshold());
    }

    private ComparedBeat entry() {
        return findings.beats().get(0);
    }

    public StripQuestion question() {
        return ((StripCaller) findings.detection().detector()).question();
    }

    /** Says where the labels of this strip and its fellows come from, and how they were read. */
    public String labels() {
        return ((StripCaller) findings.detection().detector()).labels();
    }

    public Periods.Period window() {
        EcgRecord record = findings.detection().record();
        return question().window(record.length(), record.rateHz());
    }

    public StripLabels.Label label() {
        Annotation mark = entry().reference();
        return mark == null
                ? StripLabels.Label.NONE
                : new StripLabels.Label(mark.text(), Meaning.values()[mark.subtype()]);
    }

    public boolean isLabelled() {
        return entry().reference() != null;
    }

    public Outcome outcome() {
        return findings.outcome(entry());
    }

    public float score() {
        return findings.score(entry());
    }

    public Call call() {
        return Float.isNaN(score()) ? Call.UNREADABLE : findings.label(entry()) == BeatClass.N ? Call.NO : Call.YES;
    }

    /** Whether the call comes from a table, and not from the beats. */
    public boolean isOfDevice() {
        return ((StripCaller) findings.detection().detector()).inner() instanceof DeviceCalls;
    }

    /** Says why an unreadable strip has no call. */
    public String obstacle() {
        return isOfDevice()
                ? "the device gave no call"
                : window().length() == 0
                        ? "the record ends before the window"
                        : readable() < 50 ? "the signal is poor" : "too few beats were found to assess";
    }

    public float rate() {
        return detail(RATE);
    }

    public float readable() {
        return detail(READABLE);
    }

    /**
     * Returns how firmly the detector contradicts the label, from 0 to 1. Without a label, that is how firmly it says
     * yes.
     */
    public float doubt() {
        return call() == Call.UNREADABLE
                ? 0
                : label().meaning() == Meaning.YES ? 1 - detail(FIRMNESS) : detail(FIRMNESS);
    }

    private float detail(String name) {
        return Objects.requireNonNull(findings.detection().scores().details().get(name))[0];
    }
}
