package org.beatbench.app.session;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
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
import org.beatbench.signal.events.AnalysedRecord;

/**
 * The listed beats: those of the cell, bar, bin, group or area that was chosen last. The list follows the findings as
 * they change.
 */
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
    private BiFunction<List<AnalysedRecord>, Progress, List<FoundBeat>> source = (records, progress) -> List.of();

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
        session.givenProperty().addListener((changed, old, now) -> clear());
        scope.membersProperty().addListener((changed, old, now) -> {
            if (!title.get().isEmpty()) {
                slot.follow("Listing beats", search(), beats::set);
            }
        });
    }

    /** Holds the list's title, which is empty while nothing is listed. */
    public ReadOnlyStringProperty titleProperty() {
        return title;
    }

    public ReadOnlyObjectProperty<List<FoundBeat>> beatsProperty() {
        return beats;
    }

    /** Holds the samples of the listed beats in the open record, in rising order. */
    public ObservableValue<long[]> inOpenRecord() {
        return inOpenRecord;
    }

    /** Lists what {@code search} finds in the scope, and selects the first beat, preferring one in the open record. */
    public void list(String name, Function<List<Findings>, List<FoundBeat>> search) {
        listSlowly(name, (records, progress) -> search.apply(records));
    }

    /**
     * Lists what a search that reports its progress finds. Searches go by labels or scores, so blind mode refuses them.
     */
    public void listSlowly(String name, BiFunction<List<Findings>, Progress, List<FoundBeat>> search) {
        reveal(
                name,
                (records, progress) -> search.apply(
                        records.stream().map(AnalysedRecord::findings).toList(), progress));
    }

    /** Lists what {@code search} finds in each record of the scope. */
    public void listEach(String name, Function<AnalysedRecord, Stream<FoundBeat>> search) {
        reveal(name, (records, progress) -> records.stream().flatMap(search).toList());
    }

    private void reveal(String name, BiFunction<List<AnalysedRecord>, Progress, List<FoundBeat>> search) {
        if (blindMode.isOn()) {
            notices.remarkProperty().set(BlindMode.HIDDEN);
        } else {
            show(name, search);
        }
    }

    private void show(String name, BiFunction<List<AnalysedRecord>, Progress, List<FoundBeat>> search) {
        beats.set(List.of());
        source = search;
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
        if (scope.membersProperty().get().stream().anyMatch(AnalysedRecord::isStrip)) {
            notices.remark("While whole strips are audited, single beats are not listed.");
            return;
        }
        session.current()
                .map(OpenRecord::path)
                .ifPresent(path -> show(
                        name,
                        (records, progress) -> records.stream()
                                .map(AnalysedRecord::findings)
                                .filter(findings ->
                                        findings.detection().record().path().equals(path)
                                                && !findings.beats().isEmpty())
                                .flatMap(
                                        findings -> Arrays.stream(samples).mapToObj(sample -> beatAt(findings, sample)))
                                .flatMap(Optional::stream)
                                .toList()));
    }

    private static Optional<FoundBeat> beatAt(Findings findings, long sample) {
        FoundBeat nearest = new FoundBeat(findings, findings.comparison().nearest(sample));
        return nearest.sample() == sample ? Optional.of(nearest) : Optional.empty();
    }

    /** Returns a value that changes only when other beats are asked for. */
    public Object subject() {
        return source;
    }

    public void clear() {
        slot.cancel();
        title.set("");
        beats.set(List.of());
    }

    /** Selects the next listed beat, or the previous if {@code direction} is -1. Returns whether there was one. */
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
        BiFunction<List<AnalysedRecord>, Progress, List<FoundBeat>> search = source;
        List<AnalysedRecord> records = scope.membersProperty().get();
        return progress -> search.apply(records, progress);
    }

    private boolean isInOpenRecord(FoundBeat beat) {
        return session.current()
                .filter(open -> open.path().equals(beat.record().path()))
                .isPresent();
    }
}
