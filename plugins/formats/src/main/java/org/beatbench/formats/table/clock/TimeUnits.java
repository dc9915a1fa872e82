package org.beatbench.formats.table.clock;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * What is known of the unit of a column of times.
 *
 * @param label its unit or, failing that, its name
 */
public record TimeUnits(String label, OptionalDouble statedRateHz) {
    private static final double LOWEST_GUESS_HZ = 20;
    private static final double HIGHEST_GUESS_HZ = 10_000;

    /**
     * Returns the length of the unit in seconds. An unnamed unit is guessed: only one of seconds, milliseconds,
     * microseconds and nanoseconds gives a rate that an ECG can have.
     */
    double seconds(double step, double anyTime) {
        String unit = label.toLowerCase(Locale.ROOT);
        if (unit.matches("s|secs?|seconds?")) {
            return 1;
        }
        if (unit.matches("(time(stamp)?\\.?)?(ms|msec|millis.*)") || (anyTime > 1e12 && anyTime < 4e12 && step < 50)) {
            return 1e-3;
        }
        if (unit.matches("[uµμ]s|micros.*|ns|min.*")) {
            return unit.equals("ns") ? 1e-9 : unit.startsWith("min") ? 60 : 1e-6;
        }
        if (Math.abs(step - 1) < 1e-9) {
            throw UnusableTimes.noRate("the first column counts samples or milliseconds");
        }
        // Spreadsheets count days since 1900, and MATLAB since the year 0.
        return DoubleStream.of(1, 1e-3, 1e-6, 1e-9, anyTime > 30_000 && anyTime < 800_000 ? 86_400 : 1)
                .filter(seconds -> !unit.startsWith("tick") && isPlausible(1 / (step * seconds)))
                .findFirst()
                .orElseThrow(() -> UnusableTimes.noRate("the unit of the times is unclear"));
    }

    private boolean isPlausible(double rateHz) {
        return (statedRateHz.isPresent() && Math.abs(rateHz / statedRateHz.getAsDouble() - 1) < 0.1)
                || (rateHz >= LOWEST_GUESS_HZ && rateHz <= HIGHEST_GUESS_HZ);
    }
}
