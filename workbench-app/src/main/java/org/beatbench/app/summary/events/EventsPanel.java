package org.beatbench.app.summary.events;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Actions;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.KeyButtons;
import org.beatbench.app.ui.background.Background;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.study.audit.AnswerTally;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;
import org.controlsfx.control.action.ActionUtils;

/** The events, with what the keys would store and a button for each. */
public final class EventsPanel extends VBox {
    /**
     * @param report the button that writes the report
     * @param covering hides a part in blind mode
     */
    public EventsPanel(
            Summaries summaries,
            EventQueue queue,
            EventCards cards,
            Background background,
            Node report,
            Node notices,
            UnaryOperator<Node> covering) {

        ListView<ListedEvent> list = Controls.named("event-list", new ListView<>());
        list.setCellFactory(view -> new EventCell(summaries, background));
        list.setFocusTraversable(false);
        list.setOnMouseClicked(click -> {
            ListedEvent clicked = list.getSelectionModel().getSelectedItem();
            if (clicked != null) {
                queue.choose(clicked);
            }
        });
        Label empty = Controls.placeholder("");
        empty.textProperty()
                .bind(summaries
                        .property()
                        .map(summary -> summary.isPresent()
                                ? "No run, pause, AF episode or pattern was found."
                                : "The events are listed here once the detector has run."));
        list.setPlaceholder(empty);
        Label progress = Controls.named("event-progress", Controls.paragraph(""));
        Label why = Controls.named("event-why", Controls.styled(Controls.paragraph(""), "fine"));
        Label preview = Controls.named("event-preview", Controls.styled(Controls.paragraph(""), "fine", "muted"));
        Follow.now(
                () -> {
                    List<ListedEvent> events = queue.itemsProperty().get();
                    if (!list.getItems().equals(events)) {
                        list.getItems().setAll(events);
                    }
                    List<ListedEvent.State> states = events.stream()
                            .filter(ListedEvent::isQuestion)
                            .map(ListedEvent::state)
                            .toList();
                    long rejected = states.stream()
                            .filter(ListedEvent.State::isRejected)
                            .count();
                    progress.setText(
                            Decimal.grouped(states.size() - Collections.frequency(states, ListedEvent.State.OPEN))
                                    + " of " + Decimal.grouped(states.size()) + " reviewed"
                                    + (rejected == 0 ? "" : ", " + Decimal.grouped(rejected) + " rejected")
                                    + others(summaries));
                    preview.setText(queue.preview());
                    why.setText(queue.chosenProperty()
                            .get()
                            .flatMap(event ->
                                    summaries.property().get().flatMap(summary -> summary.reason(event.rhythmEvent())))
                            .orElse(""));
                    Controls.mark(
                            list,
                            queue.chosenProperty().get().map(events::indexOf).orElse(-1));
                },
                queue.itemsProperty(),
                queue.chosenProperty());

        KeyButtons buttons = new KeyButtons();
        for (List<EventKey> row : List.of(
                List.of(EventKey.CONFIRM, EventKey.REJECT, EventKey.AMBIGUOUS, EventKey.NOISE),
                List.of(EventKey.SUPRAVENTRICULAR, EventKey.VENTRICULAR),
                List.of(EventKey.PACED, EventKey.FIBRILLATION, EventKey.FLUTTER))) {
            buttons.getChildren()
                    .add(new HBox(row.stream()
                            .map(key -> Controls.named(
                                    "event-" + key.name().toLowerCase(Locale.ROOT),
                                    buttons.button(key.key(), key.title(), () -> cards.answer(key))))
                            .toArray(Node[]::new)));
        }
        buttons.disableProperty().bind(queue.chosenProperty().map(Optional::isEmpty));
        ComboBox<EventOrder> order = Controls.named(
                "event-order",
                Controls.whole(
                        Controls.choice(List.of(EventOrder.values()), EventOrder::title, queue.orderProperty())));
        order.setFocusTraversable(false);
        Node top = covering.apply(Controls.named(
                "events",
                Controls.styled(
                        new VBox(
                                Controls.styled(Controls.row(kinds(summaries, queue), order), "tight"),
                                Controls.styled(Controls.row(Controls.growing(progress), report), "tight"),
                                Controls.growing(list)),
                        "panel")));
        VBox.setVgrow(top, Priority.ALWAYS);
        VBox keys = Controls.styled(
                new VBox(
                        Controls.shownWhile(why.textProperty().isNotEmpty(), why),
                        Controls.shownWhile(cards.sheet().shownProperty().not(), preview),
                        buttons),
                "panel");
        keys.setMinHeight(USE_PREF_SIZE);
        getChildren().addAll(top, notices, keys);
    }

    /** Names the other reviewers whose answers count, so that their work is not taken for the reader's. */
    private static String others(Summaries summaries) {
        List<String> names = summaries.property().get().map(RecordSummary::review).stream()
                .flatMap(review -> AnswerTally.reviewers(List.of(review)).keySet().stream()
                        .filter(name -> !name.equals(review.reader())))
                .toList();
        return names.isEmpty() ? "" : ", with answers by " + String.join(", ", names);
    }

    private static Node kinds(Summaries summaries, EventQueue queue) {
        MenuButton button = Controls.named("event-kinds", Controls.growing(new MenuButton()));
        button.setFocusTraversable(false);
        button.textProperty()
                .bind(queue.kindProperty()
                        .map(kind -> kind.map(EventKind::title).orElse("All events")));
        button.setOnShowing(showing -> {
            button.getItems()
                    .setAll(ActionUtils.createMenuItem(Actions.of(
                            "All events", "", () -> queue.kindProperty().set(Optional.empty()))));
            summaries.property().get().stream()
                    .flatMap(summary -> summary.events().stream())
                    .collect(Collectors.groupingBy(
                            event -> event.rhythmEvent().kind(), TreeMap::new, Collectors.counting()))
                    .forEach((kind, count) -> button.getItems()
                            .add(ActionUtils.createMenuItem(Actions.of(
                                    kind.title() + " (" + Decimal.grouped(count) + ")",
                                    "",
                                    () -> queue.kindProperty().set(Optional.of(kind))))));
        });
        return button;
    }
}
