package org.beatbench.app.device.board;

import io.fair_acc.chartfx.renderer.LineStyle;
import io.fair_acc.chartfx.renderer.spi.HistogramRenderer;
import io.fair_acc.dataset.spi.AbstractHistogram;
import io.fair_acc.dataset.spi.Histogram;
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
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.TimeBins;
import org.beatbench.signal.Decimal;

/** A run's agreement, each side's figures, and the board's times and energy. */
final class SummaryView extends VBox {

    private final Label verdict =
            Controls.named("board-verdict", Controls.styled(Controls.paragraph(""), "conclusion", "heading"));
    private final GridPane figures = Controls.styled(new GridPane(), "figures", "sides", "fine");
    private final PlotAxis time = PlotAxis.of("");
    private final PlotAxis count = PlotAxis.of("Beats");
    private final Plot histogram = Controls.styled(new Plot(time, count), "latency");
    private final HistogramRenderer bars = new HistogramRenderer();
    private final Label times = Controls.styled(Controls.paragraph(""), "fine");
    private final TextField power = Controls.named(
            "board-power",
            Controls.explained(new TextField(), "What the board draws while it computes, as you measured it"));
    private final Label energy = Controls.named("board-energy", Controls.styled(Controls.paragraph(""), "fine"));

    SummaryView(Runs runs, ObservableValue<Boolean> withDjl) {
        getStyleClass().add("column");
        bars.setDrawBars(true);
        bars.setPolyLineStyle(LineStyle.NONE);
        bars.setRoundedCorner(false);
        histogram.add(bars);
        ObservableValue<Optional<RunSummary>> summary = runs.shown().summaryProperty();
        Controls.shownWhile(summary.map(Optional::isPresent), this);
        VBox timing = new VBox(
                times,
                histogram,
                Controls.styled(
                        Controls.row(Controls.whole(new Label("Power (mW)")), Controls.whole(power), energy), "tight"));
        Label subject = Controls.styled(Controls.paragraph(""), "fine", "muted");
        subject.textProperty()
                .bind(summary.map(some -> some.map(known -> known.run().detector() + " on "
                                + known.run().subject() + ", " + known.run().timeText())
                        .orElse("")));
        // Shortcuts do not fire while a field has the focus.
        power.setOnAction(event -> requestFocus());
        getChildren()
                .addAll(
                        subject,
                        verdict,
                        figures,
                        Controls.shownWhile(
                                summary.map(some -> some.filter(known -> known.times().length > 0)
                                        .isPresent()),
                                timing));
        Follow.now(
                () -> summary.getValue().ifPresent(known -> show(known, withDjl.getValue())),
                summary,
                withDjl,
                power.textProperty());
        power.textProperty()
                .addListener((changed, old, now) -> runs.setPower(typedPower().orElse(0.0)));
        Follow.now(
                () -> runs.shown()
                        .runProperty()
                        .get()
                        .map(run -> run.stated().milliwatts())
                        .filter(stated -> !stated.equals(typedPower().orElse(0.0)))
                        .ifPresent(stated -> power.setText(stated == 0 ? "" : Decimal.exact(stated))),
                runs.shown().runProperty());
    }

    /** Returns the power that was typed. A comma before three digits could mark thousands, and so gives none. */
    private Optional<Double> typedPower() {
        return Optional.of(power.getText().strip())
                .filter(typed -> typed.matches("\\d{1,6}|\\d{0,6}(\\.\\d+|,\\d{1,2})"))
                .map(typed -> Double.valueOf(typed.replace(',', '.')))
                .filter(milliwatts -> milliwatts > 0);
    }

    private void show(RunSummary summary, boolean withDjl) {
        verdict.setText(summary.verdict());
        verdict.pseudoClassStateChanged(PseudoClass.getPseudoClass("wrong"), summary.mismatches() > 0);
        figures.getChildren().clear();
        RunSummary.ROWS.forEach(
                row -> figures.add(Controls.whole(new Label(row.title())), 0, 1 + RunSummary.ROWS.indexOf(row)));
        Stream.concat(
                        summary.mainSides().stream(),
                        summary.sides().keySet().stream().filter(any -> withDjl))
                .distinct()
                .forEach(side -> figures.addColumn(
                        figures.getColumnCount(),
                        Stream.concat(
                                        Stream.of(side.title()),
                                        RunSummary.ROWS.stream().map(row -> row.text(summary.column(side))))
                                .map(Controls::figure)
                                .toArray(Node[]::new)));
        times.setText(summary.timeText());
        energy.setText(
                power.getText().isBlank()
                        ? "gives the energy"
                        : typedPower().isEmpty()
                                ? "Type a number, such as 21.5"
                                : summary.run().stated().milliwatts() > 0 ? summary.energyText() : "");
        summary.run().device().filter(device -> summary.times().length > 0).ifPresent(device -> bin(summary, device));
    }

    private void bin(RunSummary summary, Device device) {
        TimeBins bins = TimeBins.of(summary);
        time.range(bins.low(), bins.high()).setName("Time a beat (" + device.shownUnit() + ")");
        count.range(0, Math.max(2, bins.most() * 1.15));
        Histogram counts = new Histogram(
                "",
                bins.counts().size(),
                bins.low(),
                bins.high(),
                AbstractHistogram.HistogramOuterBounds.BINS_ALIGNED_WITH_BOUNDARY);
        for (int bin = 0; bin < bins.counts().size(); bin++) {
            counts.fill(bins.low() + (bin + 0.5) * bins.width(), bins.counts().get(bin));
        }
        bars.getDatasets().setAll(counts);
    }
}
