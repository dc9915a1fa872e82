package org.beatbench.app.editing;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.Calipers;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.answering.Answering;
import org.beatbench.signal.study.answering.SpanAnswers;

/** Marks the stretch between the calipers, or else that of the listed beats, as a rhythm, as noise or as ambiguous. */
public record SpanEditing(Workspace workspace, Reviewing reviewing, Calipers calipers) {
    private static final double AROUND_BEAT_SECONDS = 0.15;

    /** {@code label} is a rhythm's WFDB name, and empty for the other kinds. */
    public void mark(Target.Kind kind, String label) {
        workspace.session().current().ifPresent(open -> {
            long[] listed = workspace.picks().inOpenRecord().getValue();
            long margin = open.sample(AROUND_BEAT_SECONDS);
            LongSummaryStatistics ends = calipers.spanProperty()
                    .get()
                    .map(span -> LongStream.of(
                            open.sample(span.fixed().seconds()),
                            open.sample(span.moving().seconds())))
                    .orElseGet(() ->
                            Arrays.stream(listed).flatMap(sample -> LongStream.of(sample - margin, sample + margin)))
                    .map(sample -> Math.max(0, Math.min(open.sample(open.duration()), sample)))
                    .summaryStatistics();
            if (ends.getMax() <= ends.getMin()) {
                workspace.remark("Show the span first: drag over it with Shift held, or list its beats.");
            } else if (calipers.spanProperty().get().isEmpty() && !isUnbroken(listed)) {
                workspace.remark(
                        "The listed beats do not follow one another, so they make no span. Drag over it with Shift held.");
            } else {
                mark(kind, label, ends.getMin(), ends.getMax());
                calipers.clear();
            }
        });
    }

    private boolean isUnbroken(long[] listed) {
        Comparison comparison = workspace.analysis().comparison();
        return comparison.firstFrom(listed[listed.length - 1]) - comparison.firstFrom(listed[0]) < listed.length;
    }

    /** Marks the samples from {@code from} up to {@code to} of the open record. */
    public void mark(Target.Kind kind, String label, long from, long to) {
        spans().ifPresent(spans -> {
            reviewing.record("Mark a span", List.of(spans.span(kind, label, from, to)));
            workspace.remark("Marked "
                    + ClockTime.length(
                            (to - from) / spans.answering().audited().record().rateHz()) + ". Undo takes it back.");
        });
    }

    /** Removes the reviewer's spans that hold the selected beat or a leg of the calipers. */
    public void remove() {
        workspace.session().current().ifPresent(open -> {
            List<Change> changes = Stream.concat(
                            workspace.selection().sample().stream().boxed(),
                            calipers
                                    .spanProperty()
                                    .get()
                                    .map(span -> open.sample(span.fixed().seconds()))
                                    .stream())
                    .flatMap(sample -> spans().orElseThrow().removeSpan(sample).stream())
                    .toList();
            if (changes.isEmpty()) {
                workspace.remark("Select a beat inside one of your spans first.");
            } else {
                reviewing.record("Remove a span", changes);
            }
        });
    }

    private Optional<SpanAnswers> spans() {
        return reviewing
                .ofOpenRecord()
                .getValue()
                .map(audited -> new Answering(audited, reviewing.now(), Origin.Given.SINGLY).spans());
    }
}
