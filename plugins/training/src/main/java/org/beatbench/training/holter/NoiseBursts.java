package org.beatbench.training.holter;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;
import org.beatbench.training.screen.Interference;

/** Adds interference to leads in bursts of changing strength, up to and past that at which beats are lost. */
public record NoiseBursts(Interference interference, SplittableRandom chance) {
    private static final int RATE_HZ = ScreenInput.RATE_HZ;

    /**
     * Returns the leads with bursts added, at the screening's rate. The bursts come at the same times in all, but not
     * at the same strengths.
     */
    public List<Signal> addTo(List<Signal> leads) {
        List<float[]> all = leads.stream()
                .map(lead -> Signals.resampled(lead, RATE_HZ))
                .map(lead -> lead.read(0, lead.length()))
                .toList();
        int length = all.get(0).length;
        for (int from = 0, to; from < length; from = to + chance.nextInt(30 * RATE_HZ)) {
            to = Math.min(length, from + chance.nextInt(4 * RATE_HZ, 90 * RATE_HZ));
            double strength = Math.exp(chance.nextDouble(-3.2, -1));
            for (float[] lead : all) {
                add(lead, from, to, strength * Math.exp(chance.nextDouble(-0.8, 0.5)));
            }
        }
        return all.stream().map(lead -> Signal.of(RATE_HZ, lead)).toList();
    }

    /** Adds one burst in place. {@code strength} is the noise's root mean square divided by the height of the QRS. */
    private void add(float[] lead, int from, int to, double strength) {
        float[] noise = interference.noise(to - from, chance);
        float height = Values.quantile(
                Values.of((to - from) / RATE_HZ, second -> {
                    int first = from + second * RATE_HZ;
                    return Values.quantile(lead, first, first + RATE_HZ, 1)
                            - Values.quantile(lead, first, first + RATE_HZ, 0);
                }),
                0.5);
        double size = Math.sqrt(IntStream.range(0, noise.length)
                .mapToDouble(i -> noise[i] * noise[i])
                .average()
                .orElse(0));
        float factor = (float) (strength * height / size);
        for (int i = 0; i < noise.length && Float.isFinite(factor); i++) {
            lead[from + i] += factor * noise[i] * Math.min(1, Math.min(i, noise.length - i) / 16f);
        }
    }
}
