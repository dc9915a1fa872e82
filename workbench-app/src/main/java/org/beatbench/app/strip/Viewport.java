package org.beatbench.app.strip;

import java.util.stream.Stream;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;

/** Which stretch of the record the paper shows, and at what scale. Times are seconds from the record's start. */
public final class Viewport {
    public static final double STANDARD_SPEED = 25;
    public static final double STANDARD_GAIN = 10;
    private static final double HIGHEST_SPEED = 400;
    /** A selection nearer to an edge than this share of the width is moved to the middle. */
    private static final double EDGE = 0.1;

    private static final double FITTED_BELOW_PIXELS_A_SECOND = 4;

    private final double pixelsPerMm;
    private final DoubleProperty start = new SimpleDoubleProperty();
    private final DoubleProperty speed = new SimpleDoubleProperty(STANDARD_SPEED);
    private final DoubleProperty gain = new SimpleDoubleProperty(STANDARD_GAIN);
    private final DoubleProperty width = new SimpleDoubleProperty(800);
    private final DoubleProperty duration = new SimpleDoubleProperty();

    public Viewport(double pixelsPerMm) {
        this.pixelsPerMm = pixelsPerMm;
        Stream.of(speed, width, duration).forEach(value -> value.addListener((changed, old, now) -> moveTo(start())));
    }

    /** Runs {@code action} whenever the stretch or the scale changes. */
    public void onChange(Runnable action) {
        Stream.of(start, speed, gain, width, duration)
                .forEach(value -> value.addListener((changed, old, now) -> action.run()));
    }

    /** Millimetres a second. */
    public DoubleProperty speedProperty() {
        return speed;
    }

    /** Millimetres a millivolt. */
    public DoubleProperty gainProperty() {
        return gain;
    }

    DoubleProperty widthProperty() {
        return width;
    }

    public double start() {
        return start.get();
    }

    public double end() {
        return start() + span();
    }

    public double span() {
        return width.get() / pixelsPerSecond();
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

    public double pixelsPerMillivolt() {
        return gain.get() * pixelsPerMm;
    }

    /** From so far that beats merge, traces are shrunk into their rows, so that no peak hides behind another lead. */
    public boolean fitsTraces() {
        return pixelsPerSecond() < FITTED_BELOW_PIXELS_A_SECOND;
    }

    public double x(double seconds) {
        return (seconds - start()) * pixelsPerSecond();
    }

    public double seconds(double x) {
        return start() + x / pixelsPerSecond();
    }

    /** Begins a record of this length at the standard scale. */
    public void reset(double seconds) {
        duration.set(seconds);
        standardScale();
        moveTo(0);
    }

    public void standardScale() {
        zoom(STANDARD_SPEED, middle());
        gain.set(STANDARD_GAIN);
    }

    /** Starts on a whole pixel, so that the grid and the trace keep their look while they move. */
    public void moveTo(double seconds) {
        double within = Math.max(0, Math.min(duration() - span(), seconds));
        start.set(Math.round(within * pixelsPerSecond()) / pixelsPerSecond());
    }

    public void pan(double seconds) {
        moveTo(start() + seconds);
    }

    public void centreOn(double seconds) {
        moveTo(seconds - span() / 2);
    }

    /** A time before the record's start or past its end counts as shown at that end. */
    public boolean shows(double seconds) {
        double within = Math.max(0, Math.min(duration(), seconds));
        return x(within) >= -1 && x(within) <= width.get() + 1;
    }

    public void reveal(double seconds) {
        if (seconds < start() + EDGE * span() || seconds > end() - EDGE * span()) {
            centreOn(seconds);
        }
    }

    /** Sets the paper speed and keeps the time {@code anchor} where it is. The slowest speed shows the whole record. */
    public void zoom(double mmPerSecond, double anchor) {
        double x = x(anchor);
        double slowest = Math.min(STANDARD_SPEED, width.get() / pixelsPerMm / duration());
        speed.set(Math.max(slowest, Math.min(HIGHEST_SPEED, mmPerSecond)));
        moveTo(anchor - x / pixelsPerSecond());
    }

    public void zoomBy(double factor, double anchor) {
        zoom(speed.get() * factor, anchor);
    }
}
