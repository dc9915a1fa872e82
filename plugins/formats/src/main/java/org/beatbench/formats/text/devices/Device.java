package org.beatbench.formats.text.devices;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.formats.table.Column;

/** What is peculiar to one maker's exports. Each method has the default of a plain table. */
public interface Device {
    /** Stands for a table of no known maker. */
    Device NONE = new Device() {};

    /** Finds the device that wrote a file, from the file's first lines. */
    static Device of(List<String> lines) {
        return Stream.<Function<List<String>, Optional<Device>>>of(
                        OpenBci::in,
                        AcqKnowledge::in,
                        LabChart::in,
                        OpenSignals::in,
                        PolarHrm::in,
                        Empatica::in,
                        Withings::in)
                .flatMap(device -> device.apply(lines).stream())
                .findFirst()
                .orElse(NONE);
    }

    /** Returns the name that users know it by; empty for {@link #NONE}. */
    default String title() {
        return "";
    }

    /** Returns the index of the first line that may hold data. */
    default int dataFrom() {
        return 0;
    }

    /** Whether the line with this index is to be ignored, although it looks like data. */
    default boolean ignores(int line) {
        return false;
    }

    default OptionalDouble rateHz() {
        return OptionalDouble.empty();
    }

    /** Returns the columns with the names, units and calibration that the device means. */
    default List<Column> described(List<Column> columns) {
        return columns;
    }
}
