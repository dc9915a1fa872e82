package org.beatbench.app.review;

import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.StripOverlay;
import org.beatbench.app.strip.Viewport;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.audit.RecordReviews;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;

/** The reviewer's marks at the top of the paper, and spans at its bottom. */
public record ReviewMarks(Workspace workspace, Reviewing reviewing) implements StripOverlay {
    private static final double LEAST_PIXELS_A_SECOND = 30;
    private static final double SPAN_HEIGHT = 14;

    @Override
    public ObservableValue<?> changes() {
        return reviewing.ofOpenRecord();
    }

    @Override
    public void paint(Pen pen, Viewport viewport, double paperTop, double paperBottom) {
        RecordReviews reviews = reviewing.ofOpenRecord().getValue();
        workspace.session().current().ifPresent(open -> {
            LongToDoubleFunction x = sample -> viewport.x(open.seconds(sample));
            reviews.spans()
                    .forEach(span -> span(
                            pen,
                            span,
                            x.applyAsDouble(span.target().sample()),
                            x.applyAsDouble(RecordReviews.endOf(span)),
                            paperTop,
                            paperBottom));
            reviews.beats()
                    .subMap(open.sample(viewport.start() - 2), open.sample(viewport.end() + 2))
                    .forEach((sample, entry) -> {
                        double at = x.applyAsDouble(
                                Objects.requireNonNullElse(entry.decision().to(), sample));
                        if (viewport.pixelsPerSecond() < LEAST_PIXELS_A_SECOND) {
                            pen.fill(Ink.REVIEW, Math.floor(at) - 1, paperTop + 2, 3, 5);
                            return;
                        }
                        if (entry.decision().edit() == Decision.Edit.MOVE
                                || (entry.decision().edit() == Decision.Edit.ADD
                                        && open.reference().hasBeats())) {
                            pen.dashed(Ink.REVIEW, at, paperTop, at, paperBottom);
                        }
                        pen.badge(
                                Ink.REVIEW,
                                Ink.ON_ERROR,
                                sign(entry.decision(), open.reference().hasBeats()),
                                at,
                                paperTop + 9);
                    });
        });
    }

    private static void span(Pen pen, Entry span, double left, double right, double paperTop, double paperBottom) {
        double line = paperBottom - SPAN_HEIGHT * (span.target().kind() == Target.Kind.RHYTHM ? 1 : 0) - 2;
        pen.band(
                span.target().kind() == Target.Kind.RHYTHM ? Ink.SELECTION : Ink.SHADE,
                left,
                right,
                paperTop,
                paperBottom - paperTop);
        pen.band(Ink.REVIEW, left, right, line, 2);
        if (right > 0 && left < pen.width() && right - left > 12) {
            pen.bold(Ink.REVIEW, title(span), Math.max(0, left) + 3, line - SPAN_HEIGHT / 2, TextAlignment.LEFT);
        }
    }

    public static String title(Entry span) {
        return switch (span.target().kind()) {
            case RHYTHM ->
                new Rhythm(0, 0, span.decision().label()).title()
                        + Optional.ofNullable(span.decision().verdict())
                                .map(verdict -> "? " + verdict.title())
                                .orElse("");
            case NOISE -> "Noise";
            case AMBIGUOUS -> "Ambiguous";
            case BEAT -> "Beat";
        };
    }

    /** A decision in a few characters. Without reference beats every labelled beat counts as added, which needs no saying. */
    public static String sign(Decision decision, boolean hasReference) {
        Verdict verdict = decision.verdict();
        Decision.Edit edit = decision.edit();
        String answer = verdict == null
                ? ""
                : switch (verdict) {
                    case REFERENCE -> "Ref";
                    case DETECTOR -> "Det";
                    case AMBIGUOUS -> "?";
                    case ARTEFACT -> "Art";
                };
        String change = edit == null
                ? ""
                : switch (edit) {
                    case ADD -> hasReference ? "+" : "";
                    case DELETE -> "deleted";
                    case MOVE -> "↔";
                };
        return Stream.of(
                        answer,
                        change + decision.label(),
                        decision.tags().isEmpty() ? "" : "#",
                        decision.note().isEmpty() ? "" : "✎")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" "));
    }
}
