package org.beatbench.app.tune.baseline;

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
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.study.reviewed.Item;

/** The listed beats for a contact sheet that is only looked at. Each card says what the baseline made of its beat. */
public record ListedCards(ListedBeats listedBeats, Snapshots snapshots, Selection selection, Standing standing)
        implements CardSource {
    public ContactSheet sheet(
            ObjectProperty<SheetView> view, ObservableValue<Boolean> active, OpenStudy openStudy, Notices notices) {
        ContactSheet sheet = new ContactSheet(this, view, active, selection, openStudy, notices);
        Follow.now(sheet::refresh, listedBeats.titleProperty(), listedBeats.beatsProperty(), standing.stateProperty());
        return sheet;
    }

    @Override
    public boolean takesAnswers() {
        return false;
    }

    @Override
    public String title() {
        return listedBeats.titleProperty().get();
    }

    @Override
    public Object subject() {
        return listedBeats.subject();
    }

    @Override
    public List<Spot> spots() {
        return listedBeats.beatsProperty().get().stream()
                .map(beat -> Spot.beat(beat.record().path(), beat.sample()))
                .toList();
    }

    @Override
    public Optional<Card> card(Spot spot) {
        return snapshots.of(spot.record()).map(review -> {
            Item item = review.itemAt(spot.from());
            return new Card(
                    review,
                    spot.from(),
                    item.strip().map(strip -> strip.window().to()).orElse(spot.from()),
                    item.found().isPresent() ? item.words().brief() : "No beat",
                    standing.before(spot.record(), spot.from()),
                    false,
                    false);
        });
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
