package org.beatbench.signal.explain;

import java.util.List;

/** Curves around a beat, all on one time axis that counts from it, and named points on the first. */
public record BeatWaves(String title, String unit, double fromMs, double stepMs, List<Curve> curves, List<Point> points)
        implements Explanation {
    /** One curve. {@code usual} is the curve that the values are compared with; it is empty if there is none. */
    public record Curve(String name, float[] values, float[] usual) {}

    public record Point(String name, int index) {}

    public double millisecondsAt(int index) {
        return fromMs + stepMs * index;
    }
}
