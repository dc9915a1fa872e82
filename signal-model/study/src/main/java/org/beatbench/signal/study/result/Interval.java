package org.beatbench.signal.study.result;

import java.util.function.LongUnaryOperator;
import org.beatbench.signal.Decimal;

/** An estimated count with its 95% interval. */
public record Interval(long estimate, long low, long high) {
    private static final double Z = 1.959963984540054;

    /**
     * Estimates how many of {@code all} items are hits, from {@code drawn} that were taken at random. This is Wilson's
     * interval with the correction for a finite population, so it shrinks to a point when all were drawn. It never
     * contradicts what the sample has shown.
     */
    public static Interval of(long hits, long drawn, long all) {
        if (drawn == all) {
            return new Interval(hits, hits, hits);
        }
        double share = (double) hits / drawn;
        double spread = Z * Z * (all - drawn) / (drawn * (all - 1.0));
        double middle = (share + spread / 2) / (1 + spread);
        double half = Math.sqrt(spread * share * (1 - share) + spread * spread / 4) / (1 + spread);
        return new Interval(
                Math.round(share * all),
                Math.max(hits, Math.round((middle - half) * all)),
                Math.min(all - drawn + hits, Math.round((middle + half) * all)));
    }

    Interval within(long least, long most) {
        LongUnaryOperator limited = count -> Math.max(least, Math.min(most, count));
        return new Interval(limited.applyAsLong(estimate), limited.applyAsLong(low), limited.applyAsLong(high));
    }

    /** Returns it as in "1,207 (946–1,512)". */
    public String text() {
        return Decimal.grouped(estimate)
                + (low == high ? "" : " (" + Decimal.grouped(low) + "–" + Decimal.grouped(high) + ")");
    }
}
