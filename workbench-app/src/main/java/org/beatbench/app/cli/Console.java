package org.beatbench.app.cli;

import java.io.PrintWriter;
import org.beatbench.signal.BadInputException;

/** Where a command writes: data to standard output, and all else to standard error. */
record Console(PrintWriter out, PrintWriter err) {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int WRONG_USAGE = 2;

    void warn(String message) {
        err.println("warning: " + message);
    }

    void fail(Throwable failure) {
        err.println("error: " + BadInputException.messageOf(failure));
        if (System.getenv("BEATBENCH_DEBUG") != null) {
            failure.printStackTrace(err);
        }
    }
}
