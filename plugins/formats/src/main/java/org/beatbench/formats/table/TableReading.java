package org.beatbench.formats.table;

import java.util.Optional;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.ReadOptions;

/** Reads a table as signals, with or without times, or as a list of RR intervals. */
public final class TableReading {
    private static final int MOST_SIGNALS = 512;

    private TableReading() {}

    /** Reads a table with the rate and unit that a user gave. {@code readAs} also says how its numbers were found. */
    public static EcgRecord of(NumberTable table, ReadAs readAs) {
        return inOrder(NewestFirst.turned(table), readAs);
    }

    private static EcgRecord inOrder(NumberTable table, ReadAs readAs) {
        ReadOptions options = readAs.options();
        ColumnRoles roles = ColumnRoles.of(
                table, options.rateHz().isPresent() || table.stated().rateHz().isPresent());
        if (roles.signals().isEmpty() || table.rows() == 0) {
            throw new BadInputException(table.file(), "holds no signal");
        }
        if (roles.signals().size() > MOST_SIGNALS) {
            throw new BadInputException(table.file(), "is over the limit of 512 signals");
        }
        Optional<Integer> intervals = RrList.columnIn(table, roles, options);
        if (intervals.isPresent()) {
            return RrBeats.read(table, roles, intervals.get(), readAs);
        }
        Optional<NumberTable> packets = PacketRows.in(table, roles);
        if (packets.isPresent()) {
            return inOrder(packets.get(), readAs);
        }
        if (table.rows() == 1 && table.columns().size() > 1) {
            throw new BadInputException(table.file(), "holds one row of numbers, which is no signal");
        }
        if (options.unit().filter(unit -> Lead.millivoltsIn(unit).isEmpty()).isPresent()) {
            throw new BadInputException(
                    table.file(),
                    "is no list of RR intervals: it has a rate, or several columns of which none holds intervals");
        }
        NumberTable once = roles.times().isEmpty() || options.rateHz().isPresent()
                ? table
                : RepeatedRows.leftOut(table, roles.times().get(0));
        return new TableRecord(once, roles, RowTimes.of(once, roles, options.rateHz()), readAs);
    }
}
