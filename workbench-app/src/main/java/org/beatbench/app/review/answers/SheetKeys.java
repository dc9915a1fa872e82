package org.beatbench.app.review.answers;

import java.util.List;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.review.queue.BeatCards;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.changes.Proposal;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.reviewed.Item;

/** What an answer's key does while the contact sheet is shown. */
public record SheetKeys(ContactSheet sheet, ListKeys list, Snapshots snapshots, OpenStudy openStudy) {
    /**
     * Answers the page at once, or proposes the answer for the superimposed beats, which nobody has seen one by one.
     */
    void give(Choice choice) {
        snapshots.requireLabelsFor(choice);
        String title =
                AnswerKey.titleOf(choice, snapshots.all().getValue().stream().findFirst());
        if (!sheet.isPaged()) {
            list.propose(title, choice);
            return;
        }
        sheet.answer(spots -> {
            List<Item> items = spots.stream()
                    .flatMap(spot -> BeatCards.item(snapshots, spot).stream())
                    .toList();
            Proposal page = Proposal.ofSeen(title, items, choice, openStudy.now());
            if (page.items().isEmpty()) {
                throw new Refusal("Nothing was answered. " + page.omissions());
            }
            String step = page.stepTitle() + " from "
                    + items.get(0).found().orElseThrow().place();
            return new ContactSheet.PageStep(
                    step,
                    page.changes(),
                    (step
                                    + (page.overturned() == 0
                                            ? ""
                                            : ", overturning " + Decimal.grouped(page.overturned())
                                                    + " of the reference's labels")
                                    + ". " + page.omissions())
                            .strip());
        });
    }
}
