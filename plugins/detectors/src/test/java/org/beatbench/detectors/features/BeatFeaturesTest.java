package org.beatbench.detectors.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.beatbench.detectors.Values;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeatFeaturesTest {
    private static double wave(double seconds, double at, double width, double height) {
        return height * Math.exp(-Math.pow((seconds - at) / width, 2) / 2);
    }

    /** A beat a second: P 160 ms before R, and T 280 ms after it. */
    private static LeadBeats beats(double tHeight) {
        Signal lead = Signal.of(360, Values.of(360 * 20, i -> {
            double phase = i % 360 / 360.0;
            return wave(phase, 0.34, 0.02, 0.15) + wave(phase, 0.5, 0.012, 1) + wave(phase, 0.78, 0.04, tHeight);
        }));
        return LeadBeats.of(
                lead, LongStream.range(0, 20).map(beat -> 360 * beat + 180).toArray());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, -0.3})
    void theWavesAreFoundWhereTheyWerePut(double tHeight) {
        BeatFeatures.Measured beat = new BeatFeatures(beats(tHeight)).of(10).orElseThrow();
        WavePoints at = beat.points();
        assertThat((at.r() - at.p()) / 0.36).isCloseTo(160, within(10.0));
        assertThat((at.t() - at.r()) / 0.36).isCloseTo(280, within(15.0));
        assertThat((at.offset() - at.onset()) / 0.36).isBetween(50.0, 100.0);
        assertThat(beat.values()[BeatFeatures.TITLES.indexOf("RR interval (ms)")])
                .isEqualTo(1000);
        assertThat(beat.values()[BeatFeatures.TITLES.indexOf("T peak (mV)")]).isCloseTo((float) tHeight, within(0.12f));
    }

    @Test
    void theStatisticsAndTheSpectrumEqualTheirDefinitions() {
        LeadBeats beats = beats(0.3);
        float[] window =
                Signals.causal(beats.lead(), Cascade.bandPass(2, 360, 2, 26)).read(3690, 3870);
        DescriptiveStatistics reference = new DescriptiveStatistics(
                IntStream.range(0, 180).mapToDouble(i -> window[i]).toArray());
        double power = 0;
        for (int bin = 3; bin <= 4; bin++) {
            Complex sum = Complex.ZERO;
            for (int n = 0; n < 60; n++) {
                sum = sum.add(ComplexUtils.polar2Complex(1, -2 * Math.PI * bin * n / 128)
                        .multiply(window[3 * n]));
            }
            power += sum.abs() * sum.abs();
        }
        float[] values = new BeatFeatures(beats).of(10).orElseThrow().values();
        assertThat((double) values[0]).isCloseTo(reference.getMean(), within(1e-5));
        assertThat((double) values[1]).isCloseTo(reference.getQuadraticMean(), within(1e-5));
        // The library corrects both for the sample's size, which the paper does not.
        assertThat((double) values[3]).isCloseTo(reference.getKurtosis() + 3, withinPercentage(3));
        assertThat((double) values[4]).isCloseTo(reference.getSkewness(), withinPercentage(2));
        assertThat((double) values[5]).isCloseTo(10 * Math.log10(power), within(0.01));
    }
}
