package org.beatbench.app.paper.strip;

import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.LostBands;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The lanes of the rhythm, the reference, the detector and the scores. */
record MarksPainter(OpenRecord open, Viewport viewport, Lanes lanes, ReviewedRecord review) {
    /** Below this many pixels a second, labels would overlap, so ticks are drawn instead. */
    static final double LEAST_PIXELS_A_SECOND = 30;

    private static final double CROWDED_PIXELS = 46;
    private static final double LETTER_PIXELS = 8;
    private static final double SELECTED_SECONDS = 0.3;

    private double x(long sample) {
        return viewport.x(open.seconds(sample));
    }

    private boolean roomy() {
        return viewport.pixelsPerSecond() >= LEAST_PIXELS_A_SECOND;
    }

    private <T> T visible(BiFunction<Long, Long, T> between) {
        return between.apply(
                open.sample(viewport.seconds(-20)), open.sample(viewport.end() + 20 / viewport.pixelsPerSecond()));
    }

    void selection(Pen pen, long sample, double top, double bottom) {
        double half = Math.max(3, SELECTED_SECONDS / 2 * viewport.pixelsPerSecond());
        pen.band(Ink.SELECTION, x(sample) - half, x(sample) + half, top, bottom - top);
    }

    /** The reference's rhythms as bands, and the episodes that the summary counts as bars under them. */
    void rhythms(Pen pen) {
        for (Rhythm rhythm : review.referenceRhythms()) {
            double left = Math.max(0, x(rhythm.from()));
            double right = Math.min(pen.width(), x(rhythm.to()));
            if (right > left) {
                pen.band(RhythmInk.of(rhythm), left, right - 1, 0, Lanes.RHYTHM);
                RhythmInk.name(pen, rhythm, left, right, Lanes.RHYTHM / 2);
            }
        }
        for (Rhythm episode : review.rhythms().counted()) {
            double right = Math.min(pen.width(), x(episode.to()));
            pen.band(RhythmInk.bar(episode), x(episode.from()), right, Lanes.RHYTHM - 2, 2);
            if (right - Math.max(0, x(episode.from())) > pen.width() / 4) {
                pen.caption(
                        RhythmInk.bar(episode),
                        episode.title() + source(episode),
                        right - 4,
                        Lanes.RHYTHM / 2 - 2,
                        TextAlignment.RIGHT);
            }
        }
    }

    private String source(Rhythm episode) {
        if (review.answers().periods(span -> !span.isDoubtful()).meets(episode.from() - 1, episode.to() + 1)) {
            return ", as reviewed";
        }
        return review.findings().detection().hasRun()
                        || review.referenceRhythms().isEmpty()
                ? ", detected"
                : "";
    }

    /** Marks in the detector's lane where no beats were sought.  */
    void lost(Pen pen) {
        LostBands.paint(pen, review.screening(), this::x, lanes.detectorTop() + 1, Lanes.LABELS - 2);
    }

    /** Paints a record that has no signal: a stroke for each beat or, when zoomed out, each interval as a height. */
    void beatsAlone(Pen pen) {
        Comparison comparison = open.unanalysed().findings().comparison();
        List<ComparedBeat> all = comparison.beats();
        double middle = (lanes.paperTop() + lanes.footTop()) / 2;
        double half = Math.min(30, middle - lanes.paperTop());
        int end = Math.min(all.size(), comparison.firstFrom(open.sample(viewport.end())) + 1);
        BitSet taken = new BitSet();
        for (int index = comparison.firstFrom(open.sample(viewport.start())); index < end; index++) {
            double x = x(all.get(index).sample());
            double seconds = index == 0
                    ? Double.NaN
                    : open.seconds(all.get(index).sample() - all.get(index - 1).sample());
            if (roomy()) {
                pen.fill(Ink.TRACE, Math.floor(x), middle - half, 2, 2 * half);

            } else if (seconds > 0 && x >= 0 && x < pen.width()) {
                int y = (int) (lanes.footTop() - 2 - (lanes.paperHeight() - Lanes.FOOT - 4) * Math.min(1, seconds / 2));
                int place = y * ((int) pen.width() + 1) + (int) x;
                if (!taken.get(place)) {
                    taken.set(place);
                    pen.speck(Ink.TRACE, (int) x, y, false);
                }
            }
        }
    }

    void referenceLabels(Pen pen) {
        double y = lanes.referenceMiddle();
        double taken = Double.NEGATIVE_INFINITY;
        for (Annotation mark : visible(review::referenceMarks)) {
            boolean unusual = mark.type().isBeat() && !mark.symbol().equals("N");
            // A mark that is not a beat is left out where it would overlap a neighbour.
            if (!mark.type().isBeat() && (x(mark.sample()) < taken || isCovered(mark))) {
                continue;
            }
            taken = x(mark.sample()) + LETTER_PIXELS;
            if (!roomy()) {
                if (unusual) {
                    pen.vertical(Ink.ABNORMAL, x(mark.sample()), y - 6, y + 6);
                }
            } else if (unusual) {
                pen.bold(Ink.ABNORMAL, mark.symbol(), x(mark.sample()), y, TextAlignment.CENTER);
            } else {
                pen.text(
                        mark.type().isBeat() ? Ink.TEXT : Ink.MUTED,
                        mark.symbol(),
                        x(mark.sample()),
                        y,
                        TextAlignment.CENTER);
            }
        }
    }

    private boolean isCovered(Annotation mark) {
        return open.reference()
                .beatNear(mark.sample(), open.sample(Math.min(1, LETTER_PIXELS / viewport.pixelsPerSecond())))
                .isPresent();
    }

    /** Paints the detector's labels. A disagreement gets a plate and a cross, so that it stands out without colour. */
    void detectorLabels(Pen pen) {
        if (review.hasStretches()) {
            episodes(pen);
            return;
        }
        Findings findings = review.findings();
        double y = lanes.detectorMiddle();
        // Missed beats in these periods get no label, since the band there already says why they are missed.
        Periods lost = findings.detection().lost();
        for (Item item : visible(review::items).toList()) {
            ComparedBeat beat = item.found().orElseThrow().beat();
            BeatLabel label = item.detector();
            boolean wrong = item.outcome().isError();
            double x = x(beat.detected() ? findings.detection().samples()[beat.detection()] : beat.sample());
            String symbol = beat.detected() ? label.symbol() : "";
            if (label == BeatLabel.UNKNOWN || (!beat.detected() && lost.contains(beat.sample()))) {
                continue;
            }
            if (!roomy()) {
                if (wrong || findings.flagged(beat)) {
                    pen.vertical(wrong ? Ink.ERROR : Ink.ABNORMAL, x, y - (wrong ? 8 : 3), y + (wrong ? 8 : 3));
                }
            } else if (wrong) {
                pen.badge(
                        Ink.ERROR,
                        Ink.ON_ERROR,
                        !beat.detected()
                                        && !isCrowded(findings, beat)
                                        && Math.min(x, pen.width() - x) > CROWDED_PIXELS / 2
                                ? "missed"
                                : symbol + "✗",
                        x,
                        y);
            } else if (findings.flagged(beat)) {
                pen.bold(Ink.ABNORMAL, symbol, x, y, TextAlignment.CENTER);
            } else {
                pen.text(Ink.TEXT, symbol, x, y, TextAlignment.CENTER);
            }
        }
    }

    /** Whether a neighbour's label would run into a long one. */
    private boolean isCrowded(Findings findings, ComparedBeat beat) {
        long near = open.sample(CROWDED_PIXELS / viewport.pixelsPerSecond());
        return findings.comparison().firstFrom(beat.sample() + near)
                        - findings.comparison().firstFrom(beat.sample() - near)
                > 1;
    }

    /** AF as a band like the reference's, with a bar under each stretch where the two differ. */
    private void episodes(Pen pen) {
        Findings findings = review.findings();
        List<ComparedBeat> beats = findings.beats();
        int end = Math.min(beats.size(), findings.comparison().firstFrom(open.sample(viewport.end())) + 1);
        double top = lanes.detectorMiddle() - Lanes.LABELS / 2 + 1;
        for (int index = findings.comparison().firstFrom(open.sample(viewport.start())); index < end; index++) {
            Item item = review.item(index);
            Stretch stretch = item.stretch().orElseThrow();
            double left = Math.max(0, x(stretch.from()));
            double right = Math.min(pen.width(), x(stretch.to()));
            boolean wrong = item.outcome().isError();
            if (item.isFlagged()) {
                pen.band(Ink.AF_BAND, left, right, top, Lanes.LABELS - 2);
            }
            if (wrong) {
                pen.band(Ink.ERROR, left, right, top + Lanes.LABELS - 5, 3);
            }
            String text = wrong ? "✗ " + item.words().outcome() : item.words().detector();
            if (right - left > 20 && pen.textWidth(text) + 8 < right - left) {
                pen.text(wrong ? Ink.ERROR : Ink.TEXT, text, left + 4, top + 8, TextAlignment.LEFT);
            }
            index = stretch.last();
        }
    }

    /**
     * Paints the scores, with the threshold at half height if it is at most 0.5. A score above the top of the lane ends
     * in an arrow.
     */
    void scores(Pen pen, Findings findings) {
        double bottom = lanes.ownTop() + Lanes.SCORES - 1;
        double range = Lanes.SCORES - 6;
        double top = Math.max(1e-4, Math.min(1, 2 * findings.threshold()));

        for (Item beat : visible(review::items).toList()) {
            float score = beat.score();
            if (Float.isFinite(score)) {
                Ink ink = beat.isFlagged() ? Ink.ABNORMAL : Ink.MUTED;
                double x = Math.floor(x(beat.sample()));
                double y = bottom - range * Math.min(1, score / top);
                pen.vertical(ink, x, y, roomy() ? bottom : y + 2);
                if (roomy() && score > top) {
                    pen.text(ink, "▲", x + 0.5, y, TextAlignment.CENTER);
                } else if (roomy()) {
                    pen.dot(ink, x + 0.5, y, 2.5);
                }
            }
        }
        double line = bottom - range * findings.threshold() / top;
        pen.dashed(Ink.ACCENT, 0, line, pen.width(), line);
    }
}
