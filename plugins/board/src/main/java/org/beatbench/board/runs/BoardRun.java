package org.beatbench.board.runs;

import java.time.Instant;
import java.util.Optional;

/**
 * Describes one run that compares a board or DJL with the micro engine. Its beats are kept apart.
 *
 * @param model the model's SHA-256
 * @param beatsFrom the beat finder's id, or an annotator with its dot
 * @param device empty where only the two engines were compared
 */
public record BoardRun(
        String id,
        Instant time,
        String recordKey,
        String recordName,
        double rateHz,
        String detector,
        String model,
        float threshold,
        String beatsFrom,
        Optional<Device> device) {
    /** Returns the side that is compared with the expected one: the board, or DJL if there is none. */
    public Side tested() {
        return device.isPresent() ? Side.BOARD : Side.DESKTOP;
    }

    public String testedTitle() {
        return device.map(Device::title).orElse("DJL against micro, without a board");
    }
}
