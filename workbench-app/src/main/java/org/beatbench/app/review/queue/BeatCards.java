package org.beatbench.app.review.queue;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.paper.sheet.Card;
import org.beatbench.app.paper.sheet.CardSource;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.paper.sheet.Spot;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.AnswerSigns;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.study.reviewed.Item;

/** The listed beats or, without a list, the queue, for the contact sheet. */
public record BeatCards(AuditQueue queue, ListedBeats listedBeats, Snapshots snapshots, Selection selection)
        implements CardSource {
    /** Returns a sheet that follows these beats. */
    public ContactSheet sheet(
            ObjectProperty<SheetView> view, ObservableValue<Boolean> active, OpenStudy openStudy, Notices notices) {
        ContactSheet sheet = new ContactSheet(this, view, active, selection, openStudy, notices);
        Follow.now(
                sheet::refresh,
                listedBeats.titleProperty(),
                listedBeats.beatsProperty(),
                queue.stateProperty(),
                snapshots.all());
        return sheet;
    }

    private boolean isListed() {
        return !listedBeats.titleProperty().get().isEmpty();
    }

    @Override
    public String title() {
        return isListed()
                ? listedBeats.titleProperty().get()
                : queue.stateProperty().get().basis().sample().isEmpty() ? "The queue" : "The sample";
    }

    @Override
    public Object subject() {
        QueueState.Basis basis = queue.stateProperty().get().basis();
        return isListed()
                ? listedBeats.subject()
                : List.of(
                        basis.filter(),
                        basis.sample(),
                        basis.reader(),
                        basis.study(),
                        basis.members().stream()
                                .map(member -> List.of(
                                        member.record().path(),
                                        member.detection().detector().id()))
                                .toList());
    }

    @Override
    public List<Spot> spots() {
        return (isListed()
                        ? listedBeats.beatsProperty().get()
                        : queue.stateProperty().get().items())
                .stream()
                        .map(beat -> Spot.beat(beat.record().path(), beat.sample()))
                        .toList();
    }

    public static Optional<Item> item(Snapshots snapshots, Spot spot) {
        return snapshots
                .of(spot.record())
                .map(review -> review.itemAt(spot.from()))
                .filter(item -> item.found().isPresent());
    }

    @Override
    public Optional<Card> card(Spot spot) {
        return item(snapshots, spot).map(item -> Card.of(item, item.words().brief(), AnswerSigns.of(item), false));
    }

    @Override
    public void select(Spot spot) {
        selection.select(spot.record(), spot.from());
    }

    @Override
    public Optional<Spot> selected() {
        return snapshots
                .item(selection.sample())
                .map(item -> Spot.beat(item.review().record().path(), item.sample()));
    }
}
