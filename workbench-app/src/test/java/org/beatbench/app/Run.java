package org.beatbench.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.beatbench.app.cli.BeatbenchCommand;
import org.beatbench.signal.review.UserFolder;

/** One run of the command line. */
public record Run(int status, String out, String err) {
    /** {@code home} stands for the user's data folder. */
    public static Run of(Path home, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = BeatbenchCommand.run(
                new PrintWriter(out),
                new PrintWriter(err),
                new UserFolder(home),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    public Run done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public JsonNode json() throws IOException {
        return new ObjectMapper().readTree(done().out);
    }
}
