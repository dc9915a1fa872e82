package org.beatbench.app.device.board;

import io.fair_acc.dataset.DataSet;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.DataLines;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Legend;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.Side;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.ClassProbabilities;
import org.beatbench.signal.explain.Reconstruction;

/** One beat of a run: the tested side's reconstruction over the expected one, or each side's probabilities. */
final class BeatOverlay extends VBox {
    private final Label verdict =
            Controls.named("board-beat", Controls.styled(Controls.paragraph(""), "conclusion", "fine"));
    private final PlotAxis time = PlotAxis.of("Time from the beat (ms)");
    private final Plot curves = new Plot(time, PlotAxis.of("Scaled 0–1").range(-0.03, 1.05), this::paintDifference);
    private final DataLines lines = new DataLines(curves);
    private final VBox legend = new VBox();
    private final VBox overlay = new VBox(Controls.growing(curves), legend);
    private final GridPane numbers = Controls.styled(new GridPane(), "figures", "sides");
    private final Label empty = Controls.placeholder("");
    private List<Reconstruction.Segment> expected = List.of();
    private List<Reconstruction.Segment> tested = List.of();

    BeatOverlay(ShownRun runs, ChosenBeat chosen, ObservableValue<Boolean> withDjl) {
        setId("board-overlay");
        getChildren().addAll(verdict, Controls.growing(new StackPane(overlay, numbers, empty)));
        Follow.now(
                () -> show(runs.runProperty().get(), chosen.shownProperty().get(), withDjl.getValue()),
                withDjl,
                chosen.shownProperty(),
                runs.runProperty());
    }

    private void show(Optional<BoardRun> run, Optional<ChosenBeat.Shown> shown, boolean withDjl) {
        Side side = run.map(BoardRun::tested).orElse(Side.BOARD);
        Map<Side, Probe.Reading> readings = new EnumMap<>(Side.class);
        shown.ifPresent(one -> readings.putAll(one.readings()));
        readings.keySet().removeIf(other -> other == Side.DESKTOP && side != other && !withDjl);
        verdict.setText(shown.map(one -> words(one.beat(), side)).orElse(""));
        verdict.pseudoClassStateChanged(
                PseudoClass.getPseudoClass("wrong"),
                shown.filter(one -> one.beat().difference(Side.BOARD) > 0).isPresent());
        expected = explanation(readings, Side.EXPECTED, Reconstruction.class)
                .map(Reconstruction::segments)
                .orElse(List.of());
        tested = explanation(readings, side, Reconstruction.class)
                .map(Reconstruction::segments)
                .orElse(List.of());
        overlay.setVisible(!tested.isEmpty());
        numbers.setVisible(tested.isEmpty() && !readings.isEmpty());
        empty.setVisible(readings.isEmpty());
        empty.setText(
                shown.isEmpty()
                        ? "Choose a row to see that beat on each side."
                        : run.map(head -> "To draw it, choose " + head.detector() + " on the beats of "
                                        + head.beatsFrom() + ", with the run's lead and noise.")
                                .orElse(""));
        if (!tested.isEmpty()) {
            time.range(tested.get(0).fromMs(), tested.get(tested.size() - 1).toMs());
            legend.getChildren()
                    .setAll(Legend.of(
                            "faint", "Input", "input", "micro", "model", side.title(), "error", "Difference"));
            List<DataSet> all = new ArrayList<>();
            tested.forEach(
                    given -> all.add(DataLines.line(DataLines.Look.MODEL, given.output(), given::millisecondsAt)));
            for (Reconstruction.Segment right : expected) {
                all.add(DataLines.line(DataLines.Look.PLAIN, right.output(), right::millisecondsAt));
                all.add(DataLines.line(DataLines.Look.FAINT, right.input(), right::millisecondsAt));
            }
            lines.show(all);
        }
        fillNumbers(readings);
    }

    private static String words(RunBeat beat, Side side) {
        int steps = beat.difference(side);
        return steps == 0
                ? side.title() + " equals micro in every byte."
                : side.title() + " differs by up to " + Decimal.counted(steps, "step")
                        + (beat.layer().isEmpty() ? ": it rounds in its own way." : ", first in " + beat.layer() + ".");
    }

    private static <E> Optional<E> explanation(Map<Side, Probe.Reading> readings, Side side, Class<E> kind) {
        return Optional.ofNullable(readings.get(side)).stream()
                .flatMap(reading -> reading.explanations().stream())
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst();
    }

    private void fillNumbers(Map<Side, Probe.Reading> readings) {
        numbers.getChildren().clear();
        readings.forEach((side, reading) -> {
            Map<String, String> cells = new LinkedHashMap<>();
            cells.put("", side.title());
            explanation(readings, side, ClassProbabilities.class)
                    .ifPresent(matches -> matches.probabilities()
                            .forEach((kind, share) -> cells.put(kind.title() + " (%)", Decimal.fixed(100 * share, 1))));
            cells.put("Score", Decimal.fixed(reading.score(), 4));
            if (numbers.getChildren().isEmpty()) {
                numbers.addColumn(0, cells.keySet().stream().map(Label::new).toArray(Node[]::new));
            }
            numbers.addColumn(
                    numbers.getColumnCount(),
                    cells.values().stream().map(Controls::figure).toArray(Node[]::new));
        });
    }

    private void paintDifference(Pen pen) {
        for (int index = 0; index < Math.min(expected.size(), tested.size()); index++) {
            Reconstruction.Segment right = expected.get(index);
            float[] given = tested.get(index).output();
            pen.between(
                    Ink.ERROR_FILL,
                    given.length,
                    i -> pen.x(right.millisecondsAt(i)),
                    i -> pen.y(right.output()[i]),
                    i -> pen.y(given[i]));
        }
    }
}
