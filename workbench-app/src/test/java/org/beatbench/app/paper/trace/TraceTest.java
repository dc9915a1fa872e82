package org.beatbench.app.paper.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraceTest {
    @Test
    void thinningKeepsEveryPeakAndGapAndDoesNotDependOnWhereTheViewStarts() {
        Random random = new Random(1);
        float[] samples = new float[1000];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = random.nextFloat());
        samples[301] = 5;
        samples[302] = -5;
        samples[640] = Float.NaN;
        Trace trace = new Trace(-13, 0.002, samples, samples, false);
        for (int run = 1; run < 25; run++) {
            int[] all = trace.extremes(0, samples.length, run);
            assertThat(all).isSorted().contains(301, 302, 640).containsSequence(trace.extremes(107, 900, run));
            assertThat(all.length).isLessThanOrEqualTo(2 * (samples.length / run + 2));
        }
    }
}
