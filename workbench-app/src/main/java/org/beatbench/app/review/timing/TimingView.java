package org.beatbench.app.review.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.PaperBeats;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.record.RecordClock;

/**
 * The open record's RR intervals over time and against each other. Dragging lists the beats in a box, and a click
 * selects one.
 */
public final class TimingView extends HBox {
    private final Selection selection;
    private final ListedBeats listedBeats;

    private final Snapshots snapshots;
    private final PlotAxis time = PlotAxis.clock();
    private final List<PlotAxis> lengths =
            List.of(PlotAxis.of("RR before (ms)"), PlotAxis.of("RR before (ms)"), PlotAxis.of("RR after (ms)"));
    private final ObservableValue<Optional<Summary>> beats;
    private double limit = 1;

    public TimingView(
            Selection selection,
            ListedBeats listedBeats,
            Snapshots snapshots,
            PaperBeats paperBeats,
            ObservableValue<Boolean> shown) {
        this.selection = selection;
        this.listedBeats = listedBeats;

        this.snapshots = snapshots;
        beats = paperBeats.property().when(shown);
        Follow.now(this::measure, beats);
        setId("timing");
        getStyleClass().addAll("panel", "row");
        Region poincare = scatter(
                "poincare", lengths.get(1), beat -> capped(beat), lengths.get(2), beat -> capped(beat + 1), shown);
        poincare.prefWidthProperty().bind(heightProperty().add(20));
        getChildren()
                .addAll(
                        Controls.growing(new VBox(
                                Controls.row(
                                        Controls.heading("Tachogram"),
                                        Controls.muted("· normal    × other.  Drag a box to list its beats.")),
                                scatter(
                                        "tachogram",
                                        time,
                                        beat -> side().samples()[beat] / side().rateHz(),
                                        lengths.get(0),
                                        this::capped,
                                        shown))),
                        new VBox(Controls.heading("Poincaré plot"), poincare));
    }

    private void measure() {
        beats.getValue().ifPresent(known -> {
            limit = known.pulse().usualLimitMs();
            time.over(
                    snapshots
                            .opened()
                            .map(review -> RecordClock.of(review.record()))
                            .orElse(RecordClock.ELAPSED),
                    side().length() / side().rateHz());
            lengths.forEach(axis -> axis.range(0, 1.04 * limit));
        });
    }

    private Labelling side() {
        return beats.getValue().orElseThrow().side();
    }

    /** Returns the indices of the beats that have a place in a plot. */
    private IntStream placed(IntToDoubleFunction x, IntToDoubleFunction y) {
        return IntStream.range(0, beats.getValue().isEmpty() ? 0 : side().samples().length)
                .filter(beat -> !Double.isNaN(x.applyAsDouble(beat) + y.applyAsDouble(beat)));
    }

    /** Returns the interval before a beat, capped so that a long one is drawn at the edge and can still be chosen. */
    private double capped(int beat) {
        return Math.min(limit, beats.getValue().orElseThrow().pulse().intervalMs(beat));
    }

    private Region scatter(
            String id,
            PlotAxis across,
            IntToDoubleFunction x,
            PlotAxis up,
            IntToDoubleFunction y,
            ObservableValue<Boolean> shown) {
        Plot plot = new Plot(across, up, pen -> paint(pen, x, y));
        Follow.now(
                () -> {
                    if (shown.getValue()) {
                        plot.repaint();
                    }
                },
                shown,
                beats,
                selection.sampleProperty(),
                listedBeats.inOpenRecord());
        plot.getCanvas().setId(id);
        plot.onBox(box -> listedBeats.list(
                "In the box",
                placed(x, y)
                        .filter(beat -> box.contains(x.applyAsDouble(beat), y.applyAsDouble(beat)))
                        .mapToLong(this::sample)
                        .toArray()));
        plot.getCanvas()
                .setOnMouseClicked(event -> placed(x, y)
                        .filter(beat -> event.isStillSincePress())
                        .boxed()
                        .min(Comparator.comparingDouble(beat -> plot.pixel(x.applyAsDouble(beat), y.applyAsDouble(beat))
                                .distance(event.getX(), event.getY())))
                        .ifPresent(beat -> selection.select(sample(beat))));
        return Controls.growing(plot);
    }

    /** Returns the sample by which a plotted beat is selected and listed. */
    private long sample(int beat) {
        return snapshots.opened().orElseThrow().sampleNear(side().samples()[beat]);
    }

    private void paint(Pen pen, IntToDoubleFunction x, IntToDoubleFunction y) {

        long[] listed = listedBeats.inOpenRecord().getValue();
        List<Ink> layers = List.of(Ink.NORMAL, Ink.ABNORMAL, Ink.ACCENT);
        // Each pixel is painted once per layer, since a day has a hundred thousand beats and a plot far fewer places.
        List<BitSet> taken =
                Stream.generate(BitSet::new).limit(2L * layers.size()).toList();
        int width = (int) pen.width() + 1;
        placed(x, y).forEach(beat -> {
            double column = pen.x(x.applyAsDouble(beat));
            double row = pen.y(y.applyAsDouble(beat));
            if (column >= 0 && column < width && row >= 0) {
                int cross = side().labels().get(beat).isAbnormal() ? 1 : 0;
                taken.get(2 * (listed.length > 0 && Arrays.binarySearch(listed, sample(beat)) >= 0 ? 2 : cross) + cross)
                        .set(((int) row) * width + (int) column);
            }
        });
        IntStream.range(0, taken.size())
                .forEach(layer -> taken.get(layer).stream()
                        .forEach(place ->
                                pen.speck(layers.get(layer / 2), place % width, place / width, layer % 2 == 1)));
        selection.sample().stream()
                .filter(sample -> beats.getValue().isPresent())
                .forEach(sample -> {
                    int beat = side().firstFrom(
                                    sample - snapshots.opened().orElseThrow().reach());
                    if (!Double.isNaN(y.applyAsDouble(beat) + capped(beat)) && sample(beat) == sample) {
                        pen.ring(Ink.TEXT, pen.x(x.applyAsDouble(beat)), pen.y(y.applyAsDouble(beat)), 6);
                    }
                });
    }
}
