package org.beatbench.reports.board;

import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.beatbench.board.runs.Device;
import org.beatbench.board.runs.Logbook;
import org.beatbench.board.runs.Rig;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;

/** Who tested which board when, and what interrupted them. */
final class RigPages {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);
    private static final DateTimeFormatter SHORT = DateTimeFormatter.ofPattern("MM-dd HH:mm:ss", Locale.ROOT);

    private RigPages() {}

    /** {@code speed} describes the link, if it was measured. */
    static void draw(Sheet sheet, Instant time, String operator, Optional<Device> device, Rig rig, String speed)
            throws IOException {
        boolean noted = !rig.equals(Rig.UNKNOWN);
        String absent = noted ? "none given" : "not recorded";
        sheet.heading("What was tested");
        sheet.field("Date", TIME.format(time.atZone(ZoneId.systemDefault())));
        sheet.field("Operator", operator.isEmpty() ? absent : operator);
        if (device.isPresent()) {
            Device board = device.get();
            sheet.field(
                    "Port",
                    noted
                            ? rig.port() + " at " + Decimal.grouped(rig.baud()) + " baud"
                                    + (speed.isEmpty() ? "" : "; " + speed)
                            : absent);
            sheet.field("Device", board.name());
            sheet.field("Serial number", rig.serial().isEmpty() ? absent : rig.serial());
            sheet.field("Firmware build", rig.build().isEmpty() ? absent : rig.build());
            sheet.field("Runtime", board.runtime());
        }
        sheet.field(
                "Desktop",
                noted
                        ? rig.desktop()
                        : "An earlier release saved this run. It recorded no interruptions, nor whether the run was finished.");
    }

    static void events(Sheet sheet, Logbook logbook) throws IOException {
        if (logbook.events().isEmpty() && logbook.repeats() == 0) {
            sheet.field("Interruptions", "There was none, and no request had to be sent again.");
            return;
        }
        sheet.heading("Interruptions and resumptions");
        for (Logbook.Event event : logbook.events()) {
            sheet.field(
                    SHORT.format(Instant.ofEpochMilli(event.epochMillis()).atZone(ZoneId.systemDefault())),
                    "After " + Decimal.counted(event.beats(), "beat") + ". " + event.text());
        }
        sheet.paragraph(
                logbook.repeats() == 0
                        ? "No request had to be sent again."
                        : "A request was sent again " + Decimal.counted(logbook.repeats(), "time")
                                + ", because it or its answer was damaged or late. That changes no result.",
                Sheet.BODY,
                Sheet.BLACK);
    }
}
