package org.beatbench.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.beatbench.formats.record.AnnotatedRecord;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.record.file.Waveform;

/** Columns of a table as leads. */
final class TableRecord extends AnnotatedRecord implements ReadAs.Told {
    /** Values without a unit are taken for millivolts only up to this size, since no ECG swings further. */
    private static final double WIDEST_MILLIVOLTS = 40;

    /**
     * An ECG without a unit is taken for volts up to this size: no QRS is so small in millivolts, or larger in volts.
     */
    private static final double WIDEST_VOLTS = 0.02;

    private final NumberTable table;
    private final ColumnRoles roles;
    private final double rateHz;
    private final ReadAs given;
    private final List<Column> columns = new ArrayList<>();
    private final List<Lead> leads = new ArrayList<>();

    /** Maps the first sample of each run of rows without a gap to its first row. */
    private final NavigableMap<Long, Long> runs = new TreeMap<>(Map.of(0L, 0L));

    TableRecord(NumberTable table, ColumnRoles roles, RowTimes timing, ReadAs given) {
        super(table.file());
        this.given = given;
        this.table = table;
        this.roles = roles;
        rateHz = timing.rateHz();
        timing.missing()
                .forEach((row, samples) ->
                        runs.put(runs.lastKey() + row - runs.lastEntry().getValue() + samples, row));
        if (roles.shapes().stream().allMatch(Waveform.STILL::equals)) {
            warn(path()
                    + ": no column goes up and down as an ECG does; the values are flat, or count or mark something");
        }
        timing.warnings().forEach(this::warn);
        table.warnings().forEach(this::warn);
        List<Extent> extents = Extent.of(table, roles.signals());
        double largestEcg = IntStream.range(0, extents.size())
                .filter(lead -> roles.shapes().get(lead) == Waveform.ECG)
                .mapToDouble(lead -> extents.get(lead).largest())
                .max()
                .orElse(Double.NaN);
        for (int lead = 0; lead < extents.size(); lead++) {
            Column column = table.columns().get(roles.signals().get(lead));
            // A device's calibration is for its converter's values, and not for a file that holds them converted.
            columns.add(extents.get(lead).isWhole() ? column : new Column(column.name(), column.unit(), false));
            leads.add(lead(lead, extents.get(lead), largestEcg <= WIDEST_VOLTS));
        }
    }

    private Lead lead(int index, Extent extent, boolean volts) {
        Column column = columns.get(index);
        String name = column.name().isEmpty() ? "Signal " + index : column.name();
        boolean aside = isBesideTheSignal(index);
        Optional<String> unit = Optional.empty();
        if (!column.unit().isEmpty()) {
            unit = Optional.of(column.unit());
            if (column.isVoltage()) {
                warnOfOtherUnit(column.unit(), "its columns are in %s, so the given %s is not used");
            }
        } else if (!aside) {
            unit = given.options().unit().or(table.stated()::unit);
            table.stated()
                    .unit()
                    .ifPresent(stated -> warnOfOtherUnit(stated, "it states %s, but the given %s is used"));
        }
        boolean small = !aside && extent.largest() <= WIDEST_MILLIVOLTS;
        if (unit.isEmpty() && !aside) {
            warn(path() + ": no unit is given, so "
                    + (small
                            ? "small values are taken for " + (volts ? "volts" : "millivolts")
                            : "large values are shown without one")
                    + "; --unit gives it");
        }
        return new Lead(
                name,
                unit.orElse(small ? (volts ? "V" : "mV") : "NU"),
                extent.gain() * column.stepsPerUnit(),
                extent.gain() * column.zero(),
                unit.isPresent());
    }

    private void warnOfOtherUnit(String own, String pattern) {
        given.options()
                .unit()
                .filter(other -> !Lead.millivoltsIn(other).equals(Lead.millivoltsIn(own)))
                .ifPresent(other -> warn(path() + ": " + pattern.formatted(own, other)));
    }

    /**
     * Whether a column only accompanies the ECG, and so is no voltage: a status or a counter beside a signal, or
     * another sensor beside a column that is named as the ECG.
     */
    private boolean isBesideTheSignal(int index) {
        List<Waveform> shapes = roles.shapes();
        List<Column> all = roles.signals().stream().map(table.columns()::get).toList();
        if (all.get(index).isEcg() || (shapes.get(index) == Waveform.ECG && !isOtherSensor(all.get(index)))) {
            return false;
        }
        return IntStream.range(0, all.size())
                .filter(other -> other != index && shapes.get(other) != Waveform.STILL)
                .anyMatch(other -> shapes.get(index) == Waveform.STILL
                        || all.get(other).isEcg()
                        || all.get(other).isVoltage());
    }

    private static boolean isOtherSensor(Column column) {
        return LeadChoice.isOtherThanEcg(new Lead(column.name(), column.unit(), 1, 0, false));
    }

    /** The unit is that of the lead which detectors get. */
    @Override
    public Optional<ReadAs> readAs() {
        int used = LeadChoice.of(this, OptionalInt.empty()).index();
        Lead lead = leads.get(used);
        ReadAs.Basis ofUnit = !lead.calibrated()
                ? ReadAs.Basis.GUESSED
                : columns.get(used).unit().isEmpty() && given.unit().isPresent()
                        ? ReadAs.Basis.GIVEN
                        : ReadAs.Basis.STATED;
        ReadAs.Basis ofRate = given.rateHz().isPresent()
                ? ReadAs.Basis.GIVEN
                : table.stated().rateHz().equals(OptionalDouble.of(rateHz)) ? ReadAs.Basis.STATED : ReadAs.Basis.TIMES;
        return Optional.of(given.measured(
                Optional.of(new ReadAs.Setting<>(rateHz, ofRate)),
                Optional.of(new ReadAs.Setting<>(lead.unit().equals("NU") ? "none" : lead.unit(), ofUnit))));
    }

    @Override
    protected boolean roundsDigital() {
        return true;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public long length() {
        return runs.lastKey() + table.rows() - runs.lastEntry().getValue();
    }

    @Override
    public List<Lead> leads() {
        return Collections.unmodifiableList(leads);
    }

    @Override
    public List<String> comments() {
        return table.stated().comments();
    }

    /** Returns true, since the lines above a table may name the patient in any language. */
    @Override
    protected boolean hasFreeComments() {
        return true;
    }

    @Override
    public double[] physical(int lead, long from, long to) {
        Column column = columns.get(lead);
        double[] values = stored(lead, from, to);
        for (int at = 0; at < values.length; at++) {
            values[at] = (values[at] - column.zero()) / column.stepsPerUnit();
        }
        return values;
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        double gain = leads.get(lead).gain() / columns.get(lead).stepsPerUnit();
        double[] values = stored(lead, from, to);
        int[] digital = new int[values.length];
        for (int at = 0; at < values.length; at++) {
            digital[at] = Double.isNaN(values[at]) ? GAP : (int) Math.rint(values[at] * gain);
        }
        return digital;
    }

    private double[] stored(int lead, long from, long to) {
        double[] values = new double[Math.toIntExact(to - from)];
        Arrays.fill(values, Double.NaN);
        for (Map.Entry<Long, Long> run = runs.floorEntry(Math.max(0, from)); run != null && run.getKey() < to; ) {
            Map.Entry<Long, Long> next = runs.higherEntry(run.getKey());
            long shift = run.getValue() - run.getKey();
            long first = Math.max(from, run.getKey());
            long end = Math.min(to, (next == null ? table.rows() : next.getValue()) - shift);
            if (first < end) {
                double[] part = table.read(roles.signals().get(lead), first + shift, end + shift);
                System.arraycopy(part, 0, values, (int) (first - from), part.length);
            }
            run = next;
        }
        return values;
    }
}
