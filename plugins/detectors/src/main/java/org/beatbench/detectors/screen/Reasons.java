package org.beatbench.detectors.screen;

import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.record.Signal;

/** Says in sentences why a period is fibrillation or unreadable, with what can be measured of it on the paper. */
record Reasons(LeadSeconds lead) {
    /** At most this many seconds of an episode are measured. */
    private static final int MEASURED_SECONDS = 30;

    /** Flutter's waves differ in length by less than this share. */
    private static final double REGULAR = 0.1;

    /** Describes an episode of flutter or fibrillation, whose period is in samples. */
    String ofFibrillation(Periods.Period period, double probability) {
        Signal filtered = lead.filtered;
        double step = filtered.rateHz() / lead.lead.rateHz();
        long from = Math.round(period.from() * step);
        float[] samples = filtered.read(
                from, Math.min(Math.round(period.to() * step), from + (long) MEASURED_SECONDS * ScreenInput.RATE_HZ));
        float size = Values.quantile(Values.of(samples.length, i -> Math.abs(samples[i])), 0.9);
        float[] cycles = cycles(samples, size / 4);
        String sure = "The network gives it " + Math.round(100 * probability) + "%.";
        if (cycles.length < 3) {
            return "Waves follow each other with no baseline between them. " + sure;
        }
        float median = Values.quantile(cycles, 0.5);
        // A wave that is too small to count leaves a cycle of twice the length.
        double usual = IntStream.range(0, cycles.length)
                .mapToDouble(i -> cycles[i])
                .filter(cycle -> cycle < 1.5 * median)
                .average()
                .orElseThrow();
        boolean regular =
                Values.quantile(Values.of(cycles.length, i -> Math.abs(cycles[i] / usual - 1)), 0.75) < REGULAR;
        return (regular ? "Regular" : "Irregular") + " waves"
                + (lead.sizes.impossibleQrs().isPresent() ? "" : " of " + Decimal.fixed(2 * size, 1) + " mV")
                + " at about "
                + 10 * Math.round(6 * filtered.rateHz() / usual) + " /min, with no baseline between them, as in "
                + (regular
                        ? "flutter or a fast ventricular tachycardia. "
                        : "fibrillation or a flutter that changes shape. ")
                + sure;
    }

    /**
     * Returns the cycle lengths in samples: from each rise through {@code level} to the next, where the signal fell
     * below {@code -level} in between.
     */
    private static float[] cycles(float[] samples, float level) {
        IntStream.Builder rises = IntStream.builder();
        boolean low = false;
        for (int i = 0; i < samples.length; i++) {
            if (low && samples[i] > level) {
                rises.add(i);
                low = false;
            }
            low |= samples[i] < -level;
        }
        int[] places = rises.build().toArray();
        return Values.of(Math.max(0, places.length - 1), i -> places[i + 1] - places[i]);
    }

    String ofUnreadable(Periods.Period period) {
        if (2 * lead.gaps().within(period.from(), period.to()) > period.length()) {
            return "Samples are missing.";
        }
        int from = (int) (period.from() / lead.lead.rateHz());
        int to = Math.min(lead.count(), (int) Math.ceil(period.to() / lead.lead.rateHz()));
        if (lead.sizes.isOverloaded(period) || IntStream.range(from, to).anyMatch(lead.sizes::isJolt)) {
            return "The signal swings further than a heart can move it, as when an electrode is jolted or the amplifier is overloaded.";
        }
        if (2 * IntStream.range(from, to).filter(lead.sizes::isQuiet).count() > to - from) {
            return "The signal is flat or only hums. That is usually a loose electrode, but asystole looks the same.";
        }
        return lead.sizes.lacksQrs(new Periods.Period(from, to))
                ? "Only waves far smaller than the QRS show. If they are P waves, the ventricles stand still."
                : "Noise hides the beats, or the signal is no ECG.";
    }
}
