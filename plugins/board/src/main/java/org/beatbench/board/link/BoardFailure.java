package org.beatbench.board.link;

import org.beatbench.signal.BadInputException;

/** A failure of the port, the line or the board. The message names the port, the cause and what to try. */
public final class BoardFailure extends BadInputException {
    /** The kind of failure, which decides whether recovery is tried. */
    enum Kind {
        REBOOTED,
        UNPLUGGED,
        /** The device does not speak our protocol. */
        FOREIGN,
        /** The model needs more memory than the board has. */
        NO_ROOM,
        LASTING
    }

    private final Kind kind;

    BoardFailure(String port, Kind kind, String cause) {
        super(port + ": " + cause);
        this.kind = kind;
    }

    BoardFailure(String port, String cause) {
        this(port, Kind.LASTING, cause);
    }

    Kind kind() {
        return kind;
    }

    /**
     * Tells whether the device prints other things than our protocol, or nothing, as firmware that waits for samples
     * does.
     */
    public boolean suggestsOtherFirmware() {
        return kind == Kind.FOREIGN;
    }

    /** Tells whether the board was unplugged and did not come back in time. */
    public boolean isLoss() {
        return kind == Kind.UNPLUGGED;
    }

    public boolean isForLackOfMemory() {
        return kind == Kind.NO_ROOM;
    }
}
