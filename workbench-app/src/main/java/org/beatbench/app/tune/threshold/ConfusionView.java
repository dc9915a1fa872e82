package org.beatbench.app.tune.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.Confusion;

/**
 * The reference's classes in rows against the detector's in columns, with Se, +P and F1. Clicking a cell lists its
 * beats.
 */
public final class ConfusionView extends GridPane {
    private static final int MOST_BESIDE = 5;

    private final Tuning tuning;
    private final ListedBeats listedBeats;
    private final List<Consumer<Confusion>> fillers = new ArrayList<>();
    private List<?> built = List.of();

    public ConfusionView(ListedBeats listedBeats, Tuning tuning) {
        this.tuning = tuning;
        this.listedBeats = listedBeats;
        setId("confusion");
        getStyleClass().add("figures");
        setMinWidth(0);
        Follow.now(() -> show(tuning.outcomesProperty().get().confusion()), tuning.outcomesProperty());
    }

    /**
     * Shows the counts. The nodes are reused while the classes stay the same, since a drag brings many updates a
     * second. An empty class stands for "no beat".
     */
    private void show(Confusion counts) {
        Detector detector = tuning.detector();
        List<Optional<BeatClass>> all = Stream.concat(
                        Arrays.stream(BeatClass.values()).map(Optional::of), Stream.of(Optional.<BeatClass>empty()))
                .toList();
        List<Optional<BeatClass>> kinds = all.stream()
                .filter(kind -> counts.total() > 0
                        && (isGiven(detector, kind)
                                || all.stream()
                                        .anyMatch(other -> counts.count(kind.orElse(null), other.orElse(null))
                                                        + counts.count(other.orElse(null), kind.orElse(null))
                                                > 0)))
                .toList();
        // With many classes or long counts there is no room for the Se and F1 columns, so they become rows.
        boolean under = kinds.size() + (counts.total() < 10_000 ? 0 : 1) > MOST_BESIDE;
        if (!built.equals(List.of(detector, kinds, under))) {
            built = List.of(detector, kinds, under);
            build(detector, kinds, under);
        }
        fillers.forEach(filler -> filler.accept(counts));
    }

    private static boolean isGiven(Detector detector, Optional<BeatClass> kind) {
        return detector instanceof BeatClassifier classifier
                ? kind.filter(known -> classifier.model().classes().contains(known)
                                || (known == BeatClass.Q && classifier.tellsPaced()))
                        .isPresent()
                : kind.isEmpty();
    }

    private void build(Detector detector, List<Optional<BeatClass>> kinds, boolean under) {
        getChildren().clear();
        fillers.clear();
        if (kinds.isEmpty()) {
            add(
                    Controls.styled(
                            Controls.paragraph(
                                    "Counts need a detector's findings and reference beats to compare them with."),
                            "muted"),
                    0,
                    0);
            return;
        }
        add(
                Controls.explained(
                        Controls.whole(Controls.muted("Ref↓ Det→")),
                        "Rows are the reference's classes, and columns the detector's"),
                0,
                0);
        int size = kinds.size();

        if (under) {
            add(Controls.whole(new Label("Se")), 0, size + 2);
            add(Controls.whole(new Label("F1")), 0, size + 3);
        } else {
            add(Controls.figure("Se"), size + 1, 0);
            add(Controls.figure("F1"), size + 2, 0);
        }
        add(Controls.whole(new Label("+P")), 0, size + 1);
        for (int row = 0; row < size; row++) {
            int place = row + 1;
            add(Controls.figure(name(detector, kinds.get(row))), place, 0);
            add(Controls.whole(new Label(name(detector, kinds.get(row)))), 0, place);
            for (int column = 0; column < size; column++) {
                add(cell(detector, kinds.get(row), kinds.get(column)), column + 1, place);
            }
            kinds.get(row).ifPresent(kind -> {
                add(percent(counts -> counts.sensitivity(kind)), under ? place : size + 1, under ? size + 2 : place);
                add(percent(counts -> counts.f1(kind)), under ? place : size + 2, under ? size + 3 : place);
                add(percent(counts -> counts.precision(kind)), place, size + 1);
            });
        }
    }

    private static String name(Detector detector, Optional<BeatClass> kind) {
        return kind.map(known -> Vocabulary.of(detector).label(known))
                .map(label -> label == BeatLabel.UNTYPED ? "Beat" : label.symbol())
                .orElse("None");
    }

    private Node cell(Detector detector, Optional<BeatClass> expected, Optional<BeatClass> label) {
        Button cell = Controls.button(
                "",
                () -> listedBeats.list(
                        "Reference " + name(detector, expected) + ", detector " + name(detector, label),
                        records -> FoundBeat.where(
                                records,
                                (findings, beat) -> beat.judged()
                                        && beat.expected() == expected.orElse(null)
                                        && findings.label(beat) == label.orElse(null))));
        cell.getStyleClass().setAll("count", expected.equals(label) ? "right" : "wrong");
        cell.setId("cell-" + expected.map(BeatClass::name).orElse("O")
                + label.map(BeatClass::name).orElse("O").toLowerCase(Locale.ROOT));
        cell.setMaxWidth(Double.MAX_VALUE);
        setHgrow(cell, Priority.ALWAYS);
        cell.setVisible(expected.isPresent() || label.isPresent());
        fillers.add(counts -> {
            long count = counts.count(expected.orElse(null), label.orElse(null));
            cell.setText(Decimal.grouped(count));
            cell.setDisable(count == 0);
        });
        return cell;
    }

    private Node percent(ToDoubleFunction<Confusion> figure) {
        Label label = Controls.explained(Controls.figure(""), "In percent");
        fillers.add(counts ->
                label.setText(Decimal.fixed(figure.applyAsDouble(counts), 1).replace("100.0", "100")));
        return label;
    }
}
