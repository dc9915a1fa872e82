package org.beatbench.formats.edf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.record.Lead;

/**
 * How one lead's converter values go into an EDF file: as {@code (value - shift) / divisor}, within a range whose
 * physical ends have to be written in eight characters.
 */
record EdfScale(long shift, long divisor, int lowest, int highest, String physicalLowest, String physicalHighest) {
    private static final int FIELD = 8;
    private static final int MOST_TRIES = 3000;

    /**
     * Chooses the scale for a lead's values. {@code limit} is the largest magnitude that a stored sample may have;
     * values that fit are kept as they are.
     */
    static EdfScale of(Lead lead, IntSummaryStatistics values, int limit) {
        long min = values.getCount() == 0 ? 0 : values.getMin();
        long max = values.getCount() == 0 ? 0 : values.getMax();
        long shift = min >= -limit && max <= limit ? 0 : (min + max) / 2;
        long divisor = Math.max(1, (Math.max(max - shift, shift - min) + limit - 1) / limit);
        IntToDoubleFunction physical = stored -> ((double) (stored * divisor + shift) - lead.baseline()) / lead.gain();
        int lowest = end((int) Math.max(-limit, (min - shift) / divisor - 1), -1, limit, physical);
        int highest = end((int) Math.min(limit, (max - shift) / divisor + 1), 1, limit, physical);
        return new EdfScale(
                shift,
                divisor,
                lowest,
                highest,
                field(physical.applyAsDouble(lowest)),
                field(physical.applyAsDouble(highest)));
    }

    /** Searches outwards for the end of the range whose physical value loses least when cut to eight characters. */
    private static int end(int from, int direction, int limit, IntToDoubleFunction physical) {
        return IntStream.iterate(from, stored -> Math.abs(stored) <= limit, stored -> stored + direction)
                .limit(MOST_TRIES)
                .boxed()
                .min(Comparator.comparingDouble(stored -> Math.abs(
                        Double.parseDouble(field(physical.applyAsDouble(stored))) - physical.applyAsDouble(stored))))
                .orElseThrow();
    }

    static String field(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        return IntStream.iterate(FIELD, digits -> digits > 0, digits -> digits - 1)
                .mapToObj(digits -> exact.round(new MathContext(digits)).stripTrailingZeros())
                .flatMap(rounded -> Stream.of(rounded.toPlainString(), rounded.toString()))
                .filter(text -> text.length() <= FIELD)
                .findFirst()
                .orElseThrow();
    }

    int stored(int value) {
        return (int) Math.max(lowest, Math.min(highest, Math.round((double) (value - shift) / divisor)));
    }
}
