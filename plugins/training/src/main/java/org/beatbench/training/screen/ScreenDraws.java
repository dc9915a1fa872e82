package org.beatbench.training.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.Periods;
import org.beatbench.signal.record.Signal;
import org.beatbench.training.network.Example;

/**
 * Draws stretches of one lead to train the screening on. Noise is added at known strengths, which gives the labels of
 * quality: the noise's slope over that of the QRS says whether beats can still be found.
 */
final class ScreenDraws {
    private static final int RATE_HZ = ScreenInput.RATE_HZ;
    private static final int LEAD_IN = ScreenInput.MARGIN + ScreenInput.SIZE_REACH;
    static final int SIGNS = ScreenInput.Sign.values().length;
    static final int FIBRILLATION = ScreenInput.Sign.FIBRILLATION.ordinal();
    static final int POOR = ScreenInput.Sign.POOR.ordinal();
    static final int UNREADABLE = ScreenInput.Sign.UNREADABLE.ordinal();

    /**
     * The ratios of noise to QRS at which a second is poor or unreadable. From each up to {@link #UNDECIDED} times it,
     * neither answer is taught.
     */
    private static final double POOR_NOISE = 0.07;

    private static final double UNREADABLE_NOISE = 0.17;
    private static final double UNDECIDED = 1.35;

    private static final double SHARE_OF_STRIPS = 0.2;

    private final List<MarkedLeads> all;
    private final List<MarkedLeads> fibrillating;
    private final List<MarkedLeads> racing;
    private final StripDraws strips;
    private final Interference interference;
    private final SplittableRandom chance;

    ScreenDraws(List<MarkedLeads> records, StripDraws strips, Interference interference, long seed) {
        this.strips = strips;
        all = records;
        fibrillating = records.stream()
                .filter(record -> record.fibrillation().total() > 0)
                .toList();
        racing = records.stream()
                .filter(record -> record.tachycardia().total() > 0)
                .toList();
        this.interference = interference;
        chance = new SplittableRandom(seed);
    }

    List<Example> draw(int count, int seconds) {
        return Stream.generate(() -> !strips.isEmpty() && chance.nextDouble() < SHARE_OF_STRIPS
                        ? strips.one(seconds, chance)
                        : one(seconds))
                .limit(count)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Example one(int seconds) {
        float[] samples = new float[ScreenInput.length(seconds) + 2 * ScreenInput.SIZE_REACH];
        float[] target = new float[seconds * SIGNS];
        boolean inFibrillation = takeEcg(samples, target);
        if (!inFibrillation && chance.nextDouble() < 0.05) {
            endInFlutter(samples, target);
            inFibrillation = true;
        }
        double disturbance = chance.nextDouble();
        if (disturbance < 0.5) {
            addNoise(samples, target, inFibrillation);
        } else if (disturbance < 0.56 && !inFibrillation) {
            addTremor(samples, target);
        }
        double lot = chance.nextDouble();
        if (lot < 0.2) {
            replacePart(samples, target, lot < 0.04);
        }
        return new Example(List.of(ScreenInput.of(samples)), target);
    }

    private <T> T any(List<T> items) {
        return items.get(chance.nextInt(items.size()));
    }

    private long somewhereIn(Periods periods) {
        Periods.Period period = any(periods.all());
        Periods.Period other = any(periods.all());
        Periods.Period longer = period.length() > other.length() ? period : other;
        return chance.nextLong(longer.from(), longer.to());
    }

    /** Fills the arrays with a random stretch of ECG and its labels, and tells whether it holds any fibrillation. */
    private boolean takeEcg(float[] samples, float[] target) {
        double lot = chance.nextDouble();
        boolean aimAtFibrillation = lot < 0.25 && !fibrillating.isEmpty();
        boolean aimAtTachycardia = lot > 0.95 && !racing.isEmpty();
        MarkedLeads source =
                any(aimAtTachycardia ? racing : lot < 0.42 && !fibrillating.isEmpty() ? fibrillating : all);
        long middle = aimAtFibrillation
                ? somewhereIn(source.fibrillation())
                : aimAtTachycardia
                        ? somewhereIn(source.tachycardia())
                        : source.ventricular().length > 0 && chance.nextDouble() < 0.4
                                ? source.ventricular()[chance.nextInt(source.ventricular().length)]
                                : chance.nextLong(source.record().length());
        // A hurried ordinary rhythm stands for the tachycardias of children, which are no flutter.
        boolean hurried =
                source.fibrillation().total() + source.tachycardia().total() == 0 && chance.nextDouble() < 0.12;
        // Fibrillation slows down as it goes on, and few of the records last that long.
        double pace = Math.exp(
                hurried ? chance.nextDouble(0.3, 1.2) : chance.nextDouble(aimAtFibrillation ? -0.65 : -0.18, 0.22));
        double start = middle / source.step() + pace * samples.length * chance.nextDouble(-0.7, -0.3);
        float[] first = any(source.leads());
        float[] second = any(source.leads());
        float sign = chance.nextBoolean() ? 1 : -1;
        float share = chance.nextDouble() < 0.3 ? (float) chance.nextDouble(-0.7, 0.7) : 0;
        for (int i = 0; i < samples.length; i++) {
            samples[i] = sign * Interference.between(first, start + i * pace)
                    + share * Interference.between(second, start + i * pace);
        }
        if (aimAtFibrillation
                && chance.nextDouble() < 0.4
                && source.fibrillation()
                                .within(
                                        Math.round(start * source.step()),
                                        Math.round((start + pace * samples.length) * source.step()))
                        > 0.99 * pace * samples.length * source.step()) {
            blendWithOtherFibrillation(samples, pace);
        }
        boolean any = false;
        for (int at = 0; at < target.length; at += SIGNS) {
            long sample = Math.round((start + pace * middleOf(at)) * source.step());
            if (Float.isNaN(samples[middleOf(at)])) {
                continue;
            }
            boolean fibrillation = source.fibrillation().contains(sample);
            boolean doubtful = source.doubtful().contains(sample);
            any |= fibrillation;
            target[at + FIBRILLATION] =
                    fibrillation ? (doubtful ? 0 : 1) : source.tachycardia().contains(sample) ? -0.3f : -2;
            target[at + POOR] = doubtful || fibrillation ? 0 : -0.5f;
            target[at + UNREADABLE] = doubtful ? 0 : -1;
        }
        return any;
    }

    /**
     * Adds fibrillation from another random place. The sum of two patients' fibrillation is fibrillation too, and there
     * are few such patients.
     */
    private void blendWithOtherFibrillation(float[] samples, double pace) {
        MarkedLeads other = any(fibrillating);
        long from = somewhereIn(other.fibrillation());
        long to = from + Math.round(pace * samples.length * other.step());
        float[] lead = any(other.leads());
        float[] added = Values.of(samples.length, i -> Interference.between(lead, from / other.step() + i * pace));
        float factor = (float) (chance.nextDouble(-1, 1) * usualPeak(samples) / usualPeak(added));
        if (other.fibrillation().within(from, to) == to - from && Float.isFinite(factor)) {
            for (int i = 0; i < samples.length; i++) {
                samples[i] += factor * added[i];
            }
        }
    }

    /** Returns the middle sample of the second whose labels begin at this index. */
    static int middleOf(int at) {
        return LEAD_IN + at / SIGNS * RATE_HZ + RATE_HZ / 2;
    }

    private void addNoise(float[] samples, float[] target, boolean light) {
        float[] noise = interference.noise(samples.length, chance);
        float slope = usualPeak(Values.of(samples.length, i -> slope(samples, i)));
        float height = usualPeak(samples);
        double wanted = Math.exp(light ? chance.nextDouble(-4, -2) : chance.nextDouble(-3.3, -0.2));
        float factor = (float) (wanted / strength(noise, 0, noise.length, slope, height));
        if (!Float.isFinite(factor)) {
            return;
        }
        boolean burst = chance.nextDouble() < 0.4;
        int from = burst ? chance.nextInt(samples.length) : 0;
        int to = burst ? from + chance.nextInt(RATE_HZ, 12 * RATE_HZ) : samples.length;
        for (int i = 0; i < samples.length; i++) {
            noise[i] *= factor * Math.max(0, Math.min(1, Math.min(i - from, to - i) / 16f));
            samples[i] += noise[i];
        }
        for (int at = 0; at < target.length && !light; at += SIGNS) {
            double strength = strength(noise, middleOf(at) - RATE_HZ, middleOf(at) + RATE_HZ, slope, height);
            if (!Float.isNaN(samples[middleOf(at)])) {
                target[at + POOR] = taught(strength / POOR_NOISE, target[at + POOR], 0.5f);
                target[at + UNREADABLE] = taught(strength / UNREADABLE_NOISE, target[at + UNREADABLE], 1);
            }
        }
    }

    /**
     * Replaces the end of the stretch, or all of it, by a tremor's waves, which with no QRS among them count as
     * flutter.
     */
    private void endInFlutter(float[] samples, float[] target) {
        float[] waves = Interference.tremor(samples.length, 2.1, chance);
        float height = (float) (usualPeak(samples) * chance.nextDouble(0.3, 1.5));
        int from = chance.nextBoolean() ? 0 : chance.nextInt(samples.length);
        for (int i = from; i < samples.length && height > 0; i++) {
            samples[i] = height * waves[i];
        }
        for (int at = 0; at < target.length && height > 0; at += SIGNS) {
            if (middleOf(at) > from) {
                target[at + FIBRILLATION] = 1;
                target[at + POOR] = 0;
                target[at + UNREADABLE] = -1;
            }
        }
    }

    /** Adds a tremor. While the QRS still stands out of it, a tremor is poor signal and no fibrillation. */
    private void addTremor(float[] samples, float[] target) {
        float[] tremor = Interference.tremor(samples.length, 3, chance);
        float height = (float) (usualPeak(samples) * chance.nextDouble(0.2, 0.65));
        for (int i = 0; i < samples.length && Float.isFinite(height); i++) {
            samples[i] += height * tremor[i];
        }
        for (int at = 0; at < target.length; at += SIGNS) {
            target[at + POOR] = Float.isNaN(samples[middleOf(at)]) ? 0 : 0.5f;
            target[at + UNREADABLE] = 0;
        }
    }

    private static float taught(double excess, float withoutNoise, float weight) {
        return excess > UNDECIDED ? weight : excess > 1 ? 0 : withoutNoise;
    }

    /** Returns the rise over about half a QRS. A hiss is far quicker, and hides no beat, so most of it cancels. */
    private static float slope(float[] samples, int at) {
        float rise = 0;
        for (int back = 0; back < 3; back++) {
            rise += samples[Math.max(0, at - back)] - samples[Math.max(0, at - back - 3)];
        }
        return rise;
    }

    /**
     * Returns the noise's strength relative to the QRS, by slope or by height. Slow noise bends a QRS but does not hide
     * it, so the height counts only a third.
     */
    private static double strength(float[] noise, int from, int to, float slope, float height) {
        double slopes = 0;
        double squares = 0;
        for (int i = from; i < to; i++) {
            slopes += slope(noise, i) * slope(noise, i);
            squares += noise[i] * noise[i];
        }
        return Math.max(Math.sqrt(slopes / (to - from)) / slope, Math.sqrt(squares / (to - from)) / height / 3);
    }

    /** Returns the height of the ordinary beats: the 40% quantile of the largest values of each second and a half. */
    private static float usualPeak(float[] samples) {
        int width = 3 * RATE_HZ / 2;
        return Values.quantile(
                Values.of(samples.length / width, part -> {
                    float most = 0;
                    for (int i = part * width; i < (part + 1) * width; i++) {
                        most = Math.max(most, Math.abs(samples[i]));
                    }
                    return most;
                }),
                0.4);
    }

    /** Replaces part or all of the stretch, as when an electrode comes off or goes back on, or samples go missing. */
    private void replacePart(float[] samples, float[] target, boolean missing) {
        int cut = chance.nextInt(samples.length);
        int kind = chance.nextInt(missing ? 2 : 4);
        int from = kind == 0 ? cut : 0;
        int to = kind == 1 ? cut : samples.length;
        float[] other = missing ? Signal.gap(0, samples.length) : interference.alone(samples.length, chance);
        float factor = (float) (usualPeak(samples) / usualPeak(other) * Math.exp(chance.nextDouble(-4, 1.5)));
        for (int i = from; i < to; i++) {
            samples[i] = factor * other[i];
        }
        for (int at = 0; at < target.length; at += SIGNS) {
            int depth = Math.min(middleOf(at) - from, to - middleOf(at));
            if (depth > -RATE_HZ) {
                // Nothing tells a short silence from the time between two slow beats.
                float weight = depth > RATE_HZ && !missing && Float.isFinite(factor) ? 1 : 0;
                target[at + FIBRILLATION] = depth > 0 ? -2 : 0;
                target[at + POOR] = weight / 2;
                target[at + UNREADABLE] = weight;
            }
        }
    }
}
