package org.beatbench.training.screen;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.training.data.HandheldStrip;
import org.beatbench.training.network.Example;

/**
 * Draws stretches of handheld strips to train the screening on. A strip has one label, so all its seconds are taught as
 * unreadable or as readable. The network then learns what the noisy strips have more of.
 */
final class StripDraws {
    /** Few strips are noisy, so they are drawn far more often than they occur. */
    private static final double SHARE_NOISY = 0.11;

    private final List<float[]> noisy;
    private final List<float[]> readable;

    StripDraws(List<HandheldStrip> strips) {
        noisy = filtered(strips.stream().filter(HandheldStrip::isNoisy));
        readable = filtered(strips.stream().filter(strip -> !strip.isNoisy()));
    }

    private static List<float[]> filtered(Stream<HandheldStrip> strips) {
        return strips.map(strip -> ScreenInput.filtered(strip.record().signal(0)))
                .map(lead -> lead.read(0, lead.length()))
                .toList();
    }

    boolean isEmpty() {
        return noisy.isEmpty() || readable.isEmpty();
    }

    Example one(int seconds, SplittableRandom chance) {
        boolean isNoisy = chance.nextDouble() < SHARE_NOISY;
        List<float[]> strips = isNoisy ? noisy : readable;
        float[] strip = strips.get(chance.nextInt(strips.size()));
        int length = ScreenInput.length(seconds) + 2 * ScreenInput.SIZE_REACH;
        // Noise played backwards is noise too.
        double pace = Math.exp(chance.nextDouble(-0.2, 0.2)) * (isNoisy && chance.nextBoolean() ? -1 : 1);
        double start = strip.length * chance.nextDouble(0.1, 0.9) - pace * length / 2;
        float sign = chance.nextBoolean() ? 1 : -1;
        float[] samples = Values.of(length, i -> sign * Interference.between(strip, start + i * pace));
        float[] target = new float[seconds * ScreenDraws.SIGNS];
        for (int at = 0; at < target.length; at += ScreenDraws.SIGNS) {
            if (!Float.isNaN(samples[ScreenDraws.middleOf(at)])) {
                target[at + ScreenDraws.FIBRILLATION] = isNoisy ? -0.2f : -0.5f;
                target[at + ScreenDraws.POOR] = isNoisy ? 0.25f : 0;
                target[at + ScreenDraws.UNREADABLE] = isNoisy ? 0.6f : -0.6f;
            }
        }
        return new Example(List.of(ScreenInput.of(samples)), target);
    }
}
