package org.beatbench.app.review.groups;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Selection;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.Keyboard;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.notices.Notices;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.groups.Group;
import org.beatbench.signal.study.groups.Grouping;

/**
 * Holds the open record's groups and the chosen one. Choosing a group lists its beats, so the answers for all listed
 * beats then apply to it.
 */
public final class Gallery {
    /** The groups with what they were made from. */
    public record Sorting(Findings findings, BeatShapes shapes, Grouping grouping, List<Group> groups) {
        long sample(int beat) {
            return findings.beats().get(beat).sample();
        }
    }

    private final Selection selection;
    private final ListedBeats listedBeats;
    private final ObservableValue<Boolean> bySize;
    private final Background background;
    private final Notices notices;
    private final Shapes shapes;
    private final Background.Slot sorting;
    private final Background.Slot searching;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final ObjectProperty<Optional<Sorting>> sorted = new SimpleObjectProperty<>(Optional.empty());
    private final IntegerProperty chosen = new SimpleIntegerProperty(-1);

    public Gallery(
            Selection selection,
            ListedBeats listedBeats,
            ObservableValue<Boolean> bySize,
            Background background,
            Notices notices,
            Shapes shapes) {
        this.selection = selection;
        this.listedBeats = listedBeats;
        this.bySize = bySize;
        this.background = background;
        this.notices = notices;
        this.shapes = shapes;
        sorting = background.slot();
        searching = background.slot();
        Follow.now(this::sort, shapes.property(), shown);
        bySize.addListener((changed, old, now) -> {
            sorting.cancel();
            sorted.set(Optional.empty());
            sort();
        });
        listedBeats.titleProperty().addListener((changed, old, title) -> {
            if (!title.startsWith(name(chosen.get()))) {
                chosen.set(-1);
            }
        });
    }

    /** Holds whether the groups are shown. They are formed only while they are. */
    public BooleanProperty shownProperty() {
        return shown;
    }

    public ReadOnlyObjectProperty<Optional<Sorting>> sortedProperty() {
        return sorted;
    }

    /** The chosen group's index, or -1. */
    public ReadOnlyIntegerProperty chosenProperty() {
        return chosen;
    }

    Optional<Group> chosen() {
        return sorted.get().filter(known -> chosen.get() >= 0).map(known -> known.groups.get(chosen.get()));
    }

    private static String name(int index) {
        return "Group " + (index + 1);
    }

    private void sort() {
        Optional<Shapes.Shaped> shaped = shapes.property().get();
        if (shaped.map(Shapes.Shaped::findings).equals(sorted.get().map(Sorting::findings)) && shaped.isPresent()) {
            return;
        }

        chosen.set(-1);
        if (shaped.isEmpty() || !shown.get()) {
            sorting.cancel();
            sorted.set(Optional.empty());
            return;
        }
        // The usual order goes by the detector's label, and would give a hidden one away.
        boolean sized = bySize.getValue();
        Comparator<Group> order = Comparator.comparingInt(group -> sized ? -group.members().length : 0);
        sorting.follow(
                "Grouping the beats",
                progress -> {
                    Grouping grouping =
                            new Grouping(shaped.get().findings(), shaped.get().shapes());
                    return new Sorting(
                            shaped.get().findings(),
                            shaped.get().shapes(),
                            grouping,
                            grouping.groups(Grouping.USUAL_COUNT).stream()
                                    .sorted(order)
                                    .toList());
                },
                done -> {
                    chosen.set(-1);
                    sorted.set(Optional.of(done));
                });
    }

    /** Lists a group's beats, the most typical first. */
    public void choose(int index) {
        sorted.get().filter(known -> index >= 0 && index < known.groups.size()).ifPresent(known -> {
            Group group = known.groups.get(index);
            listedBeats.list(
                    name(index),
                    IntStream.concat(IntStream.of(group.representative()), Arrays.stream(group.members()))
                            .distinct()
                            .mapToLong(known::sample)
                            .toArray());
            chosen.set(index);
        });
    }

    public void step(int direction) {
        background.keyQueue().takeWhen(() -> !shown.get() || sorted.get().isPresent(), () -> {
            if (sorted.get().isEmpty()) {
                notices.remark("Open the Groups tab (" + Keyboard.name("Shortcut+2") + ") once a detector has run.");
            }
            choose(Math.max(0, chosen.get() + direction));
        });
    }

    public void listOutliers() {
        withChosen((known, group) -> listedBeats.list(
                name(chosen.get()) + ", outliers",
                Arrays.stream(group.outliers()).mapToLong(known::sample).toArray()));
    }

    public void split() {
        int index = chosen.get();
        withChosen((known, group) ->
                sorting.runAwaited("Splitting the group", progress -> known.grouping.split(group), halves -> {
                    List<Group> groups = new ArrayList<>(known.groups);
                    groups.remove(index);
                    groups.addAll(index, halves);
                    sorted.set(Optional.of(new Sorting(known.findings, known.shapes, known.grouping, groups)));
                    choose(index);
                }));
    }

    private void withChosen(BiConsumer<Sorting, Group> action) {
        chosen().ifPresentOrElse(
                        group -> action.accept(sorted.get().orElseThrow(), group),
                        () -> notices.remark("Choose a group first."));
    }

    /** Lists the beats that are like the selected one, the most alike first. */
    public void findLikeSelected() {
        Shapes.Shaped known = shapes.property().get().orElse(null);
        if (known == null || selection.beat().isEmpty()) {
            notices.remark("Select a beat first.");
            return;
        }
        Findings findings = known.findings();
        FoundBeat beat = new FoundBeat(
                findings, findings.comparison().firstFrom(selection.sample().orElseThrow()));
        searching.runAwaited(
                "Looking for like beats",
                progress -> Arrays.stream(new Grouping(findings, known.shapes()).like(beat.index()))
                        .mapToLong(index -> findings.beats().get(index).sample())
                        .toArray(),
                samples -> {
                    if (selection.indexIn(List.of(beat)) == 0) {
                        listedBeats.list("Like the beat at " + beat.time(1), samples);
                    }
                });
    }
}
