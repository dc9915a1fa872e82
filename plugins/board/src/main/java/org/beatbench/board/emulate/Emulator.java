package org.beatbench.board.emulate;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Os;
import org.beatbench.signal.SettingException;

/** A running emulated board. It ends when it is closed, or when this program does, however that comes about. */
public final class Emulator implements AutoCloseable {
    /** A shell script that runs its arguments as a command, and stops that command when standard input closes. */
    private static final String LEASH = "exec 3<&0; (cat <&3; kill $$) >/dev/null 2>&1 & exec \"$@\" </dev/null";

    private static final Pattern PORT = Pattern.compile("/dev/(pts/|ttys)\\d+");

    private final Process process;
    private final String port;

    /** Starts an emulated board, first compiling the firmware into {@code cache} if it is not there yet. */
    public static Emulator start(EmulatedChip chip, Path cache) {
        return start(chip, cache, OptionalInt.empty(), Optional.empty());
    }

    /**
     * Starts an emulated board that has {@code poolBytes} of memory, if given, for the model and the arena together.
     */
    public static Emulator start(EmulatedChip chip, Path cache, OptionalInt poolBytes, Optional<Fault> fault) {
        int most = chip == EmulatedChip.HOST ? 256 << 20 : 1536 << 10;
        if (poolBytes.orElse(most) < 1024 || poolBytes.orElse(most) > most) {
            throw new SettingException("the emulated " + chip.id() + " board's memory must be from 1,024 to "
                    + Decimal.grouped(most) + " bytes");
        }
        if (Os.WINDOWS.isCurrent()) {
            throw new BadInputException("the emulated board needs Linux or macOS");
        }
        // The host's program is told its memory when it starts, and the other has it built in.
        boolean host = chip == EmulatedChip.HOST;
        List<String> pool = poolBytes.stream()
                .mapToObj(bytes -> (host ? "" : "-DPOOL_BYTES=") + bytes)
                .toList();
        String[] options = Stream.concat(
                        fault.map(Fault::option).stream(), pool.stream().filter(any -> !host))
                .toArray(String[]::new);
        return new Emulator(chip, Firmware.build(chip, cache, options), host ? pool : List.of());
    }

    public Emulator(EmulatedChip chip, Path firmware) {
        this(chip, firmware, List.of());
    }

    private Emulator(EmulatedChip chip, Path firmware, List<String> arguments) {
        try {
            process = new ProcessBuilder(
                            Stream.of(Stream.of("sh", "-c", LEASH, "sh"), chip.run(firmware), arguments.stream())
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

    /** Waits until the emulator has ended, without stopping it, and returns its exit status. */
    public int awaitEnd() {
        return process.onExit().join().exitValue();
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        awaitEnd();
    }
}
