package org.beatbench.app.review;

import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.StripOverlay;
import org.beatbench.app.strip.Viewport;
import org.beatbench.signal.rhythm.Stretch;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Said;

/** The reviewers' marks at the top of the paper, and spans at its bottom. */
public record ReviewMarks(Workspace workspace, Reviewing reviewing) implements StripOverlay {
    private static final double LEAST_PIXELS_A_SECOND = 30;
    private static final double SPAN_HEIGHT = 14;
    private static final double BADGE_HEIGHT = 18;
    private static final int NAME_LETTERS = 6;

    @Override
    public ObservableValue<?> changes() {
        return reviewing.ofOpenRecord();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        OpenRecord open = workspace.session().current().orElse(null);
        Reviewed review =
                reviewing.ofOpenRecord().getValue().map(Audited::review).orElse(null);
        if (open == null || review == null) {
            return;
        }
        LongToDoubleFunction x = sample -> viewport.x(open.seconds(sample));
        review.spans()
                .forEach(span -> span(
                        pen,
                        span.answer(),
                        x.applyAsDouble(span.from()),
                        x.applyAsDouble(span.to()),
                        paperTop,
                        paperBottom));
        selectedStretch()
                .ifPresent(stretch -> pen.band(
                        Ink.ACCENT,
                        x.applyAsDouble(stretch.from()),
                        x.applyAsDouble(stretch.to()),
                        paperBottom - 3,
                        3));
        double taken = Double.NEGATIVE_INFINITY;
        for (Place place : review.places()
                .subMap(open.sample(viewport.start() - 2), open.sample(viewport.end() + 2))
                .values()) {
            double at = x.applyAsDouble(place.position());
            if (viewport.pixelsPerSecond() < LEAST_PIXELS_A_SECOND) {
                pen.fill(Ink.REVIEW, Math.floor(at) - 1, paperTop + 2, 3, 5);
                continue;
            }
            if (place.position() != place.sample()
                    || (place.beat() == null
                            && place.answer().filter(Answer::isBeat).isPresent())) {
                pen.dashed(Ink.REVIEW, at, paperTop, at, paperBottom);
            }
            String sign = sign(review.reader(), place.counting(), Optional.of(place));
            double half = pen.textWidth(sign) * 0.6 + 4;
            // A badge that would cover the one before it goes a line lower.
            boolean lower = at - half < taken;
            taken = lower ? taken : at + half;
            pen.badge(Ink.REVIEW, Ink.ON_ERROR, sign, at, paperTop + 9 + (lower ? BADGE_HEIGHT : 0));
        }
    }

    /** What an answer would hold for. It has no label, so blind mode shows it too. */
    private Optional<Stretch> selectedStretch() {
        return workspace
                .analysis()
                .findings()
                .filter(findings -> findings.detection().isRhythmic())
                .flatMap(findings -> workspace.selection().beat().map(beat -> Stretch.around(findings, beat)));
    }

    private static void span(Pen pen, Answer answer, double left, double right, double paperTop, double paperBottom) {
        double line = paperBottom - SPAN_HEIGHT - 2;
        pen.band(
                answer.kind() == Answer.Kind.RHYTHM ? Ink.SELECTION : Ink.SHADE,
                left,
                right,
                paperTop,
                paperBottom - paperTop);
        pen.band(Ink.REVIEW, left, right, line, 2);
        String title = AnswerWords.phrase(answer, true);
        if (Math.min(pen.width(), right) - Math.max(0, left) > pen.textWidth(title) / 2) {
            pen.bold(Ink.REVIEW, title, Math.max(0, left) + 3, line - SPAN_HEIGHT / 2, TextAlignment.LEFT);
        }
    }

    /** An answer in a few characters, with another reviewer's name and signs for a conflict, tags and a note. */
    public static String sign(String reader, Optional<Said> said, Optional<Place> place) {
        return Stream.of(
                        said.filter(known -> !known.reviewer().equals(reader))
                                .map(known -> known.reviewer()
                                                .codePoints()
                                                .limit(NAME_LETTERS)
                                                .mapToObj(Character::toString)
                                                .collect(Collectors.joining())
                                        + ":"),
                        said.map(known -> AnswerWords.sign(
                                known.answer(), known.entry().target().isSpan())),
                        place.filter(Place::isConflict).map(known -> "≠"),
                        place.filter(known -> !known.tags().isEmpty()).map(known -> "#"),
                        place.filter(Place::hasNote).map(known -> "✎"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }
}
