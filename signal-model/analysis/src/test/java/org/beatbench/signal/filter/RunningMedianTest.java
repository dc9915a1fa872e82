package org.beatbench.signal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RunningMedianTest {
    @Property(seed = "1", tries = 200)
    void itEqualsSortingEachWindow(@ForAll long seed, @ForAll @IntRange(max = 9) int reach) {
        Random random = new Random(seed);
        float[] values = new float[random.nextInt(40)];
        IntStream.range(0, values.length)
                .forEach(i -> values[i] = random.nextInt(8) == 0 ? Float.NaN : random.nextInt(12));
        float[] medians = RunningMedian.of(values, reach);
        for (int at = 0; at < values.length; at++) {
            double[] window = IntStream.range(Math.max(0, at - reach), Math.min(values.length, at + reach + 1))
                    .mapToDouble(i -> values[i])
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            assertThat(Float.valueOf(medians[at]))
                    .isEqualTo(Float.valueOf(Float.isNaN(values[at]) ? Float.NaN : (float) window[window.length / 2]));
        }
    }
}
