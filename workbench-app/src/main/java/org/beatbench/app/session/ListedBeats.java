package org.beatbench.app.session;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;

/** The listed beats: those of the cell, bar, bin, group or area that was chosen last. The list follows the findings as they change. */
public final class ListedBeats {
    private final RecordSession session;
    private final Scope scope;
    private final Selection selection;
    private final BlindMode blindMode;
    private final Notices notices;
    private final Background.Slot slot;
    private final StringProperty title = new SimpleStringProperty("");
    private final ObjectProperty<List<FoundBeat>> beats = new SimpleObjectProperty<>(List.of());
    private final ObservableValue<long[]> inOpenRecord;
    private BiFunction<List<Findings>, Progress, List<FoundBeat>> source = (records, progress) -> List.of();

    public ListedBeats(
            RecordSession session,
            Scope scope,
            Selection selection,
            Background background,
            BlindMode blindMode,
            Notices notices) {
        this.blindMode = blindMode;
        this.notices = notices;
        blindMode.onProperty().addListener((changed, old, blind) -> {
            if (blind) {
                clear();
            }
        });
        this.session = session;
        this.scope = scope;
        this.selection = selection;
        slot = background.slot();
        inOpenRecord = Bindings.createObjectBinding(
                () -> beats.get().stream()
                        .filter(this::isInOpenRecord)
                        .mapToLong(FoundBeat::sample)
                        .sorted()
                        .toArray(),
                beats,
                session.currentProperty());
        scope.membersProperty().addListener((changed, old, now) -> {
            if (!title.get().isEmpty()) {
                slot.follow("Listing beats", search(), this::relist);
            }
        });
    }

    /** The same beats are equal under other labels, so the list is emptied first if their detection is another. */
    @SuppressWarnings("ReferenceEquality")
    private void relist(List<FoundBeat> found) {
        if (!found.isEmpty()
                && found.equals(beats.get())
                && found.get(0).findings().detection()
                        != beats.get().get(0).findings().detection()) {
            beats.set(List.of());
        }
        beats.set(found);
    }

    /** Empty while nothing is listed. */
    public ReadOnlyStringProperty titleProperty() {
        return title;
    }

    public ReadOnlyObjectProperty<List<FoundBeat>> beatsProperty() {
        return beats;
    }

    /** The listed samples of the open record, rising. */
    public ObservableValue<long[]> inOpenRecord() {
        return inOpenRecord;
    }

    /** Lists what {@code search} finds in the scope, and goes to the first, in the open record if it has one. */
    public void list(String name, Function<List<Findings>, List<FoundBeat>> search) {
        listSlowly(name, (records, progress) -> search.apply(records));
    }

    /** The same, for a search that reports its progress. A search goes by labels or scores, so blind mode refuses it. */
    public void listSlowly(String name, BiFunction<List<Findings>, Progress, List<FoundBeat>> search) {
        if (blindMode.isOn()) {
            notices.remarkProperty().set(BlindMode.HIDDEN);
        } else {
            show(name, search);
        }
    }

    private void show(String name, BiFunction<List<Findings>, Progress, List<FoundBeat>> search) {
        source = search;
        beats.set(List.of());
        title.set(name);
        slot.runAwaited("Listing beats", search(), found -> {
            beats.set(found);
            found.stream()
                    .filter(this::isInOpenRecord)
                    .findFirst()
                    .or(() -> found.stream().findFirst())
                    .ifPresent(selection::select);
        });
    }

    /** Lists the open record's beats at these samples, in this order. */
    public void list(String name, long[] samples) {
        session.current()
                .map(OpenRecord::path)
                .ifPresent(path -> show(
                        name,
                        (records, progress) -> records.stream()
                                .filter(findings ->
                                        findings.detection().record().path().equals(path)
                                                && !findings.beats().isEmpty())
                                .flatMap(findings -> Arrays.stream(samples)
                                        .mapToObj(sample -> Optional.of(new FoundBeat(
                                                        findings,
                                                        findings.comparison().nearest(sample)))
                                                .filter(beat -> beat.sample() == sample)))
                                .flatMap(Optional::stream)
                                .toList()));
    }

    public void clear() {
        slot.cancel();
        title.set("");
        beats.set(List.of());
    }

    /** Selects the next listed beat, or with -1 the previous. Returns whether there is one. */
    public boolean step(int direction) {
        int index = selection.indexIn(beats.get());
        int next = index < 0 ? 0 : index + direction;
        boolean exists = next >= 0 && next < beats.get().size();
        if (exists) {
            selection.select(beats.get().get(next));
        }
        return exists;
    }

    private Function<Progress, List<FoundBeat>> search() {
        BiFunction<List<Findings>, Progress, List<FoundBeat>> search = source;
        List<Findings> records = scope.findings();
        return progress -> search.apply(records, progress);
    }

    private boolean isInOpenRecord(FoundBeat beat) {
        return session.current()
                .filter(open -> open.path().equals(beat.record().path()))
                .isPresent();
    }
}
