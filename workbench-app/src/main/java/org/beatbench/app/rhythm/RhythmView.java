package org.beatbench.app.rhythm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.layout.HBox;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.controls.Controls;
import org.beatbench.app.plot.Ink;
import org.beatbench.app.plot.Pen;
import org.beatbench.app.plot.Plot;
import org.beatbench.app.plot.PlotAxis;
import org.beatbench.app.review.Reviewing;
import org.beatbench.app.session.Follow;
import org.beatbench.app.session.Veil;
import org.beatbench.app.session.Workspace;
import org.beatbench.app.strip.RhythmInk;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.rhythm.RhythmEvent;
import org.beatbench.signal.scoring.ComparedBeat;

/** The whole record with a row for each kind of event, and for an AF detector its probability; beside it, the events as a list. */
public final class RhythmView extends HBox {
    private static final double ROW = 18;

    private final Workspace workspace;
    private final RhythmFindings rhythms;
    private final PlotAxis time = PlotAxis.clock();
    private final Plot plot = new Plot(time, PlotAxis.hidden(), this::paint);
    private final Plot names =
            Controls.named("rhythm-names", new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paintNames));

    public RhythmView(Workspace workspace, Reviewing reviewing, ObservableValue<Boolean> shown) {
        this.workspace = workspace;
        rhythms = new RhythmFindings(workspace, reviewing, shown);
        setId("rhythm");
        getStyleClass().addAll("panel", "row");
        Label summary = Controls.named("rhythm-summary", Controls.heading(""));
        ListView<RhythmEvent> list =
                Controls.named("rhythm-events", Controls.styled(new ListView<>(), "dense", "fine"));
        list.setCellFactory(view -> Controls.cell(this::words));
        Label empty = Controls.placeholder("");
        list.setPlaceholder(empty);
        list.getSelectionModel().selectedItemProperty().addListener((changed, old, event) -> {
            if (event != null) {
                workspace
                        .session()
                        .current()
                        .ifPresent(open -> workspace.selection().selectNear(open.path(), event.first()));
            }
        });
        Follow.now(
                () -> {
                    Optional<RhythmFindings.Found> found = rhythms.property().get();
                    summary.setText(found.map(RhythmFindings.Found::summary).orElse(""));
                    list.getSelectionModel().clearSelection();
                    list.getItems()
                            .setAll(found.map(RhythmFindings.Found::events).orElse(List.of()));
                    empty.setText(
                            found.isPresent()
                                    ? "No episode, pattern or pause was found."
                                    : workspace.veil().isOn()
                                            ? Veil.HIDDEN
                                            : "Episodes and patterns are listed here once a detector has run.");
                    workspace.session().current().ifPresent(open -> time.range(0, open.duration()));
                },
                rhythms.property());
        plot.repaintOn(rhythms.property(), workspace.selection().sampleProperty());
        names.repaintOn(rhythms.property(), plot.getCanvas().heightProperty());
        plot.getCanvas().setId("rhythm-plot");
        plot.getCanvas()
                .setOnMouseClicked(event -> rhythms.property()
                        .get()
                        .map(RhythmFindings.Found::findings)
                        .ifPresent(findings -> {
                            int nearest = findings.comparison()
                                    .nearest(Math.round(plot.valueX(event.getX())
                                            * findings.detection().record().rateHz()));
                            if (nearest >= 0) {
                                workspace
                                        .selection()
                                        .select(findings.beats().get(nearest).sample());
                            }
                        }));
        getChildren()
                .addAll(
                        Controls.growing(
                                Controls.column(summary, Controls.growing(new HBox(names, Controls.growing(plot))))),
                        list);
    }

    private String words(RhythmEvent event) {
        double rateHz = workspace
                .session()
                .current()
                .map(open -> open.record().rateHz())
                .orElse(1.0);
        boolean timed = event.kind().equals(RhythmEvent.AF) || event.kind().equals(RhythmEvent.PAUSE);
        return ClockTime.format(event.from() / rateHz, 0) + "  " + event.title() + ", "
                + (timed ? ClockTime.length((event.to() - event.from()) / rateHz) : event.beats() + " beats");
    }

    private static Map<String, List<RhythmEvent>> rows(RhythmFindings.Found found) {
        Map<String, List<RhythmEvent>> rows = new TreeMap<>();
        if (found.findings().detection().isRhythmic()) {
            rows.put(new RhythmEvent(RhythmEvent.AF, RhythmClassifier.AF, 0, 0, 0, 0).title(), new ArrayList<>());
        }
        found.events()
                .forEach(event -> rows.computeIfAbsent(event.title(), title -> new ArrayList<>())
                        .add(event));
        return rows;
    }

    private double rowHeight(int rows) {
        return Math.min(ROW, plot.getCanvas().getHeight() / (rows + 1));
    }

    private void paintNames(Pen pen) {
        rhythms.property().get().ifPresent(found -> {
            Map<String, List<RhythmEvent>> rows = rows(found);
            double height = rowHeight(rows.size());
            pen.text(Ink.MUTED, "Reference rhythm", 0, height / 2, TextAlignment.LEFT);
            double y = 1.5 * height;
            for (Map.Entry<String, List<RhythmEvent>> row : rows.entrySet()) {
                pen.text(Ink.TEXT, row.getKey().replace("Supraventricular", "Supraventr."), 0, y, TextAlignment.LEFT);
                pen.text(Ink.MUTED, Decimal.grouped(row.getValue().size()), pen.width() - 6, y, TextAlignment.RIGHT);
                y += height;
            }
            if (found.findings().detection().isRhythmic()) {
                double bottom = plot.getCanvas().getHeight();
                pen.text(Ink.MUTED, "Probability of AF", 0, (y + bottom) / 2, TextAlignment.LEFT);
                pen.text(Ink.MUTED, "1", pen.width() - 6, y, TextAlignment.RIGHT);
                pen.text(Ink.MUTED, "0", pen.width() - 6, bottom - 5, TextAlignment.RIGHT);
            }
        });
    }

    private void paint(Pen pen) {
        rhythms.property().get().ifPresent(found -> {
            Findings findings = found.findings();
            LongToDoubleFunction x =
                    sample -> pen.x(sample / findings.detection().record().rateHz());
            Collection<List<RhythmEvent>> rows = rows(found).values();
            double height = rowHeight(rows.size());
            findings.comparison()
                    .rhythms()
                    .forEach(rhythm -> pen.band(
                            RhythmInk.of(rhythm),
                            x.applyAsDouble(rhythm.from()),
                            x.applyAsDouble(rhythm.to()),
                            1,
                            height - 2));
            double top = height;
            for (List<RhythmEvent> row : rows) {
                for (RhythmEvent event : row) {
                    pen.band(
                            event.kind().equals(RhythmEvent.AF) ? Ink.MISSED : Ink.ABNORMAL,
                            x.applyAsDouble(event.from()),
                            x.applyAsDouble(event.to()),
                            top + 2,
                            height - 4);
                }
                top += height;
                pen.horizontal(Ink.RULE, top);
            }
            if (findings.detection().isRhythmic()) {
                probability(pen, findings, x, top + height / 2);
            }
            workspace
                    .selection()
                    .sample()
                    .ifPresent(sample -> pen.vertical(Ink.ACCENT, x.applyAsDouble(sample), 0, pen.height()));
        });
    }

    /** A column shows the lowest to the highest score of its beats, so that no short episode is averaged away. */
    private static void probability(Pen pen, Findings findings, LongToDoubleFunction x, double top) {
        DoubleUnaryOperator y = score -> top + (1 - score) * (pen.height() - 3 - top);
        int column = -1;
        float low = Float.NaN;
        float high = Float.NaN;
        float last = Float.NaN;
        for (ComparedBeat beat : findings.beats()) {
            float score = findings.score(beat);
            int at = (int) x.applyAsDouble(beat.sample());
            if (at != column || Float.isNaN(low)) {
                if (!Float.isNaN(low)) {
                    pen.fill(
                            Ink.TRACE,
                            column,
                            Math.floor(y.applyAsDouble(high)),
                            1,
                            Math.ceil(y.applyAsDouble(low) - y.applyAsDouble(high)) + 1);
                    pen.fill(
                            Ink.TRACE,
                            column,
                            Math.floor(y.applyAsDouble(last)),
                            Float.isNaN(score) ? 1 : at - column,
                            1);
                }
                column = at;
                low = Float.isNaN(last) ? score : last;
                high = low;
            }
            low = score < low ? score : low;
            high = score > high ? score : high;
            last = score;
        }
        pen.dashed(
                Ink.ACCENT,
                0,
                y.applyAsDouble(findings.threshold()),
                pen.width(),
                y.applyAsDouble(findings.threshold()));
    }
}
