package org.beatbench.app.summary.events;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.paper.sheet.Card;
import org.beatbench.app.paper.sheet.CardSource;
import org.beatbench.app.paper.sheet.ContactSheet;
import org.beatbench.app.paper.sheet.Spot;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.OpenStudy;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.changes.EventChanges;
import org.beatbench.signal.study.changes.Refusal;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;

/** The listed events for the contact sheet, and the keys, which act on its page while it is shown. */
public final class EventCards implements CardSource {
    private final Summaries summaries;
    private final EventQueue queue;
    private final Selection selection;
    private final OpenStudy openStudy;
    private final ContactSheet sheet;
    private Map<Spot, ListedEvent> events = Map.of();

    public EventCards(
            Summaries summaries,
            EventQueue queue,
            Selection selection,
            OpenStudy openStudy,
            Notices notices,
            ObjectProperty<SheetView> view,
            ObservableValue<Boolean> active) {
        this.summaries = summaries;
        this.queue = queue;
        this.selection = selection;
        this.openStudy = openStudy;
        sheet = new ContactSheet(this, view, active, selection, openStudy, notices);
        Follow.now(
                () -> {
                    events = queue.itemsProperty().get().stream()
                            .collect(Collectors.toMap(
                                    this::spot, event -> event, (one, same) -> one, LinkedHashMap::new));
                    sheet.refresh();
                },
                queue.itemsProperty(),
                summaries.property());
    }

    public ContactSheet sheet() {
        return sheet;
    }

    /** Answers the chosen event or, on the contact sheet, the page. */
    public void answer(EventKey key) {
        queue.withChosen((summary, chosen) -> {
            if (sheet.isPaged()) {
                sheet.answer(spots -> page(key, summary, spots));
            } else if (sheet.shownProperty().get()) {
                throw new Refusal("Events are answered by the page. Press 5 for the cards.");
            } else {
                queue.answer(key);
            }
        });
    }

    private ContactSheet.PageStep page(EventKey key, RecordSummary summary, List<Spot> spots) {
        Instant time = openStudy.now();
        List<Change> changes = new ArrayList<>();
        List<Refusal> refusals = new ArrayList<>();
        for (Spot spot : spots) {
            EventChanges answers = new EventChanges(summary.review(), Objects.requireNonNull(events.get(spot)), time);
            try {
                changes.addAll(answers.changes(key.plan(answers)));
            } catch (Refusal refusal) {
                refusals.add(refusal);
            }
        }
        if (refusals.size() == spots.size()) {
            throw refusals.get(0);
        }
        String title = key.done() + ": " + Decimal.counted(spots.size() - refusals.size(), "event") + " from "
                + summary.clock().format(spots.get(0).from() / summary.record().rateHz(), 0);
        return new ContactSheet.PageStep(
                title,
                changes,
                title + "."
                        + (refusals.isEmpty()
                                ? ""
                                : " It skips " + refusals.size() + ": "
                                        + refusals.get(0).getMessage()));
    }

    public void takeBack() {
        queue.withChosen((summary, chosen) -> {
            if (!sheet.takeBack()) {
                queue.takeBack();
            }
        });
    }

    public void step(int direction) {
        if (sheet.isPaged()) {
            sheet.step(direction);
        } else {
            queue.step(direction);
        }
    }

    private Spot spot(ListedEvent event) {
        return new Spot(
                summaries
                        .property()
                        .get()
                        .map(summary -> summary.record().path())
                        .orElse(Path.of("")),
                event.rhythmEvent().from(),
                event.rhythmEvent().to(),
                event.rhythmEvent().kind().id());
    }

    @Override
    public String title() {
        return queue.kindProperty().get().map(EventKind::title).orElse("All events") + ", "
                + queue.orderProperty().get().title().toLowerCase(Locale.ROOT);
    }

    @Override
    public Object subject() {
        return List.of(
                title(),
                summaries.property().get().map(summary -> summary.record().path()));
    }

    @Override
    public List<Spot> spots() {
        return List.copyOf(events.keySet());
    }

    @Override
    public Optional<Card> card(Spot spot) {
        return summaries
                .property()
                .get()
                .flatMap(summary -> Optional.ofNullable(events.get(spot)).map(event -> {
                    RhythmEvent rhythmEvent = event.rhythmEvent();
                    boolean open = event.state() == ListedEvent.State.OPEN;
                    return new Card(
                            summary.review(),
                            rhythmEvent.from(),
                            rhythmEvent.to(),
                            (queue.kindProperty().get().isPresent()
                                            ? ""
                                            : rhythmEvent.kind().title() + ", ")
                                    + rhythmEvent.measures(summary.record().rateHz()),
                            open ? "" : event.verdict(),
                            false,
                            !open || !event.isQuestion());
                }));
    }

    @Override
    public void select(Spot spot) {
        Optional.ofNullable(events.get(spot)).ifPresent(queue::choose);
    }

    /**
     * Returns the chosen event, unless the selection has left it. Choosing one selects the beat nearest to its start.
     */
    @Override
    public Optional<Spot> selected() {
        return summaries
                .property()
                .get()
                .flatMap(summary -> queue.chosenProperty()
                        .get()
                        .filter(event -> selection.sample().stream()
                                .allMatch(sample -> (event.rhythmEvent().from() <= sample
                                                && sample <= event.rhythmEvent().to())
                                        || summary.review()
                                                        .findings()
                                                        .comparison()
                                                        .nearest(sample)
                                                == summary.review()
                                                        .findings()
                                                        .comparison()
                                                        .nearest(event.rhythmEvent()
                                                                .from())))
                        .map(this::spot));
    }
}
