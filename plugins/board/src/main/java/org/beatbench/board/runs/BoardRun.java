package org.beatbench.board.runs;

import java.time.Instant;
import java.util.Optional;

/**
 * One comparison, without its beats.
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
    /** The side that is held against the expected one. */
    public Side tested() {
        return device.isPresent() ? Side.BOARD : Side.DESKTOP;
    }

    public String testedTitle() {
        return device.map(Device::title).orElse("DJL against micro, without a board");
    }
}
