package org.beatbench.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beatbench.signal.Progress;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignalsTest {
    private static Signal sine(double rateHz, double hz, int length) {
        float[] samples = new float[length];
        IntStream.range(0, length).forEach(i -> samples[i] = (float) Math.sin(2 * Math.PI * hz * i / rateHz));
        return Signal.of(rateHz, samples);
    }

    private static double power(float[] samples) {
        return IntStream.range(0, samples.length)
                .mapToDouble(i -> samples[i] * samples[i])
                .average()
                .orElseThrow();
    }

    @Property(seed = "1", tries = 25)
    void aResampledSineIsTheSameSine(
            @ForAll @IntRange(min = 100, max = 2000) int from, @ForAll @IntRange(min = 100, max = 500) int to) {
        assertThat(Signals.resampled(sine(from, 7, 5 * from), to).read(to, 4L * to))
                .containsExactly(sine(to, 7, 5 * to).read(to, 4L * to), within(0.005f));
    }

    @Property(seed = "2", tries = 25)
    void aCausalWindowEqualsStreamingFromTheStart(@ForAll @IntRange(max = 49_000) int from) {
        Signal source = sine(360, 3, 50_000);
        Cascade filter = Cascade.bandPass(2, 360, 0.5, 50);
        float[] streamed = source.read(0, 50_000);
        filter.run(streamed, filter.newState());
        assertThat(Signals.causal(source, filter).read(from, from + 1000L))
                .isEqualTo(Arrays.copyOfRange(streamed, from, from + 1000));
    }

    @Test
    void aButterworthHalvesThePowerAtItsCorner() {
        assertThat(power(Signals.causal(sine(360, 40, 7200), Cascade.lowPass(2, 360, 40))
                        .read(3600, 7200)))
                .isCloseTo(0.25, within(0.002));
    }

    @Property(seed = "3", tries = 40)
    void theEnvelopeLosesNoSpikeAtAnyWidth(
            @ForAll @IntRange(max = 199_999) int place, @ForAll @IntRange(min = 1, max = 1500) int columns) {
        float[] samples = new float[200_000];
        samples[place] = 3;
        float[] high = new Envelope(Signal.of(360, samples))
                .columns(0, columns, 200_000.0 / columns, Progress.NONE)
                .high();
        assertThat(IntStream.range(0, columns)
                        .filter(column -> high[column] == 3)
                        .boxed())
                .singleElement()
                .satisfies(column -> assertThat((double) column).isCloseTo(place / 200_000.0 * columns, within(1.3)));
    }

    @ParameterizedTest
    @EnumSource(SyntheticNoise.class)
    void noiseHasThePowerThatItsRatioSays(SyntheticNoise kind) {
        Signal clean = sine(360, 5, 72_000);
        float[] added = new Noise(kind, 10).addTo(clean, 0).read(0, 72_000);
        float[] original = clean.read(0, 72_000);
        IntStream.range(0, added.length).forEach(i -> added[i] -= original[i]);
        assertThat(10 * Math.log10(power(original) / power(added))).isCloseTo(10, within(0.01));
    }

    @Test
    void snappingFindsAPeakOfEitherSign() {
        float[] samples = new float[1000];
        Arrays.fill(samples, 5);
        samples[510] = 3;
        assertThat(PeakSnap.between(Signal.of(360, samples), 490, 530)).hasValue(510);
    }

    @Test
    void aCausalFilterHoursIntoASignalGivesWhatStreamingDoes() {
        Random random = new Random(1);
        float[] samples = new float[4_300_000];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = random.nextFloat() + 3);
        Cascade filter = Cascade.bandPass(2, 360, 0.05, 40);
        float[] window = Signals.causal(Signal.of(360, samples), filter).read(4_190_000, 4_210_000);
        filter.run(samples, filter.newState());

        assertThat(window).containsExactly(Arrays.copyOfRange(samples, 4_190_000, 4_210_000), within(1e-6f));
    }

    @Test
    void resamplingGivesTheSameBitsInAWholeBlockAsInAShortOne() {
        Random random = new Random(1);
        float[] samples = new float[100_000];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = random.nextFloat());
        for (double[] rates : new double[][] {{360, 128}, {128, 360}, {250, 128}, {257, 128}, {1000, 128}}) {
            Signal brief = Signal.of(rates[0], Arrays.copyOf(samples, 170));

            assertThat(Signals.resampled(brief, rates[1]).read(0, 10))
                    .isEqualTo(Signals.resampled(Signal.of(rates[0], samples), rates[1])
                            .read(0, 10));
        }
    }
}
