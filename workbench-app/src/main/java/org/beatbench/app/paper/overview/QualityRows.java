package org.beatbench.app.paper.overview;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import org.beatbench.app.ui.plot.Ink;
import org.beatbench.app.ui.plot.Pen;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.record.EcgRecord;

/**
 * Shades the overview behind the rate where a lead is poor or unreadable. Each lead has a row, in the record's order.
 */
record QualityRows(Map<Integer, LeadQuality> leads, LongToDoubleFunction x) {
    private static final int MOST_NAMED = 3;

    void paint(Pen pen, double top, double bottom) {
        double height = (bottom - top) / Math.max(1, leads.size());
        double y = top;
        for (LeadQuality quality : new TreeMap<>(leads).values()) {
            shade(pen, quality.poor(), Ink.POOR, y, height);
            shade(pen, quality.unreadable(), Ink.UNREADABLE, y, height);
            y += height;
        }
    }

    /** Shades each pixel column once, however many periods it holds, since the inks are translucent. */
    private void shade(Pen pen, Periods periods, Ink ink, double top, double height) {
        Periods.of(periods.all().stream().map(period -> {
                    long left = Math.round(x.applyAsDouble(period.from()));
                    return new Periods.Period(left, Math.max(left + 1, Math.round(x.applyAsDouble(period.to()))));
                }))
                .all()
                .forEach(columns -> pen.fill(ink, (double) columns.from(), top, (double) columns.length(), height));
    }

    static String describe(EcgRecord record, Map<Integer, LeadQuality> leads, long sample) {
        return new TreeMap<>(leads)
                .entrySet().stream()
                        .filter(lead -> !lead.getValue().isGood(sample))
                        .limit(MOST_NAMED)
                        .map(lead -> "  " + record.leads().get(lead.getKey()).name()
                                + (lead.getValue().poor().contains(sample) ? " is noisy" : " cannot be read"))
                        .collect(Collectors.joining());
    }
}
