package org.beatbench.app.cli.output;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;

/** A command's streams. Data goes to standard output, as {@code bytes} or as text, and all else to standard error. */
public record Console(InputStream in, OutputStream bytes, PrintWriter out, PrintWriter err) {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;
    public static final int MISMATCH = 3;

    public Console(InputStream in, OutputStream out, OutputStream err) {
        this(
                in,
                out,
                new PrintWriter(out, false, charsetOf("stdout")),
                new PrintWriter(err, true, charsetOf("stderr")));
    }

    /** Returns a terminal's own encoding, which Java 17 names only for a terminal. Files and pipes get UTF-8. */
    private static Charset charsetOf(String stream) {
        String name = System.getProperty("sun." + stream + ".encoding", "UTF-8");
        // Windows takes NUL for a terminal, and names no real code page for it if there is no console.
        return Charset.isSupported(name) ? Charset.forName(name) : StandardCharsets.UTF_8;
    }

    /** Returns a progress reporter that prints a line every few seconds, so a short job prints none. */
    public Progress progress(String title) {
        AtomicLong last = new AtomicLong(System.nanoTime());
        return share -> {
            if (System.nanoTime() - last.get() > TimeUnit.SECONDS.toNanos(3)) {
                last.set(System.nanoTime());
                err.println(title + ": " + Math.round(100 * share) + "%");
            }
        };
    }

    public void warn(String message) {
        err.println("warning: " + message);
    }

    public void fail(Throwable failure) {
        err.println("error: " + BadInputException.messageOf(failure));
        if (System.getenv("BEATBENCH_DEBUG") != null) {
            failure.printStackTrace(err);
        }
    }
}
