package org.beatbench.app.paper.strip;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.study.AnswerSigns;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Span;

/** The reviewers' answers in their lane, with their spans and added beats also on the paper. */
record ReviewMarks(OpenRecord open, Viewport viewport, Lanes lanes) {
    void paint(Pen pen, Placement review) {
        for (Span span : review.spans()) {
            if (x(span.to()) >= 0 && x(span.from()) <= pen.width()) {
                span(pen, span);
            }
        }
        List<Place> places = review.places(open.sample(viewport.start() - 2), open.sample(viewport.end() + 2));
        for (int index = 0; index < places.size(); index++) {
            Place place = places.get(index);
            double at = x(place.position());
            if (viewport.pixelsPerSecond() < MarksPainter.LEAST_PIXELS_A_SECOND) {
                pen.fill(Ink.REVIEW, Math.floor(at) - 1, lanes.ownMiddle() - 4, 3, 8);
                continue;
            }
            if (place.position() != place.sample()
                    || (!place.onBeat() && place.answer().filter(Answer::isBeat).isPresent())) {
                pen.dashed(Ink.REVIEW, at, lanes.paperTop(), at, lanes.footTop());
            }
            double room = IntStream.of(index - 1, index + 1)
                    .filter(other -> other >= 0 && other < places.size())
                    .mapToDouble(other -> Math.abs(x(places.get(other).position()) - at))
                    .min()
                    .orElse(pen.width());
            String sign = AnswerSigns.of(review.reader(), place.counting(), Optional.of(place));
            pen.badge(
                    Ink.REVIEW,
                    Ink.ON_ERROR,
                    pen.textWidth(sign) * 1.1 + 8 < room
                            ? sign
                            : place.answer()
                                    .map(answer -> answer.type()
                                            .map(AnnotationType::symbol)
                                            .orElse(
                                                    answer.isBeat()
                                                            ? "•"
                                                            : answer.meaning().symbol()))
                                    .orElse("#"),
                    at,
                    lanes.ownMiddle());
        }
    }

    /** Paints a bar over the stretch that an answer would apply to.  */
    void stretch(Pen pen, Stretch stretch) {
        pen.band(Ink.ACCENT, x(stretch.from()), x(stretch.to()), lanes.paperTop(), 3);
    }

    private double x(long sample) {
        return viewport.x(open.seconds(sample));
    }

    private void span(Pen pen, Span span) {
        double left = Math.max(0, x(span.from()));
        double right = Math.min(pen.width(), x(span.to()));
        if (span.isDoubtful()) {
            pen.band(Ink.SHADE, left, right, lanes.paperTop(), lanes.paperHeight());
        }
        pen.band(Ink.REVIEW, left, right, lanes.ownTop() + Lanes.LABELS - 2, 2);
        Stream.of(AnswerWords.phrase(span.answer(), true), AnswerWords.sign(span.answer(), true))
                .filter(text -> pen.textWidth(text) * 1.15 + 3 < right - left)
                .findFirst()
                .ifPresent(text -> pen.bold(Ink.REVIEW, text, left + 3, lanes.ownMiddle() - 1, TextAlignment.LEFT));
    }
}
