package org.beatbench.board.link;

import org.beatbench.signal.BadInputException;

/** A failure of the port, the line or the board. The message names the port, the cause and what to try. */
public final class BoardFailure extends BadInputException {
    /** What decides whether it is worth going on. */
    enum Kind {
        REBOOTED,
        UNPLUGGED,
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
}
