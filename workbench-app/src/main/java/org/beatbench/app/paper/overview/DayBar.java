package org.beatbench.app.paper.overview;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.UnaryOperator;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.Analysis;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.app.ui.plot.RhythmInk;
import org.beatbench.signal.record.RecordClock;

/**
 * The days of a long record in a row, with their episodes. The one that the overview shows is marked, and a click
 * goes to another at the same time of day.
 */
final class DayBar extends StackPane {
    private static final double EPISODES = 3;

    private final Analysis analysis;
    private final Snapshots snapshots;
    private final Viewport viewport;

    DayBar(Analysis analysis, Snapshots snapshots, Viewport viewport) {
        this.analysis = analysis;
        this.snapshots = snapshots;
        this.viewport = viewport;
        setId("days");
        Plot plot =
                new Plot(PlotAxis.hidden(), PlotAxis.hidden(), this::paint).repaintOn(snapshots.open(), viewport.day());
        getChildren().add(plot);
        Function<Double, RecordClock.Day> dayAt = x -> days().get((int)
                Math.max(0, Math.min(days().size() - 1, x / plot.getCanvas().getWidth() * days().size())));
        Controls.named("days-canvas", plot.getCanvas()).setOnMousePressed(press -> goTo(dayAt.apply(press.getX())));
        plot.describe(at -> "Go to " + dayAt.apply(at.getX()).title());
    }

    private List<RecordClock.Day> days() {
        return analysis.open()
                .map(OpenRecord::clock)
                .orElse(RecordClock.ELAPSED)
                .days(viewport.duration());
    }

    private void goTo(RecordClock.Day day) {
        List<RecordClock.Day> days = days();
        double later = (double) RecordClock.DAY
                * (days.indexOf(day) - days.indexOf(viewport.day().getValue()));
        viewport.centreOn(Math.max(day.from(), Math.min(day.to(), viewport.middle() + later)));
    }

    private void paint(Pen pen) {
        List<RecordClock.Day> days = days();
        double width = pen.width() / days.size();
        // Where the titles do not fit, they lose their second half, and then only every few days have one.
        String longest = days.get(days.size() - 1).title();
        UnaryOperator<String> fitted =
                title -> pen.textWidth(longest) + 6 < width ? title : title.replaceFirst(" \\+.*", "");
        int every = (int) Math.ceil((pen.textWidth(fitted.apply(longest)) + 6) / width);
        for (int index = 0; index < days.size(); index++) {
            boolean shown = days.get(index).equals(viewport.day().getValue());
            if (shown) {
                pen.band(Ink.SELECTION, index * width, (index + 1) * width, 0, pen.height());
            }
            pen.vertical(Ink.RULE, index * width, 0, pen.height());
            String title = days.get(index).title();
            if (index % every == 0) {
                pen.text(
                        shown ? Ink.ACCENT : Ink.MUTED,
                        fitted.apply(title),
                        (index + 0.5) * width,
                        (pen.height() - EPISODES) / 2,
                        TextAlignment.CENTER);
            }
        }
        analysis.open().ifPresent(open -> {
            LongToDoubleFunction x = sample -> (open.clock().offset() + open.seconds(sample)) / RecordClock.DAY * width;
            snapshots.opened().stream()
                    .flatMap(review -> review.rhythms().counted().stream())
                    .forEach(episode -> pen.band(
                            RhythmInk.bar(episode),
                            x.applyAsDouble(episode.from()),
                            x.applyAsDouble(episode.to()),
                            pen.height() - EPISODES,
                            EPISODES));
        });
    }
}
