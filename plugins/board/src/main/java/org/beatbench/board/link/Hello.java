package org.beatbench.board.link;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import org.beatbench.board.runs.Device;
import org.beatbench.signal.Decimal;

/**
 * What a board says about itself. Sizes are in bytes.
 *
 * @param model the SHA-256 of the loaded model; all zeros if there is none
 * @param onePool whether the model and the arena share the room for the model
 * @param serial tells the board from others of its kind, and {@code build} its firmware from other builds; either may
 *     be empty
 */
public record Hello(
        Device device,
        int largestFrame,
        long modelCapacity,
        long arena,
        String model,
        boolean onePool,
        String serial,
        String build) {
    /** Describes a board that has a separate arena, and reports no serial number or build. */
    public Hello(Device device, int largestFrame, long modelCapacity, long arena, String model) {
        this(device, largestFrame, modelCapacity, arena, model, false, "", "");
    }

    private static final int SMALLEST_FRAME = 64;

    /**
     * Parses the answer to HELLO. A body that is too short or invalid causes a {@code BufferUnderflowException} or an
     * {@code IndexOutOfBoundsException}.
     */
    static Hello read(ByteBuffer body) {
        int frame = (int) Math.min(FrameCodec.LIMIT, Integer.toUnsignedLong(body.getInt()));
        long capacity = Integer.toUnsignedLong(body.getInt());
        long arena = Integer.toUnsignedLong(body.getInt());
        long clockHz = Integer.toUnsignedLong(body.getInt());
        Device.Unit unit = Device.Unit.values()[body.get()];
        int flags = body.get();
        byte[] hash = new byte[32];
        body.get(hash);
        Objects.checkIndex(SMALLEST_FRAME - 1, frame);
        return new Hello(
                new Device(text(body), text(body), clockHz, unit, (flags & 1) != 0),
                frame,
                capacity,
                arena,
                HexFormat.of().formatHex(hash),
                (flags & 4) != 0,
                body.hasRemaining() ? text(body) : "",
                body.hasRemaining() ? text(body) : "");
    }

    private static String text(ByteBuffer body) {
        byte[] bytes = new byte[body.get() & 0xFF];
        body.get(bytes);
        return Incoming.printable(new String(bytes, StandardCharsets.UTF_8));
    }

    /**
     * Returns a text that is the same for one board with one firmware. If the build is not reported, the firmware's
     * sizes stand in for it.
     */
    String identity() {
        return device.title() + " " + serial + " "
                + (build.isEmpty() ? largestFrame + " " + modelCapacity + " " + arena : build);
    }

    public String memory() {
        return onePool
                ? Decimal.grouped(modelCapacity / 1000) + " kB for the model and its arena"
                : "Models up to " + Decimal.grouped(modelCapacity / 1000) + " kB, arena "
                        + Decimal.grouped(arena / 1000) + " kB";
    }

    public String sentence() {
        return device.title() + ". " + memory() + ". "
                + (model.matches("0*") ? "No model loaded." : "Model " + model.substring(0, 8) + ".");
    }
}
