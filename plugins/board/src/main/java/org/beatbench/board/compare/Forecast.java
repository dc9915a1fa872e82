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
        return beats == 0
                ? ""
                : sentences(
                        Decimal.counted(beats, "beat") + " of "
                                + (parts.size() == 1
                                        ? "record " + parts.get(0).record().name()
                                        : Decimal.counted(parts.size(), "record")),
                        seconds(parts, board),
                        board);
    }

    /** As {@link #of}, for the uploads of a check, which take most of its time. */
    static String ofUploads(List<byte[]> models, Board board) {
        return sentences(
                "the uploads of " + Decimal.counted(models.size(), "model"),
                onLine(models.stream().mapToDouble(board::bytesToUpload).sum(), board),
                board);
    }

    private static String sentences(String work, double seconds, Board board) {
        if (seconds < WORTH_SAYING_SECONDS || board.ignoresBaud()) {
            return "";
        }
        return "At " + Decimal.grouped(board.baud()) + " baud, " + work
                + (board.device().emulated() ? " would take a real board" : " take") + " at least "
                + ClockTime.length(seconds) + "."
                + (board.baud() < FAST_BAUD
                        ? " Firmware built for " + Decimal.grouped(FAST_BAUD) + " baud needs at least "
                                + ClockTime.length(seconds * board.baud() / FAST_BAUD)
                                + ", and an ESP32-S3's native USB port is bound by no baud rate."
                        : "");
    }

    /** A byte takes ten bits, with its start and stop bits. */
    private static double onLine(double bytes, Board board) {
        return 10 * bytes / board.baud();
    }

    /** Returns the time that the model and the beats take on the line, without that of the board's own work. */
    static double seconds(List<RunPart> parts, Board board) {
        int beats = parts.stream().mapToInt(part -> part.beats().size()).sum();
        try (Comparer comparer = new Comparer(parts.get(0).findings())) {
            double bytes = board.bytesToUpload(comparer.model())
                    + beats * comparer.bytesABeat(parts.get(0).beats());
            return onLine(bytes, board);
        }
    }
}
