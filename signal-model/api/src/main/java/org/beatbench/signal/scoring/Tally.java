package org.beatbench.signal.scoring;

/** What a detector found, missed and made up of one kind of thing. Figures are percentages, and NaN where undefined. */
public record Tally(long found, long missed, long extra) {
    public double sensitivity() {
        return Confusion.percent(found, found + missed);
    }

    public double precision() {
        return Confusion.percent(found, found + extra);
    }

    public double f1() {
        return Confusion.percent(2 * found, 2 * found + missed + extra);
    }

    public long errors() {
        return missed + extra;
    }
}
