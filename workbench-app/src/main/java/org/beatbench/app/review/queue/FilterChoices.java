package org.beatbench.app.review.queue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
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
import org.beatbench.app.session.Qualities;
import org.beatbench.app.session.preferences.Preferences;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.audit.QueueFilter;

/** What the reviewer has chosen in the queue's filter. It sets the filter, and is kept between starts. */
public final class FilterChoices {
    static final List<Set<Outcome>> KINDS = Stream.concat(
                    Stream.of(Set.<Outcome>of()),
                    Stream.of(
                                    Outcome.FALSE_ALARM,
                                    Outcome.FALSE_BEAT,
                                    Outcome.MISSED,
                                    Outcome.BEAT_NOT_FOUND,
                                    Outcome.WRONG_CLASS)
                            .map(Set::of))
            .toList();
    static final List<String> SIGNALS =
            List.of("Any signal", "Only in good signal", "Only in noisy or unreadable signal");

    final ObjectProperty<Set<Outcome>> kind = new SimpleObjectProperty<>(Set.of());
    final ObjectProperty<QueueFilter.ReviewState> state = new SimpleObjectProperty<>(QueueFilter.ReviewState.ANY);

    /** Whether the further choices are shown. They apply only then. */
    final BooleanProperty more = new SimpleBooleanProperty();

    final StringProperty signal = new SimpleStringProperty(SIGNALS.get(0));
    final StringProperty record = new SimpleStringProperty("");
    final StringProperty type = new SimpleStringProperty("");
    final StringProperty tag = new SimpleStringProperty("");
    final StringProperty lowest = new SimpleStringProperty("");
    final StringProperty highest = new SimpleStringProperty("");

    public FilterChoices(ObjectProperty<QueueFilter> filter, ObservableValue<Boolean> hiding, Qualities qualities) {
        BiPredicate<Detection, Long> good = qualities::isGood;
        List<BiPredicate<Detection, Long>> signals = List.of(QueueFilter.ANY_SIGNAL, good, good.negate());
        Follow.now(
                () -> filter.set(
                        more.get()
                                ? new QueueFilter(
                                        kind.get(),
                                        record.get(),
                                        type.getValueSafe(),
                                        tag.getValueSafe(),
                                        state.get(),
                                        number(lowest.get()).orElse(0),
                                        number(highest.get()).orElse(1),
                                        signals.get(SIGNALS.indexOf(signal.get())))
                                : QueueFilter.ALL.withOutcomes(kind.get()).withState(state.get())),
                kind,
                state,
                more,
                signal,
                record,
                type,
                tag,
                lowest,
                highest);

        // These choices would find nothing among hidden labels.
        hiding.addListener((changed, old, on) -> {
            if (on) {
                kind.set(Set.of());
                Stream.of(type, lowest, highest).forEach(text -> text.set(""));
            }
        });
    }

    public void keepIn(Preferences preferences) {
        preferences.keepChoice("queue.filter.kind", kind, KINDS, String::valueOf);
        preferences.keepChoice("queue.filter.answer", state, List.of(QueueFilter.ReviewState.values()), Enum::name);
        preferences.keepChoice("queue.filter.signal", signal, SIGNALS, title -> title);
        preferences.keep("queue.filter.more", more);
        Map.of("record", record, "type", type, "tag", tag, "lowest", lowest, "highest", highest)
                .forEach((name, text) -> preferences.keep(
                        "queue.filter." + name, text, value -> Objects.toString(value, ""), Optional::of));
    }

    void clear() {
        kind.set(Set.of());
        state.set(QueueFilter.ReviewState.ANY);
        signal.set(SIGNALS.get(0));
        Stream.of(record, type, tag, lowest, highest).forEach(text -> text.set(""));
    }

    static OptionalDouble number(String typed) {
        String text = typed.strip().replace(',', '.');
        return text.matches("\\d+\\.?\\d*|\\.\\d+")
                ? OptionalDouble.of(Double.parseDouble(text))
                : OptionalDouble.empty();
    }
}
