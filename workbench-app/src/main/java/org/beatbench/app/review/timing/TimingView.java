package org.beatbench.app.review.timing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.beatbench.app.session.ListedBeats;
import org.beatbench.app.session.Selection;
import org.beatbench.app.session.study.Snapshots;
import org.beatbench.app.ui.Controls;
import org.beatbench.app.ui.Follow;
import org.beatbench.app.ui.background.Background;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.app.ui.plot.Plot;
import org.beatbench.app.ui.plot.PlotAxis;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Labelling;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Intervals;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The open record's RR intervals over time and against each other. Dragging lists the beats in a box, and a click
 * selects one.
 */
public final class TimingView extends HBox {
    private final Selection selection;
    private final ListedBeats listedBeats;

    private final Background.Slot slot;
    private final PlotAxis time = PlotAxis.clock();
    private final List<PlotAxis> lengths =
            List.of(PlotAxis.of("RR before (ms)"), PlotAxis.of("RR before (ms)"), PlotAxis.of("RR after (ms)"));
    private final ObjectProperty<Measured> measured =
            new SimpleObjectProperty<>(new Measured(new Intervals(List.of(), Periods.NONE, 1), 1, new BitSet()));

    public TimingView(
            Selection selection,
            ListedBeats listedBeats,
            Snapshots snapshots,
            Background background,
            ObservableValue<Boolean> shown) {
        this.selection = selection;
        this.listedBeats = listedBeats;

        slot = background.slot();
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
                                        beat -> measured.get().intervals.seconds(beat),
                                        lengths.get(0),
                                        this::capped,
                                        shown))),
                        new VBox(Controls.heading("Poincaré plot"), poincare));
        Follow.now(
                () -> {
                    snapshots.opened().filter(review -> shown.getValue()).ifPresent(this::load);
                },
                shown,
                snapshots.open());
    }

    /** {@code others} are the beats that are not normal. */
    private record Measured(Intervals intervals, double limit, BitSet others) {}

    private void load(ReviewedRecord review) {
        Labelling known = review.analysed().byReference();
        Periods lost = review.reference().hasBeats()
                ? known.episodes(EventKind.VF)
                : review.findings().detection().lost();
        slot.run(
                "Measuring intervals",
                progress -> {
                    Intervals all = Intervals.of(review.findings().comparison(), lost, known.rateHz());
                    BitSet odd = new BitSet();
                    IntStream.range(0, all.beats().size())
                            .filter(beat -> review.itemAt(all.beats().get(beat).sample())
                                    .given()
                                    .isAbnormal())
                            .forEach(odd::set);
                    return new Measured(all, all.usualLimitMs(), odd);
                },
                done -> {
                    time.over(RecordClock.of(review.record()), known.length() / known.rateHz());
                    lengths.forEach(axis -> axis.range(0, 1.04 * done.limit));
                    measured.set(done);
                });
    }

    /** Returns the interval before a beat, capped so that a long one is drawn at the edge and can still be chosen. */
    private double capped(int beat) {
        return Math.min(measured.get().limit, measured.get().intervals.beforeMs(beat));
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
                measured,
                selection.sampleProperty(),
                listedBeats.inOpenRecord());
        plot.getCanvas().setId(id);
        plot.onBox(box -> listedBeats.list(
                "In the box",
                IntStream.range(0, measured.get().intervals.beats().size())
                        .filter(beat -> box.contains(x.applyAsDouble(beat), y.applyAsDouble(beat)))
                        .mapToLong(this::sample)
                        .toArray()));
        plot.getCanvas()
                .setOnMouseClicked(event -> IntStream.range(
                                0,
                                event.isStillSincePress()
                                        ? measured.get().intervals.beats().size()
                                        : 0)
                        .boxed()
                        .min(Comparator.comparingDouble(beat -> plot.pixel(x.applyAsDouble(beat), y.applyAsDouble(beat))
                                .distance(event.getX(), event.getY())))
                        .ifPresent(beat -> selection.select(sample(beat))));
        return Controls.growing(plot);
    }

    private long sample(int beat) {
        return measured.get().intervals.beats().get(beat).sample();
    }

    private void paint(Pen pen, IntToDoubleFunction x, IntToDoubleFunction y) {
        List<ComparedBeat> beats = measured.get().intervals.beats();

        long[] listed = listedBeats.inOpenRecord().getValue();
        List<Ink> layers = List.of(Ink.NORMAL, Ink.ABNORMAL, Ink.ACCENT);
        // Each pixel is painted once per layer, since a day has a hundred thousand beats and a plot far fewer places.
        List<BitSet> taken =
                Stream.generate(BitSet::new).limit(2L * layers.size()).toList();
        int width = (int) pen.width() + 1;
        for (int beat = 0; beat < beats.size(); beat++) {
            double column = pen.x(x.applyAsDouble(beat));
            double row = pen.y(y.applyAsDouble(beat));
            if (column >= 0 && column < width && row >= 0) {
                int cross = measured.get().others.get(beat) ? 1 : 0;
                taken.get(2 * (Arrays.binarySearch(listed, sample(beat)) >= 0 ? 2 : cross) + cross)
                        .set(((int) row) * width + (int) column);
            }
        }
        IntStream.range(0, taken.size())
                .forEach(layer -> taken.get(layer).stream()
                        .forEach(place ->
                                pen.speck(layers.get(layer / 2), place % width, place / width, layer % 2 == 1)));
        int selected = Sorted.nearest(
                beats, ComparedBeat::sample, (double) selection.sample().orElse(-1));
        if (selected > 0
                && selection.sample().equals(OptionalLong.of(sample(selected)))
                && !Double.isNaN(y.applyAsDouble(selected))) {
            pen.ring(Ink.TEXT, pen.x(x.applyAsDouble(selected)), pen.y(y.applyAsDouble(selected)), 6);
        }
    }
}
