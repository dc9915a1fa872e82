package org.beatbench.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.formats.record.BeatsOnlyRecord;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;

/** Reads a column of RR intervals as beats, the first at time 0. */
final class RrBeats {
    private static final double RATE_HZ = 1000;
    private static final int MOST = 10_000_000;
    private static final double SHORTEST_SECONDS = 0.05;
    private static final double LONGEST_SECONDS = 3600;

    /** A column whose median interval is longer than this is refused, since no heart keeps so slow a pace. */
    private static final double LONGEST_USUAL_SECONDS = 4;

    /** WFDB's subtype of a quality mark from which no lead can be read. */
    private static final int UNREADABLE = -1;

    private RrBeats() {}

    static EcgRecord read(NumberTable table, ColumnRoles roles, int column, ReadAs readAs) {
        Optional<String> given = readAs.options().unit();
        String unit = given.orElse(table.columns().get(column).unit()).toLowerCase(Locale.ROOT);
        boolean milliseconds = unit.startsWith("m")
                || (!unit.startsWith("s") && Ranks.median(new ColumnValues(table, column).sample()) > 25);
        if (table.rows() > MOST) {
            throw new BadInputException(table.file(), "is over the limit of " + Decimal.grouped(MOST) + " intervals");
        }
        table.firstOddLine().ifPresent(odd -> {
            throw new BadInputException(table.file(), odd);
        });
        double[] intervals = seconds(table, column, milliseconds);
        Dropouts dropouts = Dropouts.in(table, roles, intervals);
        List<String> warnings = new ArrayList<>(table.warnings());
        warnings.addAll(dropouts.warnings());
        if (given.isEmpty() && !table.columns().get(column).isIntervals()) {
            warnings.add(table.file() + ": read as RR intervals in " + (milliseconds ? "milliseconds" : "seconds")
                    + "; if it is a signal, " + ReadOptions.ASK_FOR_RATE);
        }
        ReadAs.Basis basis = given.isPresent()
                ? ReadAs.Basis.GIVEN
                : unit.matches("[ms].*") ? ReadAs.Basis.STATED : ReadAs.Basis.GUESSED;
        return new BeatsOnlyRecord(
                table.file(),
                RATE_HZ,
                marks(intervals, dropouts),
                warnings,
                Optional.of(readAs.measured(
                        Optional.empty(), Optional.of(new ReadAs.Setting<>(milliseconds ? "ms" : "s", basis)))));
    }

    private static double[] seconds(NumberTable table, int column, boolean milliseconds) {
        double[] values = table.read(column, 0, table.rows());
        int rows = values.length;
        // The column may end before the others do.
        while (rows > 1 && Double.isNaN(values[rows - 1])) {
            rows--;
        }
        double[] seconds = Arrays.stream(values, 0, rows)
                .map(value -> milliseconds ? value / 1000 : value)
                .toArray();
        boolean slow = Ranks.median(seconds) > LONGEST_USUAL_SECONDS;
        if (slow && rows > 2 && Arrays.stream(ColumnValues.steps(seconds)).allMatch(step -> step > 0)) {
            throw new BadInputException(
                    table.file(),
                    "its values rise all through, as the times of beats do; save their differences, which are the RR intervals");
        }
        for (int row = 0; row < rows; row++) {
            if (!(seconds[row] >= SHORTEST_SECONDS && seconds[row] <= LONGEST_SECONDS)
                    || (!milliseconds && values[row] >= 250)) {
                throw new BadInputException(
                        table.file(),
                        table.placeOf(row) + ": "
                                + (Double.isNaN(values[row])
                                        ? "an interval is missing, so the later beats have no time"
                                        : Decimal.exact(values[row]) + (milliseconds ? " ms" : " s")
                                                + " cannot be an RR interval"));
            }
        }
        if (slow) {
            throw new BadInputException(
                    table.file(),
                    "its RR intervals would mostly be over 4 s; the column may hold a respiratory rate, or have another unit");
        }
        return seconds;
    }

    private static List<Annotation> marks(double[] intervals, Dropouts dropouts) {
        AnnotationType beat = AnnotationType.of("N");
        List<Annotation> marks = new ArrayList<>(List.of(Annotation.of(0, beat)));
        double elapsed = 0;
        for (int row = 0; row < intervals.length; row++) {
            Double lost = dropouts.seconds().get(row);
            if (lost != null) {
                marks.add(new Annotation(
                        Math.round(elapsed * RATE_HZ) + 1, AnnotationType.QUALITY, UNREADABLE, 0, 0, ""));
                elapsed += lost;
                marks.add(Annotation.of(Math.round(elapsed * RATE_HZ) - 1, AnnotationType.QUALITY));
                marks.add(Annotation.of(Math.round(elapsed * RATE_HZ), beat));
            }
            elapsed += intervals[row];
            marks.add(Annotation.of(Math.round(elapsed * RATE_HZ), beat));
        }
        return List.copyOf(marks);
    }
}
