package org.beatbench.signal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Signal;

/** A synthetic ECG of Gaussian waves, whose beats are known. Times are in seconds and heights in millivolts. */
public final class Heart {
    public final double rateHz;
    public final float[] samples;
    private final List<Double> beats = new ArrayList<>();
    private final Random random = new Random(1);

    public Heart(double rateHz, double seconds) {
        this.rateHz = rateHz;
        samples = new float[(int) (rateHz * seconds)];
        add(0, seconds, at -> 0.008 * random.nextGaussian());
    }

    public Heart add(double from, double to, DoubleUnaryOperator value) {
        for (int i = (int) Math.max(0, Math.ceil(from * rateHz)); i < Math.min(samples.length, to * rateHz); i++) {
            samples[i] += (float) value.applyAsDouble(i / rateHz);
        }
        return this;
    }

    /** Puts something else in the place of a stretch and its beats. */
    public Heart replace(double from, double to, DoubleUnaryOperator value) {
        Arrays.fill(samples, (int) Math.ceil(from * rateHz), (int) Math.min(samples.length, Math.ceil(to * rateHz)), 0);
        beats.removeIf(beat -> beat >= from && beat < to);
        return add(from, to, value);
    }

    public Heart noise(double from, double to, double size) {
        return replace(from, to, at -> size * random.nextGaussian());
    }

    public Heart wave(double middle, double width, double height) {
        return add(
                middle - 5 * width,
                middle + 5 * width,
                at -> height * Math.exp(-Math.pow((at - middle) / width, 2) / 2));
    }

    /** Beats at a fixed interval, whose waves {@code shape} draws. */
    public Heart beats(double from, double to, double interval, BiConsumer<Heart, Double> shape) {
        for (int beat = 0; from + beat * interval < to; beat++) {
            beats.add(from + beat * interval);
            shape.accept(this, from + beat * interval);
        }
        return this;
    }

    public Heart sinus(double from, double to, double interval) {
        return beats(
                from,
                to,
                interval,
                (heart, at) -> heart.wave(at - 0.16, 0.022, 0.12).qrs(at).wave(at + 0.26, 0.045, 0.3));
    }

    /** Sinus beats, each of which follows the one before by the interval that holds at that one's time. */
    public Heart sinus(double from, double to, DoubleUnaryOperator interval) {
        for (double at = from; at < to; at += interval.applyAsDouble(at)) {
            sinus(at, at + 0.1, 1);
        }
        return this;
    }

    public Heart qrs(double at) {
        return wave(at - 0.025, 0.008, -0.08).wave(at, 0.01, 1).wave(at + 0.028, 0.009, -0.22);
    }

    /** A wide complex with its T wave on the other side. */
    public Heart wide(double at) {
        return wave(at - 0.02, 0.018, -1.4).wave(at + 0.03, 0.026, -0.9).wave(at + 0.28, 0.06, 0.5);
    }

    public Heart spike(double at, double height) {
        return add(at, at + 0.004, time -> height);
    }

    public double[] beats() {
        return beats.stream().mapToDouble(beat -> beat).sorted().toArray();
    }

    public Signal signal() {
        return Signal.of(rateHz, samples);
    }

    /** Writes a WFDB record of one or more hearts' leads, and opens it. */
    public static EcgRecord record(Path folder, String name, Heart... leads) {
        Path header = folder.resolve(name + ".hea");
        new MadeRecord(
                        header,
                        leads[0].rateHz,
                        leads[0].samples.length,
                        IntStream.range(0, leads.length)
                                .mapToObj(lead -> new Lead(lead == 0 ? "II" : "V" + lead, "mV", 1000, 0, true))
                                .toList(),
                        List.of(EcgRecord.SYNTHETIC_MARK),
                        (lead, sample) -> Float.isNaN(leads[lead].samples[(int) sample])
                                ? EcgRecord.GAP
                                : Math.round(1000 * leads[lead].samples[(int) sample]))
                .write(16);
        return TestData.FILES.open(header);
    }
}
