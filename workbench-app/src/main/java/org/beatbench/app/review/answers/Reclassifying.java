package org.beatbench.app.review.answers;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.app.session.BlindMode;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.changes.Proposal;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** The commands that make the detector classify the open record again. Each is a proposal first, and then one step. */
public final class Reclassifying {
    public static final String AGAIN = "Classify again from my answers";
    public static final String BACK = "Return to the detector's own labels";
    private static final String TOPIC = "classifying";

    private final Snapshots snapshots;
    private final OpenStudy openStudy;
    private final Notices notices;
    private final ListKeys proposals;
    private final Background.Slot slot;

    public Reclassifying(
            Snapshots snapshots, OpenStudy openStudy, Background background, Notices notices, ListKeys proposals) {
        this.snapshots = snapshots;
        this.openStudy = openStudy;
        this.notices = notices;
        this.proposals = proposals;
        slot = background.slot();
        snapshots.open().addListener((changed, old, now) -> {
            if (!old.map(ReviewedRecord::analysed).equals(now.map(ReviewedRecord::analysed))) {
                slot.cancel();
                notices.set(TOPIC, List.of());
            }
        });
    }

    public void fromAnswers() {
        propose(AGAIN, review -> review.freeze(true));
    }

    public void withoutHints() {
        propose(BACK, review -> review.freeze(false));
    }

    private void propose(String title, Function<ReviewedRecord, FrozenHints> freezing) {
        notices.set(TOPIC, List.of());
        ReviewedRecord before = snapshots.audited().orElse(null);
        if (before == null || snapshots.isPending() || !before.analysed().takesHints()) {
            notices.remark("Only the detector Holter can classify again, once it has finished with the record.");
        } else if (before.isBlind()) {
            notices.remark(BlindMode.HIDDEN);
        } else {
            StudyLog log = openStudy.logProperty().get();
            slot.run(
                    "Classifying again",
                    progress -> {
                        FrozenHints hints = freezing.apply(before);
                        return Proposal.classifying(
                                title,
                                before,
                                ReviewedRecord.of(before.analysed().classified(hints, progress), log, before.reader()),
                                hints);
                    },
                    proposal -> {
                        if (proposal.items().isEmpty()) {
                            notices.remark(proposal.effects());
                        } else if (snapshots.opened().equals(Optional.of(before))) {
                            proposals.show(proposal);
                        } else {
                            // The reviewer has gone on answering, and must not have the window covered in the midst of
                            // it.
                            notices.set(
                                    TOPIC,
                                    List.of(new Notice(
                                            Notice.Level.INFO,
                                            "The new classification is ready.",
                                            List.of(new Notice.Remedy(
                                                    "Show what would change", () -> propose(title, freezing))))));
                        }
                    });
        }
    }
}
