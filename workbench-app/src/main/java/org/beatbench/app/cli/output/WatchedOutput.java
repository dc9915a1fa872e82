package org.beatbench.app.cli.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.beatbench.signal.BadInputException;
import org.jspecify.annotations.Nullable;

/** Standard output, which remembers why a write failed. A PrintWriter above it would only say that one did. */
public final class WatchedOutput extends FilterOutputStream {
    private volatile @Nullable IOException failure;

    private interface Write {
        void run() throws IOException;
    }

    public WatchedOutput(OutputStream out) {
        super(out);
    }

    private void watch(Write write) throws IOException {
        try {
            write.run();
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public void write(int value) throws IOException {
        watch(() -> out.write(value));
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        watch(() -> out.write(bytes, offset, count));
    }

    @Override
    public void flush() throws IOException {
        watch(out::flush);
    }

    /** Returns the error to report, or nothing if all was written or a pipe's reader has left, as {@code head} does. */
    public Optional<BadInputException> complaint() {
        return Optional.ofNullable(failure)
                .map(BadInputException::describe)
                .filter(cause -> !cause.contains("pipe"))
                .map(cause -> new BadInputException(
                        "standard output cannot be written, so the output is incomplete: " + cause));
    }
}
