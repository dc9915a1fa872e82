package org.beatbench.signal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.BadInputException;

/**
 * Where a table's rows lie in time.
 *
 * @param runs from the sample at which a run of rows without a gap begins to its first row
 */
record TimeColumn(double rateHz, NavigableMap<Long, Long> runs) {
    static final String ASK = "give the rate with --rate, or in the import preview";
    private static final Pattern TIME = Pattern.compile(
            "(?i)t|m?s|ts|(.*[ _])?(time|timestamp|seconds?|secs?|millis(econds)?|micros|elapsed|zeit|temps|tiempo|tempo|datetime)([ _].*)?");
    private static final Pattern COUNTER = Pattern.compile(
            "(?i)(sample|frame|index|row)s?([ _]?(#|no\\.?|nr\\.?|num(ber)?|index|id))?|n|#|no\\.?|idx|id|beat|unnamed: 0");
    private static final double LOWEST_GUESS_HZ = 20;
    private static final double HIGHEST_GUESS_HZ = 10_000;
    private static final double GAP_STEPS = 1.6;

    static boolean isTime(TextLayout.Column column) {
        return column.clock()
                || TIME.matcher(column.name()).matches()
                || (column.name().isEmpty() && column.unit().matches("(?i)m?s|sec(onds)?"));
    }

    /** Whether it holds times or counts the rows: by its name, or, as the first of several, by rising evenly. */
    static boolean isAxis(NumberTable table, int column) {
        TextLayout.Column named = table.columns().get(column);
        if (table.columns().size() == 1 || isTime(named)) {
            return table.columns().size() > 1;
        }
        if (column > 0 && !COUNTER.matcher(named.name()).matches()) {
            return false;
        }
        double usual = NumberTable.median(steps(table, column));
        return usual > 0
                && (table.rows() > 8
                        || named.name().isEmpty()
                        || COUNTER.matcher(named.name()).matches())
                && 20
                                * steps(table, column)
                                        .filter(step -> !(step > 0 && step < 2.1 * usual))
                                        .count()
                        < table.rows();
    }

    private static DoubleStream steps(NumberTable table, int column) {
        return LongStream.range(1, table.rows())
                .mapToDouble(row -> table.get(row, column) - table.get(row - 1, column));
    }

    static TimeColumn even(double rateHz) {
        return new TimeColumn(rateHz, new TreeMap<>(Map.of(0L, 0L)));
    }

    /** A step of clearly more than one sample is a gap. */
    static TimeColumn of(NumberTable table, int column) {
        double usual = NumberTable.median(steps(table, column));
        double secondsPerUnit = secondsPerUnit(table, column, usual);
        DoubleSummaryStatistics plain = steps(table, column)
                .filter(step -> step <= GAP_STEPS * usual || isRounding(step, usual, secondsPerUnit))
                .summaryStatistics();
        double step = plain.getAverage();
        double slack = plain.getMax() - plain.getMin() + 2 * Math.ulp(table.get(0, column));
        NavigableMap<Long, Long> runs = new TreeMap<>(Map.of(0L, 0L));
        for (long row = 0; row < table.rows(); row++) {
            double since = row == 0 ? step : table.get(row, column) - table.get(row - 1, column);
            if (!(since > 0) || Double.isNaN(table.get(row, column))) {
                throw table.error(row, "the time is missing or does not rise; to ignore the times, " + ASK);
            }
            if (since > plain.getMax()) {
                runs.put(
                        runs.lastKey()
                                + row
                                - 1
                                - runs.lastEntry().getValue()
                                + Math.round(Math.min(1L << 41, since / step)),
                        row);
                if (runs.size() > 10 + table.rows() / 20 || runs.lastKey() > 1L << 40) {
                    throw table.error(row, "the times are uneven; to ignore them, " + ASK);
                }
            }
        }
        double rateHz = 1 / (step * secondsPerUnit);
        if (!(rateHz >= 1e-3 && rateHz <= 1e6)) {
            throw new BadInputException(table.file(), "the times give no rate up to 1,000,000 Hz; " + ASK);
        }
        return new TimeColumn(roundest(rateHz, 1e-9 + runs.size() * slack / plain.getSum()), runs);
    }

    /** In whole milliseconds, rates over 500 Hz have steps of 1 and of 2, and only a 3 is surely a gap. */
    private static boolean isRounding(double step, double usual, double secondsPerUnit) {
        return Math.abs(usual * secondsPerUnit - 1e-3) < 1e-9 && Math.abs(step / usual - 2) < 1e-3;
    }

    /** Without a unit, only one of seconds, milliseconds, microseconds and nanoseconds gives a rate that an ECG can have. */
    private static double secondsPerUnit(NumberTable table, int column, double usual) {
        TextLayout.Column named = table.columns().get(column);
        String unit = (named.unit().isEmpty() ? named.name() : named.unit()).toLowerCase(Locale.ROOT);
        if (named.clock() || unit.matches("s|secs?|seconds?")) {
            return 1;
        }
        double given = unit.matches("ms|msec|millis.*")
                ? 1e-3
                : unit.matches("[uµμ]s|micros.*") ? 1e-6 : unit.equals("ns") ? 1e-9 : unit.matches("min.*") ? 60 : 0;
        if (given > 0) {
            return given;
        }
        if (!(usual > 0)) {
            throw new BadInputException(table.file(), "the times do not rise; " + ASK);
        }
        return DoubleStream.of(1, 1e-3, 1e-6, 1e-9)
                .filter(seconds -> usual != 1
                        && 1 / (usual * seconds) >= LOWEST_GUESS_HZ
                        && 1 / (usual * seconds) <= HIGHEST_GUESS_HZ)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        table.file(),
                        (usual == 1
                                        ? "the first column counts samples or milliseconds"
                                        : "the unit of the times is unclear")
                                + ", so the rate is unknown; " + ASK));
    }

    /** The number with the fewest decimals that the rounding of the times allows. */
    private static double roundest(double rateHz, double share) {
        return IntStream.range(-1, 9)
                .mapToDouble(places -> BigDecimal.valueOf(rateHz)
                        .setScale(places, RoundingMode.HALF_UP)
                        .doubleValue())
                .filter(round ->
                        Math.abs(round / rateHz - 1) <= share && (round % 10 != 0 || Math.abs(round - rateHz) < 2))
                .findFirst()
                .orElse(rateHz);
    }
}
