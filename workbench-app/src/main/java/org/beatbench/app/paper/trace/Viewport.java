package org.beatbench.app.paper.trace;

import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.beatbench.signal.record.RecordClock;

/** Which stretch of the record the paper shows, and at what scale. Times are seconds from the record's start. */
public final class Viewport {
    public static final double STANDARD_SPEED = 25;
    public static final double STANDARD_GAIN = 10;
    private static final double HIGHEST_SPEED = 400;
    /** A selection nearer to an edge than this share of the width is moved to the middle. */
    private static final double EDGE = 0.1;

    private static final double PAGE_LINE_SECONDS = 30;

    private final double pixelsPerMm;
    private final DoubleProperty start = new SimpleDoubleProperty();
    private final DoubleProperty speed = new SimpleDoubleProperty(STANDARD_SPEED);
    private final IntegerProperty lines = new SimpleIntegerProperty(1);
    private final DoubleProperty width = new SimpleDoubleProperty(800);
    private final DoubleProperty duration = new SimpleDoubleProperty();

    private final ObjectProperty<RecordClock.Day> day = new SimpleObjectProperty<>(new RecordClock.Day(0, 0, ""));
    private RecordClock clock = RecordClock.ELAPSED;
    private double stripMiddle;
    private boolean inRows;

    public Viewport(double pixelsPerMm) {
        this.pixelsPerMm = pixelsPerMm;
        Stream.of(speed, width, duration, lines)
                .forEach(value -> value.addListener((changed, old, now) -> moveTo(start())));
        onChange(this::findDay);
    }

    /** A middle that is a pixel short of midnight belongs to the next day, which is where going to midnight ends. */
    private void findDay() {
        day.set(clock.dayAt(middle() + (isPaged() ? lineSeconds() : 1 / pixelsPerSecond()), duration()));
    }

    /** Holds the day in which the middle of the view lies; the whole record, unless that has several. */
    public ObservableValue<RecordClock.Day> day() {
        return day;
    }

    /** Runs {@code action} whenever the stretch or the scale changes. */
    public void onChange(Runnable action) {
        Stream.of(start, speed, lines, width, duration)
                .forEach(value -> value.addListener((changed, old, now) -> action.run()));
    }

    /** Holds the paper speed in millimetres a second. */
    public DoubleProperty speedProperty() {
        return speed;
    }

    /** Sets the paper's width in pixels and its number of lines. A resized page keeps its seconds per line. */
    public void layOut(double pixels, int count) {
        boolean turning = isPaged() != (count > 1);
        double seconds = lineSeconds();
        // A strip goes back to where it was if that is still on the page, and else to the page's first line.
        double middle = !isPaged() ? middle() : shows(stripMiddle) ? stripMiddle : start() + lineSeconds() / 2;
        stripMiddle = isPaged() ? stripMiddle : middle;
        width.set(Math.max(1, pixels));
        lines.set(count);
        if (turning) {
            standardScale();
            centreOn(middle);
        } else if (isPaged() && !inRows) {
            speed.set(width.get() / pixelsPerMm / seconds);
        }
    }

    /** Sets whether a page has the scale of a strip. */
    public void setInRows(boolean wanted) {
        if (inRows != wanted) {
            inRows = wanted;
            if (isPaged()) {
                standardScale();
            }
        }
    }

    /** Whether it is a page on which nothing is measured, since its scale is no customary one. */
    public boolean isCondensed() {
        return isPaged() && !inRows;
    }

    /** Shows a stretch from its start. A strip halves its speed if that makes all of it fit. */
    public void showFrom(double from, double to) {
        standardScale();
        if (!isPaged() && to - from > span() && to - from <= 2 * span()) {
            zoomBy(0.5, from);
        }
        moveTo(
                isPaged()
                        ? lineSeconds() * Math.floor(from / lineSeconds())
                        : from - Math.max(0, span() - (to - from)) / 2);
    }

    public int lines() {
        return lines.get();
    }

    public boolean isPaged() {
        return lines() > 1;
    }

    public double lineSeconds() {
        return width.get() / pixelsPerSecond();
    }

    public double start() {
        return start.get();
    }

    public double end() {
        return start() + span();
    }

    public double span() {
        return lines() * lineSeconds();
    }

    public double middle() {
        return start() + span() / 2;
    }

    public double duration() {
        return duration.get();
    }

    public double pixelsPerMm() {
        return pixelsPerMm;
    }

    public double pixelsPerSecond() {
        return speed.get() * pixelsPerMm;
    }

    public double x(double seconds) {
        return (seconds - start()) * pixelsPerSecond();
    }

    public double seconds(double x) {
        return start() + x / pixelsPerSecond();
    }

    /** Begins a record of this length at the standard scale. */
    public void reset(double seconds, RecordClock own) {
        clock = own;
        duration.set(seconds);
        standardScale();
        moveTo(0);
        findDay();
    }

    public void standardScale() {
        zoom(standardSpeed(), middle());
    }

    private double standardSpeed() {
        return isPaged() && !inRows ? width.get() / pixelsPerMm / PAGE_LINE_SECONDS : STANDARD_SPEED;
    }

    /**
     * Moves the view's start to a time. It is rounded to a whole pixel, so that the grid and the trace keep their look
     * while they move, or on a page to a whole line.
     */
    public void moveTo(double seconds) {
        if (isPaged()) {
            start.set(lineSeconds()
                    * Math.max(
                            0,
                            Math.min(
                                    Math.ceil(duration() / lineSeconds() - 1e-9) - lines(),
                                    Math.rint(seconds / lineSeconds()))));
            return;
        }
        double within = Math.max(0, Math.min(duration() - span(), seconds));
        start.set(Math.round(within * pixelsPerSecond()) / pixelsPerSecond());
    }

    public void pan(double seconds) {
        moveTo(start()
                + (isPaged() && Math.abs(seconds) < lineSeconds() ? Math.signum(seconds) * lineSeconds() : seconds));
    }

    public void centreOn(double seconds) {
        moveTo(seconds - span() / 2);
    }

    /** Returns whether a time is in view. A time outside the record counts as the record's nearer end. */
    public boolean shows(double seconds) {
        double within = Math.max(0, Math.min(duration(), seconds));
        return x(within) >= -1 && x(within) <= lines() * width.get() + 1;
    }

    public void reveal(double seconds) {
        if (seconds < start() + EDGE * span() || seconds > end() - EDGE * span()) {
            centreOn(seconds);
        }
    }

    /** Sets the paper speed and keeps the time {@code anchor} where it is. The slowest speed shows the whole record. */
    public void zoom(double mmPerSecond, double anchor) {
        double x = x(anchor);
        double slowest = Math.min(standardSpeed(), lines() * width.get() / pixelsPerMm / duration());
        speed.set(Math.max(slowest, Math.min(HIGHEST_SPEED, mmPerSecond)));
        moveTo(anchor - x / pixelsPerSecond());
    }

    public void zoomBy(double factor, double anchor) {
        zoom(speed.get() * factor, anchor);
    }

    /** Shows a stretch in the middle or, if it is too long for that, from near its start. */
    public void reveal(double from, double to) {
        centreOn(to - from < (1 - EDGE / 2) * span() ? (from + to) / 2 : from + (0.5 - 2 * EDGE) * span());
    }
}
