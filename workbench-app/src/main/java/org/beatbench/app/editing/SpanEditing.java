package org.beatbench.app.editing;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.Calipers;
import org.beatbench.signal.audit.RecordReviews;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Target;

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
                return;
            }
            reviewing.record(
                    "Mark a span",
                    List.of(new Change(
                            new Target(open.key(), kind, ends.getMin()),
                            open.record().name(),
                            old -> old.withVerdict(null, label, "").withEdit(null, ends.getMax()))));
            calipers.clear();
        });
    }

    /** Removes the reviewer's spans that hold the selected beat or a leg of the calipers. */
    public void remove() {
        workspace.session().current().ifPresent(open -> {
            RecordReviews reviews = reviewing.ofOpenRecord().getValue();
            List<Change> changes = Stream.concat(
                            workspace.selection().sample().stream().boxed(),
                            calipers
                                    .spanProperty()
                                    .get()
                                    .map(span -> open.sample(span.fixed().seconds()))
                                    .stream())
                    .flatMap(reviews::spansAt)
                    .filter(span ->
                            span.reviewer().equals(reviewing.reviewerProperty().get()))
                    .map(span -> new Change(span.target(), span.recordName(), old -> Decision.NONE))
                    .toList();
            if (changes.isEmpty()) {
                workspace.remark("Select a beat inside one of your spans first.");
            } else {
                reviewing.record("Remove a span", changes);
            }
        });
    }
}
