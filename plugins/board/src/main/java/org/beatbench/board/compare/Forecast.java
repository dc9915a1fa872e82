package org.beatbench.board.compare;

import java.util.List;
import org.beatbench.board.link.Board;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.ClockTime;

/** Says how long a run will take on the serial line, and what would be faster. */
public final class Forecast {
    private static final int FAST_BAUD = 921_600;
    private static final double WORTH_SAYING_SECONDS = 10;

    private Forecast() {}

    /** Returns some sentences, or none where the run is short or the baud rate does not hold it up. */
    public static String of(List<RunPart> parts, Board board) {
        int beats = parts.stream().mapToInt(part -> part.beats().size()).sum();
        double seconds = beats == 0 || board.ignoresBaud() ? 0 : seconds(parts, board);
        if (seconds < WORTH_SAYING_SECONDS) {
            return "";
        }
        return "At " + Decimal.grouped(board.baud()) + " baud, " + Decimal.counted(beats, "beat") + " of "
                + (parts.size() == 1
                        ? "record "
                                + parts.get(0).findings().detection().record().name()
                        : Decimal.counted(parts.size(), "record"))
                + (board.device().emulated() ? " would take a real board" : " take") + " at least "
                + ClockTime.length(seconds) + "."
                + (board.baud() < FAST_BAUD
                        ? " Firmware built for " + Decimal.grouped(FAST_BAUD) + " baud needs at least "
                                + ClockTime.length(seconds * board.baud() / FAST_BAUD)
                                + ", and an ESP32-S3's native USB port is bound by no baud rate."
                        : "");
    }

    /** Returns the time that the model and the beats take on the line, without that of the board's own work. */
    static double seconds(List<RunPart> parts, Board board) {
        int beats = parts.stream().mapToInt(part -> part.beats().size()).sum();
        try (Comparer comparer = new Comparer(parts.get(0).findings())) {
            double bytes = board.bytesToUpload(comparer.model())
                    + beats * comparer.bytesABeat(parts.get(0).beats());
            // A byte takes ten bits, with its start and stop bits.
            return 10 * bytes / board.baud();
        }
    }
}
