package org.beatbench.signal.study.groups;

import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** Cuts beats out of one lead onto the time grid of {@link BeatShapes}, without their baseline. */
final class BeatCutter {
    private static final double BASELINE_HZ = 0.8;
    private static final double SMOOTH_HZ = 35;

    /**
     * The quality of one beat, in the lead's unit: the mean roughness outside the QRS, and how far the baseline moves
     * across the beat.
     */
    record Quality(float noise, float drift, boolean gap) {}

    private final double offsetSeconds;
    private final Signal raw;
    private final Signal smooth;
    private final Signal baseline;

    BeatCutter(Signal lead) {
        int step = (int) Math.max(1, lead.rateHz() * BeatShapes.STEP_MS / 1000 + 0.2);
        // Each beat reads a little, so the lead is read in blocks even if it is not averaged.
        raw = step == 1 ? Signals.part(lead, 0, lead.length()) : Signals.averaged(lead, step);
        offsetSeconds = (step - 1) / 2.0 / lead.rateHz();
        smooth = Signals.zeroPhase(raw, Cascade.lowPass(2, raw.rateHz(), SMOOTH_HZ), 0.2);
        baseline = Signals.zeroPhase(raw, Cascade.lowPass(2, raw.rateHz(), BASELINE_HZ), 3);
    }

    /** Writes the beat's points into {@code out}. A gap is written as baseline. */
    Quality cut(double seconds, float[] out) {
        double first = (seconds - offsetSeconds + BeatShapes.FIRST_MS / 1000) * raw.rateHz();
        double step = BeatShapes.STEP_MS / 1000 * raw.rateHz();
        long from = (long) Math.floor(first);
        // The last point reads two samples on, which at low rates lie past the grid's end.
        long to = from + Math.max((long) (BeatShapes.POINTS * step) + 3, (long) ((BeatShapes.POINTS - 1) * step) + 4);
        float[] rough = Signals.readHoldingEnds(raw, from, to);
        float[] even = Signals.readHoldingEnds(smooth, from, to);
        float[] slow = Signals.readHoldingEnds(baseline, from, to);
        float roughness = 0;
        boolean gap = false;
        for (int point = 0; point < BeatShapes.POINTS; point++) {
            double position = first - from + point * step;
            int left = (int) position;
            float value = (float) ((even[left] - slow[left])
                    + (position - left) * ((even[left + 1] - slow[left + 1]) - (even[left] - slow[left])));
            gap |= Float.isNaN(value);
            out[point] = Float.isNaN(value) ? 0 : value;
            if (point < BeatShapes.QRS_FROM || point >= BeatShapes.QRS_TO) {
                roughness += Math.abs(rough[left] - 2 * rough[left + 1] + rough[left + 2]) / 2;
            }
        }
        return gap || Float.isNaN(roughness)
                ? new Quality(0, 0, true)
                : new Quality(
                        roughness / (BeatShapes.POINTS - BeatShapes.QRS_TO + BeatShapes.QRS_FROM),
                        Math.abs(slow[slow.length - 1] - slow[0]),
                        false);
    }
}
