package org.beatbench.detectors.screen;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.Periods;

/** Turns a value for each second into periods of seconds. */
final class SecondRuns {
    private SecondRuns() {}

    static Periods where(int count, IntPredicate holds) {
        return Periods.of(
                IntStream.range(0, count).filter(holds).mapToObj(second -> new Periods.Period(second, second + 1)));
    }

    /** Returns the runs above {@code low} that pass {@code high} somewhere. */
    static Periods above(float[] values, double high, double low) {
        return where(values.length, second -> values[second] > low)
                .where(run ->
                        IntStream.range((int) run.from(), (int) run.to()).anyMatch(second -> values[second] > high));
    }

    /** Returns each value replaced by the mean of those within {@code reach} of it. */
    static float[] smoothed(float[] values, int reach) {
        return Values.of(values.length, at -> {
            int from = Math.max(0, at - reach);
            int to = Math.min(values.length, at + reach + 1);
            float sum = 0;
            for (int i = from; i < to; i++) {
                sum += values[i];
            }
            return sum / (to - from);
        });
    }
}
