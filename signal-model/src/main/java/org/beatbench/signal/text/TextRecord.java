package org.beatbench.signal.text;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.record.FileRecord;
import org.beatbench.signal.record.Lead;

/** Columns of a table as leads. Their converter values count the last decimal place that the file uses, as far as 32 bits go. */
final class TextRecord extends FileRecord {
    /** No ECG swings further in millivolts. */
    private static final double WIDEST_MILLIVOLTS = 40;

    private final NumberTable table;
    private final int[] columns;
    private final TimeColumn time;
    private final List<Lead> leads;

    TextRecord(NumberTable table, int[] columns, TimeColumn time, Optional<String> unit) {
        super(table.file());
        this.table = table;
        this.columns = columns;
        this.time = time;
        table.warnings().forEach(this::warn);
        leads = IntStream.range(0, columns.length)
                .mapToObj(lead -> lead(lead, unit))
                .toList();
    }

    private Lead lead(int index, Optional<String> given) {
        TextLayout.Column column = table.columns().get(columns[index]);
        DoubleSummaryStatistics values = table.all(columns[index]).summaryStatistics();
        double largest = values.getCount() == 0 ? 0 : Math.max(-values.getMin(), values.getMax());
        double gain = Math.pow(10, Math.min(12, Math.floor(Math.log10(Integer.MAX_VALUE / largest))));
        double[] needed = {Math.min(1, gain)};
        table.all(columns[index]).forEach(value -> {
            while (needed[0] < gain && Math.abs(value * needed[0] - Math.rint(value * needed[0])) > 1e-6) {
                needed[0] *= 10;
            }
        });
        Optional<String> unit = Optional.of(column.unit())
                .filter(own -> !own.isEmpty())
                .or(() -> given)
                .or(table.preamble()::unit);
        boolean millivolts = largest <= WIDEST_MILLIVOLTS;
        if (unit.isEmpty()) {
            warn(path() + ": no unit is given, so "
                    + (millivolts ? "small values are taken for millivolts" : "large values are shown without one")
                    + "; --unit gives it");
        }
        return new Lead(
                column.name().isEmpty() ? "Signal " + index : column.name(),
                unit.orElse(millivolts ? "mV" : "NU"),
                needed[0],
                0,
                unit.isPresent());
    }

    @Override
    protected boolean roundsDigital() {
        return true;
    }

    @Override
    public double rateHz() {
        return time.rateHz();
    }

    @Override
    public long length() {
        return time.runs().lastKey() + table.rows() - time.runs().lastEntry().getValue();
    }

    @Override
    public List<Lead> leads() {
        return leads;
    }

    @Override
    public List<String> comments() {
        return table.preamble().lines().stream()
                .map(line -> line.replaceFirst("^\\s*(#|%|//)", "").strip())
                .toList();
    }

    @Override
    public double[] physical(int lead, long from, long to) {
        double[] values = new double[Math.toIntExact(to - from)];
        Arrays.fill(values, Double.NaN);
        for (Map.Entry<Long, Long> run = time.runs().floorEntry(Math.max(0, from));
                run != null && run.getKey() < to; ) {
            Map.Entry<Long, Long> next = time.runs().higherEntry(run.getKey());
            long shift = run.getValue() - run.getKey();
            for (long at = Math.max(from, run.getKey()),
                            end = Math.min(to, (next == null ? table.rows() : next.getValue()) - shift);
                    at < end;
                    at++) {
                values[(int) (at - from)] = table.get(at + shift, columns[lead]);
            }
            run = next;
        }
        return values;
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        double gain = leads.get(lead).gain();
        return Arrays.stream(physical(lead, from, to))
                .mapToInt(value -> Double.isNaN(value) ? GAP : (int) Math.rint(value * gain))
                .toArray();
    }
}
