package org.beatbench.app.review.queue;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.QueueFilter;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The queue's filter: kind and answer always, and on request signal quality, record, beat type, tag and score. */
final class FilterForm extends VBox {
    private static final List<Set<Outcome>> KINDS = Stream.concat(
                    Stream.of(Set.<Outcome>of()),
                    Stream.of(
                                    Outcome.FALSE_ALARM,
                                    Outcome.FALSE_BEAT,
                                    Outcome.MISSED,
                                    Outcome.BEAT_NOT_FOUND,
                                    Outcome.WRONG_CLASS)
                            .map(Set::of))
            .toList();

    FilterForm(AuditQueue queue, Snapshots snapshots, Qualities qualities) {
        getStyleClass().addAll("column", "filters");
        ObjectProperty<Set<Outcome>> kind = new SimpleObjectProperty<>(Set.of());
        ObjectProperty<QueueFilter.ReviewState> state = new SimpleObjectProperty<>(QueueFilter.ReviewState.ANY);
        BiPredicate<Detection, Long> good = qualities::isGood;
        Map<String, BiPredicate<Detection, Long>> signals = new LinkedHashMap<>();
        signals.put("Any signal", QueueFilter.ANY_SIGNAL);
        signals.put("Only in good signal", good);
        signals.put("Only in noisy or unreadable signal", good.negate());
        StringProperty signal = new SimpleStringProperty("Any signal");
        BooleanProperty more = new SimpleBooleanProperty();
        TextField record = field("filter-record", "Record");
        TextField lowest = field("filter-lowest", "0");
        TextField highest = field("filter-highest", "1");
        ComboBox<String> type =
                open("filter-type", "Any type", "Type ", queue.stateProperty().map(QueueState::types));
        ComboBox<String> tag = open("filter-tag", "Any tag", "#", snapshots.tags());
        ToggleButton toggle = Controls.named(
                "more-filters",
                Controls.explained(
                        Controls.styled(new ToggleButton("", new FontIcon(Feather.FILTER)), "button-icon"),
                        "Also filter by signal quality, record, beat type, tag and score"));
        toggle.setAccessibleText("More filters");
        toggle.selectedProperty().bindBidirectional(more);
        ComboBox<Set<Outcome>> kinds = Controls.named(
                "filter-kind",
                Controls.whole(Controls.choice(
                        KINDS,
                        choice ->
                                choice.stream().map(Outcome::brief).findFirst().orElse("All suspects"),
                        kind)));
        // These filters would find nothing among hidden labels.
        Stream.of(kinds, type, lowest, highest)
                .forEach(control -> control.disableProperty().bind(snapshots.hiding()));
        snapshots.hiding().addListener((changed, old, on) -> {
            if (on) {
                kind.set(Set.of());
                type.setValue("");
                lowest.clear();
                highest.clear();
            }
        });
        // The extra filters apply only while they are shown.
        Follow.now(
                () -> queue.filterProperty()
                        .set(
                                more.get()
                                        ? new QueueFilter(
                                                kind.get(),
                                                record.getText(),
                                                Objects.toString(type.getValue(), ""),
                                                Objects.toString(tag.getValue(), ""),
                                                state.get(),
                                                number(lowest, 0),
                                                number(highest, 1),
                                                signals.getOrDefault(signal.get(), QueueFilter.ANY_SIGNAL))
                                        : QueueFilter.ALL
                                                .withOutcomes(kind.get())
                                                .withState(state.get())),
                kind,
                state,
                signal,
                more,
                record.textProperty(),
                type.valueProperty(),
                tag.valueProperty(),
                lowest.textProperty(),
                highest.textProperty());
        getChildren()
                .addAll(
                        Controls.row(
                                kinds,
                                Controls.named(
                                        "filter-verdict",
                                        Controls.growing(Controls.choice(
                                                List.of(QueueFilter.ReviewState.values()),
                                                QueueFilter.ReviewState::title,
                                                state))),
                                toggle),
                        Controls.shownWhile(
                                more,
                                Controls.column(
                                        Controls.row(Controls.named(
                                                "filter-signal",
                                                Controls.growing(Controls.choice(
                                                        List.copyOf(signals.keySet()), title -> title, signal)))),
                                        Controls.row(type, tag),
                                        Controls.row(
                                                record,
                                                Controls.whole(new Label("Score")),
                                                lowest,
                                                Controls.whole(new Label("to")),
                                                highest))));
    }

    private static TextField field(String id, String prompt) {
        TextField field = Controls.named(id, Controls.growing(new TextField()));
        field.setPromptText(prompt);
        field.setPrefColumnCount(Math.max(3, prompt.length()));
        return field;
    }

    /** Returns a drop-down whose choices follow {@code known}. The chosen text stays even if it leaves that list. */
    private static ComboBox<String> open(String id, String any, String prefix, ObservableValue<List<String>> known) {
        ComboBox<String> box = Controls.named(
                id,
                Controls.growing(Controls.choice(
                        List.of(""), text -> text.isEmpty() ? any : prefix + text, new SimpleStringProperty(""))));
        Follow.now(
                () -> {
                    box.getItems()
                            .removeIf(item -> !item.isEmpty()
                                    && !item.equals(box.getValue())
                                    && !known.getValue().contains(item));
                    box.getItems()
                            .addAll(known.getValue().stream()
                                    .filter(item -> !box.getItems().contains(item))
                                    .toList());
                },
                known);
        return box;
    }

    private static double number(TextField field, double otherwise) {
        String text = field.getText().strip().replace(',', '.');
        boolean valid = text.matches("\\d+\\.?\\d*|\\.\\d+");
        field.pseudoClassStateChanged(PseudoClass.getPseudoClass("danger"), !valid && !text.isEmpty());
        return valid ? Double.parseDouble(text) : otherwise;
    }
}
