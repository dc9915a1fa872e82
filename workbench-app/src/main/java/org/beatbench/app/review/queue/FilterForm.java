package org.beatbench.app.review.queue;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.QueueFilter;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The queue's filter: kind and answer always, and on request signal quality, record, beat type, tag and score. */
final class FilterForm extends VBox {
    FilterForm(FilterChoices choices, AuditQueue queue, Snapshots snapshots) {
        getStyleClass().addAll("column", "filters");
        TextField lowest = score("filter-lowest", "0", choices.lowest);
        TextField highest = score("filter-highest", "1", choices.highest);
        ComboBox<String> type =
                open("filter-type", "Any type", "Type ", queue.stateProperty().map(QueueState::types), choices.type);
        ToggleButton toggle = Controls.named(
                "more-filters",
                Controls.explained(
                        Controls.styled(new ToggleButton("", new FontIcon(Feather.FILTER)), "button-icon"),
                        "Also filter by signal quality, record, beat type, tag and score"));
        toggle.setAccessibleText("More filters");
        toggle.selectedProperty().bindBidirectional(choices.more);
        ComboBox<Set<Outcome>> kinds = Controls.named(
                "filter-kind",
                Controls.whole(Controls.choice(
                        FilterChoices.KINDS,
                        choice ->
                                choice.stream().map(Outcome::brief).findFirst().orElse("All suspects"),
                        choices.kind)));
        Stream.of(kinds, type, lowest, highest)
                .forEach(control -> control.disableProperty().bind(snapshots.hiding()));

        getChildren()
                .addAll(
                        Controls.row(
                                kinds,
                                Controls.named(
                                        "filter-verdict",
                                        Controls.growing(Controls.choice(
                                                List.of(QueueFilter.ReviewState.values()),
                                                QueueFilter.ReviewState::title,
                                                choices.state))),
                                toggle),
                        Controls.shownWhile(
                                choices.more,
                                Controls.column(
                                        Controls.row(Controls.named(
                                                "filter-signal",
                                                Controls.growing(Controls.choice(
                                                        FilterChoices.SIGNALS, title -> title, choices.signal)))),
                                        Controls.row(
                                                type,
                                                open("filter-tag", "Any tag", "#", snapshots.tags(), choices.tag)),
                                        Controls.row(
                                                field("filter-record", "Record", choices.record),
                                                Controls.whole(new Label("Score")),
                                                lowest,
                                                Controls.whole(new Label("to")),
                                                highest))));
    }

    private static TextField field(String id, String prompt, StringProperty value) {
        TextField field = Controls.field(id, prompt, value);
        field.setPrefColumnCount(Math.max(3, prompt.length()));
        return field;
    }

    private static TextField score(String id, String prompt, StringProperty value) {
        TextField field = field(id, prompt, value);
        Follow.now(
                () -> field.pseudoClassStateChanged(
                        PseudoClass.getPseudoClass("danger"),
                        !value.get().isBlank()
                                && FilterChoices.number(value.get()).isEmpty()),
                value);
        return field;
    }

    /** Returns a drop-down whose choices follow {@code known}. The chosen text stays even if it leaves that list. */
    private static ComboBox<String> open(
            String id, String any, String prefix, ObservableValue<List<String>> known, StringProperty value) {
        ComboBox<String> box = Controls.named(
                id,
                Controls.growing(Controls.choice(List.of(""), text -> text.isEmpty() ? any : prefix + text, value)));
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
}
