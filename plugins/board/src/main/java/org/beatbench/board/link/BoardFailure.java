package org.beatbench.board.link;

import org.beatbench.signal.BadInputException;

/** A failure of the port, the line or the board. The message names the port, the cause and what to try. */
public final class BoardFailure extends BadInputException {
    /** What decides whether it is worth going on. */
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

    /** Whether the device prints other things than our protocol, or nothing, as firmware that waits for samples does. */
    public boolean suggestsOtherFirmware() {
        return kind == Kind.FOREIGN;
    }

    /** Whether it was unplugged, and has been waited for in vain. */
    public boolean isLoss() {
        return kind == Kind.UNPLUGGED;
    }

    public boolean isForLackOfMemory() {
        return kind == Kind.NO_ROOM;
    }
}
