package org.beatbench.board.emulate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;

/** A running emulated board. It ends when it is closed, or when this program does, however that comes about. */
public final class Emulator implements AutoCloseable {
    /** Runs its arguments, and stops them when its standard input closes. */
    private static final String LEASH = "exec 3<&0; (cat <&3; kill $$) >/dev/null 2>&1 & exec \"$@\" </dev/null";

    private static final Pattern PORT = Pattern.compile("/dev/(pts/|ttys)\\d+");

    private final Process process;
    private final String port;

    /** Compiles the firmware into {@code cache} if it is not there yet. */
    public static Emulator start(Target target, Path cache) {
        if (System.getProperty("os.name").startsWith("Windows")) {
            throw new BadInputException("the emulated board needs Linux or macOS");
        }
        return new Emulator(target, Firmware.build(target, cache));
    }

    public Emulator(Target target, Path firmware) {
        try {
            process = new ProcessBuilder(Stream.concat(Stream.of("sh", "-c", LEASH, "sh"), target.run(firmware))
                            .toList())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new BadInputException(firmware, e);
        }
        List<String> said = new ArrayList<>();
        port = process.inputReader(StandardCharsets.UTF_8)
                .lines()
                .flatMap(line -> {
                    said.add(line);
                    return PORT.matcher(line).results();
                })
                .map(MatchResult::group)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        firmware, "the emulated board did not start: " + String.join("; ", said)));
    }

    public String port() {
        return port;
    }

    /** Returns the exit status once something else has ended it. */
    public int awaitEnd() {
        return process.onExit().join().exitValue();
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        awaitEnd();
    }
}
