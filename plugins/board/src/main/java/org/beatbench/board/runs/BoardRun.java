package org.beatbench.board.runs;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Vocabulary;

/**
 * Describes one run that compares a board or DJL with the micro engine, on one record or several. Its beats are kept
 * apart.
 *
 * @param model the model's SHA-256
 * @param device empty where only the two engines were compared
 */
public record BoardRun(
        String id,
        Instant time,
        String detector,
        String model,
        Optional<Device> device,
        List<RunRecord> records,
        Rig rig,
        Facts facts,
        Logbook logbook,
        Stated stated) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    /**
     * What is known of the model and its inputs besides the model's hash. A text is empty, and a size 0, where it does
     * not apply.
     *
     * @param card the hash of the settings in a user's own card
     * @param leftOut for each record that could not be analysed, why
     */
    public record Facts(
            int modelBytes, long arenaBytes, String card, String noise, Vocabulary vocabulary, List<String> leftOut) {}

    /** What only the operator can say: their name, and the board's power, which is 0 if they gave none. */
    public record Stated(String operator, double milliwatts) {}

    /** Returns the side that is compared with the expected one: the board, or DJL if there is none. */
    public Side tested() {
        return device.isPresent() ? Side.BOARD : Side.DESKTOP;
    }

    public String testedTitle() {
        return device.map(Device::title).orElse("DJL against micro, without a board");
    }

    /** Returns where the records' beats came from, each source once. */
    public String beatsFrom() {
        return records.stream().map(RunRecord::beatsFrom).distinct().collect(Collectors.joining(" and "));
    }

    /** Returns the name of the one record, or the number of several. */
    public String subject() {
        return records.size() == 1 ? records.get(0).name() : Decimal.counted(records.size(), "record");
    }

    public String timeText() {
        return TIME.format(time.atZone(ZoneId.systemDefault()));
    }

    /** Returns a line by which the run can be told from others in a list. */
    public String label() {

        return String.join(
                "  ",
                timeText(),
                subject(),
                detector,
                (reached() == planned() ? "" : Decimal.grouped(reached()) + " of ")
                        + Decimal.counted(planned(), "beat")
                        + (logbook.first().isEmpty() ? "" : ", failed"),
                testedTitle());
    }

    /** Returns the number of beats that the run is to compare. */
    public int planned() {
        return records.stream().mapToInt(RunRecord::planned).sum();
    }

    /** Returns the number of beats that the run had compared when it was last heard of. */
    public int reached() {
        return logbook.reached().beats();
    }

    public BoardRun with(Logbook log, Stated said) {
        return new BoardRun(id, time, detector, model, device, records, rig, facts, log, said);
    }
}
