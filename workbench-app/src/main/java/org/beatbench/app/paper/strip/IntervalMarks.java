package org.beatbench.app.paper.strip;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.rhythm.RhythmEvents;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Span;

/** The RR interval and the rate between each two beats, as the review has them. */
record IntervalMarks(OpenRecord open, Viewport viewport, Lanes lanes, Periods gaps) {
    private static final double LEAST_PIXELS = 24;
    private static final double MARGIN_SECONDS = 60;

    /**
     * Paints the intervals and rates. Blind mode uses the detector's beats, which give nothing of the reference away.
     */
    void paint(Pen pen, Audited audited, boolean blind) {
        if (viewport.pixelsPerSecond() < MarksPainter.LEAST_PIXELS_A_SECOND) {
            return;
        }
        long first = open.sample(viewport.start() - MARGIN_SECONDS);
        long last = open.sample(viewport.end() + MARGIN_SECONDS);
        long[] found = audited.findings().detection().samples();
        long[] beats = blind && audited.findings().detection().hasRun()
                ? Arrays.copyOfRange(
                        found,
                        Sorted.firstWhere(found.length, beat -> found[beat] >= first),
                        Sorted.firstWhere(found.length, beat -> found[beat] > last))
                : audited.review().beats(first, last).stream()
                        .mapToLong(beat -> beat.mark().sample())
                        .toArray();
        for (int beat = 1; beat < beats.length; beat++) {
            double left = Math.max(0, viewport.x(open.seconds(beats[beat - 1])));
            double right = Math.min(pen.width(), viewport.x(open.seconds(beats[beat])));
            double seconds = open.seconds(beats[beat] - beats[beat - 1]);
            if (right - left >= LEAST_PIXELS + (seconds >= 1 ? 7 : 0)
                    && !gaps.meets(beats[beat - 1], beats[beat])
                    && !isBroken(audited, beats[beat - 1], beats[beat], blind)) {
                boolean pause = seconds >= RhythmEvents.PAUSE_SECONDS;
                pen.text(
                        pause ? Ink.ABNORMAL : Ink.MUTED,
                        Long.toString(Math.round(1000 * seconds)),
                        (left + right) / 2,
                        lanes.intervalMiddle(),
                        TextAlignment.CENTER);
                pen.text(
                        Ink.MUTED,
                        lanes.scores() ? "" : Long.toString(Math.round(60 / seconds)),
                        (left + right) / 2,
                        lanes.rateMiddle(),
                        TextAlignment.CENTER);
            }
        }
    }

    /**
     * Returns whether ventricular flutter or a reviewer's noise span lies between two beats, so that the time between
     * them is no RR interval.
     */
    private static boolean isBroken(Audited audited, long from, long to, boolean blind) {
        List<Annotation> marks = audited.reference().marks().all();
        return audited.review()
                        .spanAt((from + to) / 2)
                        .map(Span::answer)
                        .filter(answer -> answer.kind() == Answer.Kind.ARTEFACT
                                || EventKind.ofRhythm(answer.label()).equals(Optional.of(EventKind.VF)))
                        .isPresent()
                || (!blind
                        && marks
                                .subList(
                                        Sorted.firstFrom(marks, Annotation::sample, (double) from),
                                        Sorted.firstFrom(marks, Annotation::sample, (double) to))
                                .stream()
                                .anyMatch(mark -> mark.symbol().equals("[")
                                        || mark.symbol().equals("!")));
    }
}
