package org.beatbench.board.emulate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.SettingException;

/** A running emulated board. It ends when it is closed, or when this program does, however that comes about. */
public final class Emulator implements AutoCloseable {
    /** Runs its arguments, and stops them when its standard input closes. */
    private static final String LEASH = "exec 3<&0; (cat <&3; kill $$) >/dev/null 2>&1 & exec \"$@\" </dev/null";

    private static final Pattern PORT = Pattern.compile("/dev/(pts/|ttys)\\d+");

    private final Process process;
    private final String port;

    /** Compiles the firmware into {@code cache} if it is not there yet. */
    public static Emulator start(EmulatedChip target, Path cache) {
        return start(target, cache, OptionalInt.empty());
    }

    /** With {@code poolBytes}, the board has that much memory for the model and the arena together. */
    public static Emulator start(EmulatedChip target, Path cache, OptionalInt poolBytes) {
        int most = target == EmulatedChip.HOST ? 256 << 20 : 1536 << 10;
        if (poolBytes.orElse(most) < 1024 || poolBytes.orElse(most) > most) {
            throw new SettingException("the emulated " + target.id() + " board's memory must be from 1,024 to "
                    + Decimal.grouped(most) + " bytes");
        }
        if (System.getProperty("os.name").startsWith("Windows")) {
            throw new BadInputException("the emulated board needs Linux or macOS");
        }
        String[] pool = poolBytes.stream()
                .mapToObj(bytes -> (target == EmulatedChip.HOST ? "" : "-DPOOL_BYTES=") + bytes)
                .toArray(String[]::new);
        return target == EmulatedChip.HOST
                ? new Emulator(target, Firmware.build(target, cache), pool)
                : new Emulator(target, Firmware.build(target, cache, pool));
    }

    public Emulator(EmulatedChip target, Path firmware) {
        this(target, firmware, new String[0]);
    }

    private Emulator(EmulatedChip target, Path firmware, String[] arguments) {
        try {
            process = new ProcessBuilder(Stream.of(
                                    Stream.of("sh", "-c", LEASH, "sh"), target.run(firmware), Arrays.stream(arguments))
                            .flatMap(words -> words)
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
