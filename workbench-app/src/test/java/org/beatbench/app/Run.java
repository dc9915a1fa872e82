package org.beatbench.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.beatbench.app.cli.BeatbenchCommand;
import org.beatbench.signal.files.UserFolder;

/** One run of the command line. */
public record Run(int status, byte[] bytes, String err) {
    /** {@code home} stands for the user's data folder. */
    public static Run of(Path home, Object... arguments) {
        return fed(new byte[0], home, arguments);
    }

    public static Run fed(byte[] in, Path home, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = BeatbenchCommand.run(
                new ByteArrayInputStream(in),
                out,
                err,
                new UserFolder(home),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    public String out() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public Run done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public JsonNode json() throws IOException {
        return new ObjectMapper().readTree(done().out());
    }
}
