package org.beatbench.app.paper.model;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.app.paper.trace.Cell;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.app.paper.trace.Trace;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.ui.Follow;

/** Keeps the traces in view fitted into the paper's height. */
public final class TraceFitting {
    private static final double MARGIN = 5;
    /** The margin above a page's line, which leaves room for a letter over each ectopic beat. */
    private static final double PAGE_MARGIN = 13;

    private static final double PAGE_GAIN = 5;
    /** The factor by which a page's gain steps down. Nobody measures on a page, so its gain need not be customary. */
    private static final double PAGE_STEP = 0.85;
    /** The least height of a row in pixels. A lower row would not hold its lead's name. */
    private static final double LEAST_ROW = 11;

    private final Viewport viewport;
    private final ObservableValue<List<Trace>> traces;
    private final ObservableValue<LeadLayout> layout;
    private final DoubleProperty height = new SimpleDoubleProperty();
    private final ObjectProperty<OptionalDouble> fixedGain = new SimpleObjectProperty<>(OptionalDouble.empty());
    private final ObjectProperty<RowFit> fit;

    TraceFitting(Viewport viewport, ObservableValue<List<Trace>> traces, ObservableValue<LeadLayout> layout) {
        this.viewport = viewport;
        this.traces = traces;
        this.layout = layout;
        fit = new SimpleObjectProperty<>(RowFit.none(viewport.pixelsPerMm()));
        viewport.onChange(this::update);
        Follow.now(this::update, traces, layout, height, fixedGain);
    }

    /** Holds the height in pixels that the rows share. */
    public DoubleProperty heightProperty() {
        return height;
    }

    /** Holds a gain that is kept even if it clips tall waves. If empty, the standard gain steps down until all fits. */
    public ObjectProperty<OptionalDouble> fixedGainProperty() {
        return fixedGain;
    }

    public ReadOnlyObjectProperty<RowFit> fitProperty() {
        return fit;
    }

    private void update() {
        boolean paged = viewport.isPaged();
        RowFit.Rule rule = new RowFit.Rule(
                fixedGain.get().orElse(viewport.isCondensed() ? PAGE_GAIN : Viewport.STANDARD_GAIN),
                fixedGain.get().isPresent() ? 1 : viewport.isCondensed() ? PAGE_STEP : 0.5,
                paged ? PAGE_MARGIN : MARGIN);
        List<Integer> leads = layout.getValue().leads();
        boolean ready = !leads.isEmpty() && traces.getValue().size() == leads.size() && height.get() > 0;
        fit.set(fit.get().next(!ready ? List.of() : paged ? lines() : rows(leads), height.get(), rule));
    }

    private List<List<Cell>> lines() {
        double seconds = viewport.lineSeconds();
        return IntStream.range(0, viewport.lines())
                .mapToObj(line -> List.of(Cell.of(
                        0,
                        traces.getValue().get(0),
                        viewport.start() + line * seconds,
                        viewport.start() + (line + 1) * seconds)))
                .toList();
    }

    /** Returns each row's cells. As on an ECG machine, the columns of a row follow one another in time. */
    private List<List<Cell>> rows(List<Integer> leads) {
        return layout.getValue().rows().stream()
                .limit((long) Math.max(1, height.get() / LEAST_ROW))
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(column -> {
                            int index = leads.indexOf(row.get(column));
                            double seconds = viewport.span() / row.size();
                            return Cell.of(
                                    index,
                                    traces.getValue().get(index),
                                    viewport.start() + column * seconds,
                                    viewport.start() + (column + 1) * seconds);
                        })
                        .toList())
                .toList();
    }
}
