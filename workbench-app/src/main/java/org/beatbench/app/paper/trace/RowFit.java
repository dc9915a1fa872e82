package org.beatbench.app.paper.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;

/**
 * Rows that are each as high as their traces need, at one gain. Heights are pixels from the top of the first row.
 *
 * @param gain in millimetres a millivolt
 * @param cut whether a gain that the user fixed is too high for the room
 */
public record RowFit(List<Row> rows, double height, double gain, double pixelsPerMm, boolean cut) {
    /** The gain goes up again only with this much of the height to spare, so that it does not flicker while panning. */
    private static final double SPARE = 0.12;
    /** The least height in millivolts that a row gets, even if its lead is flat. */
    private static final double LEAST_MILLIVOLTS = 0.4;

    private static final double LOWEST_GAIN = 1e-9;

    /** Cells side by side. Each has its own level, the value that lies on the row's baseline. */
    public record Row(double top, double bottom, double baseline, List<Cell> cells, List<Double> levels) {}

    /**
     * How the gain is chosen.
     *
     * @param step the factor by which it goes down until the rows fit; 1 holds it fixed
     * @param margin the pixels that stay free above each row's traces
     */
    public record Rule(double gain, double step, double margin) {}

    public static RowFit none(double pixelsPerMm) {
        return new RowFit(List.of(), 0, Viewport.STANDARD_GAIN, pixelsPerMm, false);
    }

    /** Returns the fit for new cells. The rows stay as they are while the traces still lie within them. */
    public RowFit next(List<List<Cell>> cells, double room, Rule rule) {
        double best = gain(cells, room, rule);
        boolean settled = gain == best
                || (gain < best && rule.step < 1 && isNear(cells) && gain >= gain(cells, room * (1 - SPARE), rule));
        boolean loaded = cells.stream()
                .flatMap(List::stream)
                .anyMatch(cell -> cell.extent().isPresent());
        if (room == height && !cut && isShapedLike(cells) && (settled || !loaded)) {
            RowFit kept = new RowFit(
                    IntStream.range(0, rows.size())
                            .mapToObj(row -> new Row(
                                    rows.get(row).top,
                                    rows.get(row).bottom,
                                    rows.get(row).baseline,
                                    cells.get(row),
                                    rows.get(row).levels))
                            .toList(),
                    height,
                    gain,
                    pixelsPerMm,
                    false);
            if (kept.holdsAll(rule.margin)) {
                return kept;
            }
        }
        return fresh(cells, room, best, rule.margin);
    }

    /** Whether the view has only moved a little, as while panning. */
    private boolean isNear(List<List<Cell>> cells) {
        if (rows.isEmpty() || cells.isEmpty()) {
            return false;
        }
        Cell old = rows.get(0).cells.get(0);
        Cell now = cells.get(0).get(0);
        return old.extent().isPresent()
                && Math.abs(now.from() - old.from()) + Math.abs(now.to() - old.to()) < (now.to() - now.from()) / 2;
    }

    private boolean isShapedLike(List<List<Cell>> cells) {
        return rows.stream()
                .map(row -> row.cells.size())
                .toList()
                .equals(cells.stream().map(List::size).toList());
    }

    private boolean holdsAll(double margin) {
        return rows.stream()
                .allMatch(row -> IntStream.range(0, row.cells.size())
                        .allMatch(cell -> row.cells
                                .get(cell)
                                .extent()
                                .map(extent -> y(row, cell, extent.high()) >= row.top + margin - 1
                                        && y(row, cell, extent.low()) <= row.bottom - 1)
                                .orElse(true)));
    }

    private double gain(List<List<Cell>> cells, double room, Rule rule) {
        double millivolts = cells.stream().mapToDouble(RowFit::swing).sum();
        double free = Math.max(room / 4, room - cells.size() * rule.margin);
        double fitting = rule.gain;
        while (rule.step < 1 && fitting > LOWEST_GAIN && millivolts * fitting * pixelsPerMm > free) {
            fitting *= rule.step;
        }
        return fitting;
    }

    private RowFit fresh(List<List<Cell>> cells, double room, double chosen, double margin) {
        double scale = chosen * pixelsPerMm;
        double needed =
                cells.stream().mapToDouble(row -> swing(row) * scale + margin).sum();
        List<Row> placed = new ArrayList<>();
        double top = 0;
        for (List<Cell> row : cells) {
            double own = swing(row) * scale + margin;
            double high = needed > room ? own * room / needed : own + (room - needed) / cells.size();
            double baseline = needed > room
                    ? top + high * (above(row) * scale + margin) / own
                    : top + margin - 1 + (high - margin + (above(row) - below(row)) * scale) / 2;
            placed.add(new Row(
                    top,
                    top + high,
                    baseline,
                    row,
                    row.stream().map(Cell::level).toList()));
            top += high;
        }
        return new RowFit(placed, room, chosen, pixelsPerMm, needed > room + 1e-6);
    }

    private static double swing(List<Cell> row) {
        return Math.max(LEAST_MILLIVOLTS, above(row) + below(row));
    }

    private static double above(List<Cell> row) {
        return row.stream()
                .flatMap(cell -> cell.extent().stream())
                .mapToDouble(extent -> extent.high() - extent.centre())
                .max()
                .orElse(0);
    }

    private static double below(List<Cell> row) {
        return row.stream()
                .flatMap(cell -> cell.extent().stream())
                .mapToDouble(extent -> extent.centre() - extent.low())
                .max()
                .orElse(0);
    }

    public double pixelsPerMillivolt() {
        return gain * pixelsPerMm;
    }

    /** Returns the height in pixels at which a value in one of a row's cells is drawn. */
    public double y(Row row, int cell, double millivolts) {
        return row.baseline - (millivolts - row.levels.get(cell)) * pixelsPerMillivolt();
    }

    /** Paints a cell between two times, moved by {@code shift} and clipped to its row. Only a fixed gain clips. */
    public void paint(Pen pen, Ink ink, Viewport viewport, Row row, int cell, double[] times, Point2D shift) {
        double zero = y(row, cell, 0);
        double scale = pixelsPerMillivolt();
        row.cells
                .get(cell)
                .trace()
                .paint(
                        pen,
                        ink,
                        viewport,
                        times,
                        -shift.getX(),
                        value -> shift.getY() + Math.max(row.top, Math.min(row.bottom, zero - value * scale)));
    }
}
