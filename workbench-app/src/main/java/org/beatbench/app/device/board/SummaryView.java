package org.beatbench.app.device.board;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.RunSummary;

/** A run's agreement, each side's figures, and the board's times and energy. */
final class SummaryView extends VBox {
    private static final int BINS = 30;

    /** The slowest hundredth shares the last bin, so that one stall does not squeeze all others into the first. */
    private static final double SHOWN_SHARE = 0.99;

    private final Label verdict =
            Controls.named("board-verdict", Controls.styled(Controls.paragraph(""), "conclusion", "heading"));
    private final GridPane figures = Controls.styled(new GridPane(), "figures", "sides", "fine");
    private final PlotAxis time = PlotAxis.of("");
    private final PlotAxis count = PlotAxis.of("Beats");
    private final Plot histogram = Controls.styled(new Plot(time, count, this::paint), "latency");
    private final Label times = Controls.styled(Controls.paragraph(""), "fine");
    private final TextField power = Controls.named(
            "board-power",
            Controls.explained(new TextField(), "What the board draws while it computes, as you measured it"));
    private final Label energy = Controls.named("board-energy", Controls.styled(Controls.paragraph(""), "fine"));
    private int[] bins = new int[BINS];
    private double low;
    private double width;

    SummaryView(Runs runs) {
        getStyleClass().add("column");
        ObservableValue<Optional<RunSummary>> summary = runs.summaryProperty();
        Controls.shownWhile(summary.map(Optional::isPresent), this);
        VBox timing = new VBox(
                times,
                histogram,
                Controls.styled(
                        Controls.row(Controls.whole(new Label("Power (mW)")), Controls.whole(power), energy), "tight"));
        getChildren()
                .addAll(
                        verdict,
                        figures,
                        Controls.shownWhile(
                                summary.map(some -> some.filter(known -> known.times().length > 0)
                                        .isPresent()),
                                timing));
        Follow.now(
                () -> summary.getValue()
                        .ifPresent(known -> show(known, runs.leftProperty().get() > 0)),
                summary,
                runs.leftProperty(),
                power.textProperty());
    }

    private void show(RunSummary summary, boolean incomplete) {
        verdict.setText(summary.verdict() + (incomplete ? " The run is incomplete." : ""));
        verdict.pseudoClassStateChanged(PseudoClass.getPseudoClass("wrong"), summary.mismatches() > 0);
        figures.getChildren().clear();
        RunSummary.ROWS.forEach(
                row -> figures.add(Controls.whole(new Label(row.title())), 0, 1 + RunSummary.ROWS.indexOf(row)));
        summary.sides()
                .forEach((side, column) -> figures.addColumn(
                        figures.getColumnCount(),
                        Stream.concat(
                                        Stream.of(side.title()),
                                        RunSummary.ROWS.stream().map(row -> row.text(column)))
                                .map(Controls::figure)
                                .toArray(Node[]::new)));
        times.setText(summary.timeText());
        String typed = power.getText().strip().replace(',', '.');
        energy.setText(
                typed.isEmpty()
                        ? "gives the energy"
                        : typed.matches("\\d{0,6}\\.?\\d{1,2}")
                                ? summary.energyText(Double.parseDouble(typed))
                                : "Type a number, such as 21.5");
        summary.run().device().filter(device -> summary.times().length > 0).ifPresent(device -> bin(summary, device));
    }

    private void bin(RunSummary summary, Device device) {
        double fastest = device.shown(summary.time(0));
        double span = Math.max(device.shown(summary.time(SHOWN_SHARE)) - fastest, Math.max(0.02 * fastest, 1e-6));
        width = span / (BINS - 2);
        low = fastest - width;
        bins = new int[BINS];
        Arrays.stream(summary.times())
                .forEach(each -> bins[(int) Math.min(BINS - 1, (device.shown((double) each) - low) / width)]++);
        time.range(low, low + BINS * width).setName("Time a beat (" + device.shownUnit() + ")");
        count.range(0, Math.max(2, Arrays.stream(bins).max().orElseThrow() * 1.15));
        histogram.repaint();
    }

    private void paint(Pen pen) {
        for (int bin = 0; bin < BINS; bin++) {
            double left = Math.rint(pen.x(low + bin * width));
            double height = bins[bin] == 0 ? 0 : Math.max(1, Math.rint(pen.height() - pen.y(bins[bin])));
            pen.fill(
                    Ink.NORMAL,
                    left,
                    pen.height() - height,
                    Math.rint(pen.x(low + (bin + 1) * width)) - left - 1,
                    height);
        }
    }
}
