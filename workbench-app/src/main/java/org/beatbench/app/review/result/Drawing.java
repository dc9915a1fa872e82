package org.beatbench.app.review.result;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Dialogs;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.result.Sampling;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Draws a sample from the queue, or discards it. Either is one step, which can be undone. */
public final class Drawing {
    public static final int USUAL_SIZE = 200;

    private final Snapshots snapshots;
    private final OpenStudy openStudy;
    private final Background background;
    private final Notices notices;
    private final BlindMode blindMode;
    private final AuditQueue queue;
    private final Background.Slot slot;

    public Drawing(
            Snapshots snapshots,
            OpenStudy openStudy,
            Background background,
            Notices notices,
            BlindMode blindMode,
            AuditQueue queue) {
        this.snapshots = snapshots;
        this.openStudy = openStudy;
        this.background = background;
        this.notices = notices;
        this.blindMode = blindMode;
        this.queue = queue;
        slot = background.slot();
    }

    /** Asks for the size of a sample, once the detector has finished with the scope. */
    public void ask(boolean blind, Dialogs dialogs) {
        snapshots.onceFinished(true, background.keyQueue(), notices, () -> {
            List<ReviewedRecord> records = snapshots.wholeScope();
            Set<Outcome> kinds = queue.filter().outcomes();
            long count = records.stream()
                    .flatMap(review -> Sampling.suspects(review, kinds))
                    .count();
            if (count == 0) {
                notices.remark("There are no suspects to draw from.");
                return;
            }
            long most = Math.min(count, Sampling.LARGEST);
            dialogs.ask(
                    blind ? "Draw a blind sample" : "Draw a sample",
                    (records.size() == 1
                                    ? "Record " + records.get(0).record().name() + " has "
                                    : "These " + records.size() + " records have ")
                            + Decimal.counted(count, "suspect")
                            + kinds.stream()
                                    .map(kind -> " (" + kind.brief() + ")")
                                    .collect(Collectors.joining())
                            + ". Type how many to draw at random, from 1 to " + most + "."
                            + (blind ? " As many other " + snapshots.noun() + "s are mixed in." : "")
                            + (records.stream().anyMatch(review -> review.draw().isPresent())
                                    ? " This replaces the present sample; the answers stay."
                                    : ""),
                    Long.toString(Math.min(USUAL_SIZE, most)),
                    text -> text.strip().matches("[1-9]\\d{0,3}") && Integer.parseInt(text.strip()) <= most,
                    text -> draw(
                            Integer.parseInt(text.strip()),
                            blind,
                            ThreadLocalRandom.current().nextLong(100_000, 1_000_000)));
        });
    }

    /** Draws from the kind of suspect that the queue is filtered on, and goes to the first unanswered one. */
    public void draw(int size, boolean blind, long seed) {
        List<ReviewedRecord> records = snapshots.wholeScope();
        Set<Outcome> kinds = queue.filter().outcomes();
        slot.runAwaited("Drawing a sample", progress -> Sampling.draw(records, kinds, size, blind, seed), changes -> {
            if (blind) {
                blindMode.onProperty().set(true);
            }
            queue.onlySampleProperty().set(true);
            openStudy.record(blind ? "Draw a blind sample" : "Draw a sample", changes);
            queue.begin();
        });
    }

    public void discard() {
        snapshots.onceFinished(true, background.keyQueue(), notices, () -> {
            List<Change> changes = snapshots.wholeScope().stream()
                    .filter(review -> review.draw().isPresent())
                    .map(review -> Change.drawing(review.analysed().identity(), Optional.empty()))
                    .toList();
            if (!changes.isEmpty()) {
                openStudy.record("Discard the sample", changes);
            }
            notices.remark(
                    changes.isEmpty() ? "There is no sample here." : "The sample is discarded, and its answers stay.");
        });
    }
}
