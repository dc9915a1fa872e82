package org.beatbench.signal.strips.audit;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.strips.DeviceCalls;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Measures one strip. Its call is yes if the record's summary has an event of the wanted kind in the window. */
record StripReading(StripQuestion question, AnalysedRecord beats) {
    /** A strip in which nothing is found is unreadable if more than this share of its window is. */
    private static final double MOST_LOST = 0.5;

    private Summary summary(Threshold threshold) {
        return ReviewedRecord.of(beats.at(threshold), StudyLog.NONE, "").sides().unreviewed();
    }

    private Periods.Period window() {
        return question.window(beats.byDetector().length(), beats.record().rateHz());
    }

    private boolean isFound(Summary summary) {
        Periods.Period window = window();
        return question.kinds().stream()
                .flatMap(kind -> summary.events(kind).stream())
                .anyMatch(event -> event.from() < window.to() && window.from() < event.to());
    }

    WholeStrip.Measures measure(Setup setup) {
        Summary summary = summary(Threshold.CARD);
        Periods.Period window = window();
        Periods unreadable = summary.pulse().unreadable();
        // No beats are sought in ventricular fibrillation, so nothing else can be ruled out there.
        Periods lost = unreadable.plus(
                question.kinds().contains(EventKind.VF)
                        ? Periods.NONE
                        : summary.side().episodes(EventKind.VF));
        boolean found = isFound(summary);
        boolean assessed = window.length() > 0
                && question.kinds().stream().anyMatch(summary::looksFor)
                && lost.within(window.from(), window.to()) <= MOST_LOST * window.length();
        float score = setup.detector() instanceof DeviceCalls calls
                ? calls.score(beats.record().path())
                : !found && !assessed
                        ? Float.NaN
                        : WholeStrip.isTunable(setup, question) ? score(found) : found ? 1 : 0;
        return new WholeStrip.Measures(
                beats.detection().lead(),
                score,
                question.isAlarm() || setup.detector() instanceof DeviceCalls ? score : meanOfAf(score),
                (float) summary.pulse().rates(window.from(), window.to()).mean(),
                (float) (100
                        - Confusion.percent(
                                unreadable.plus(beats.quality().unreadable()).within(window.from(), window.to()),
                                window.length())));
    }

    /**
     * Returns the threshold at which the event vanishes. The search starts from the card's threshold, so the call there
     * is the summary's even for a couplet, which a lower threshold can turn into a run.
     */
    private float score(boolean foundAtCard) {
        float card = beats.detection().threshold(Threshold.CARD);
        float[] scores = beats.detection().scores().scores();
        double[] steps = DoubleStream.concat(
                        DoubleStream.of(0), IntStream.range(0, scores.length).mapToDouble(beat -> scores[beat]))
                .filter(score -> Double.isFinite(score) && score > card == foundAtCard)
                .sorted()
                .distinct()
                .toArray();
        int gone = Sorted.firstWhere(steps.length, step -> !isFound(summary(new Threshold.Fixed((float) steps[step]))));
        return gone < steps.length ? (float) steps[gone] : 1;
    }

    /** One interval above the threshold makes a call of AF, so the mean of all says better how firm that is. */
    private float meanOfAf(float otherwise) {
        Periods.Period window = window();
        return (float) beats.survey().rhythm().stream()
                .flatMapToDouble(rhythm -> rhythm.beats().stream()
                        .filter(beat -> beat.sample() >= window.from() && beat.sample() < window.to())
                        .mapToDouble(rhythm::score))
                .filter(Double::isFinite)
                .average()
                .orElse(otherwise);
    }
}
