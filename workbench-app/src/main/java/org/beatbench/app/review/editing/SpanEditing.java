package org.beatbench.app.review.editing;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.app.paper.model.Calipers;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.Comparison;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.changes.ItemChanges;
import org.beatbench.signal.study.changes.SpanChanges;

/** Marks the stretch between the calipers, or else that of the listed beats, as a rhythm, as noise or as ambiguous. */
public record SpanEditing(
        Analysis analysis,
        Selection selection,
        ListedBeats listedBeats,
        Notices notices,
        OpenStudy openStudy,
        Snapshots snapshots,
        Calipers calipers) {
    private static final double AROUND_BEAT_SECONDS = 0.15;

    /** Marks the span. {@code label} is a rhythm's WFDB name, and empty for the other kinds. */
    public void mark(Target.Kind kind, String label) {
        analysis.open().ifPresent(open -> {
            long[] listed = listedBeats.inOpenRecord().getValue();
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
                notices.remark("Show the span first: drag over it with Shift held, or list its beats.");
            } else if (calipers.spanProperty().get().isEmpty() && !isUnbroken(listed)) {
                notices.remark(
                        "The listed beats do not follow one another, so they make no span. Drag over it with Shift held.");
            } else {
                mark(kind, label, ends.getMin(), ends.getMax());
                calipers.clear();
            }
        });
    }

    private boolean isUnbroken(long[] listed) {
        Comparison comparison = analysis.comparison();
        return comparison.firstFrom(listed[listed.length - 1]) - comparison.firstFrom(listed[0]) < listed.length;
    }

    /** Marks the samples from {@code from} up to {@code to} of the open record. */
    public void mark(Target.Kind kind, String label, long from, long to) {
        spans().ifPresent(spans -> {
            openStudy.record("Mark a span", List.of(spans.span(kind, label, from, to)));
            notices.remark("Marked "
                    + ClockTime.length(
                            (to - from) / spans.itemChanges().review().record().rateHz()) + ". Undo takes it back.");
        });
    }

    /** Removes the reviewer's spans that hold the selected beat or a leg of the calipers. */
    public void remove() {
        analysis.open().ifPresent(open -> {
            List<Change> changes = Stream.concat(
                            selection.sample().stream().boxed(),
                            calipers
                                    .spanProperty()
                                    .get()
                                    .map(span -> open.sample(span.fixed().seconds()))
                                    .stream())
                    .flatMap(sample -> spans().orElseThrow().removeSpan(sample).stream())
                    .toList();
            if (changes.isEmpty()) {
                notices.remark("Select a beat inside one of your spans first.");
            } else {
                openStudy.record("Remove a span", changes);
            }
        });
    }

    private Optional<SpanChanges> spans() {
        return snapshots.opened().map(review -> new ItemChanges(review, openStudy.now(), Origin.Given.SINGLY).spans());
    }
}
