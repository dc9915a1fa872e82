package org.beatbench.board;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Firmware;
import org.beatbench.board.link.Board;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.record.EcgRecord;

/** The firmware as the tests compile it: with every warning an error. */
public final class Builds {
    private static final Path CACHE = TestData.root().resolve("plugins/board/target/firmware");

    public static final BoardRun.Stated STATED = new BoardRun.Stated("tester", 20);

    private Builds() {}

    public static Path strict(EmulatedChip target, String... extra) {
        (target == EmulatedChip.HOST ? List.of("cc") : List.of("riscv64-unknown-elf-gcc", "qemu-system-riscv32"))
                .forEach(TestData::requireProgram);
        return Firmware.build(
                target,
                CACHE,
                Stream.concat(Stream.of("-Wall", "-Wextra", "-Werror", "-pedantic"), Arrays.stream(extra))
                        .toArray(String[]::new));
    }

    public static Path sanitised() {
        return strict(
                EmulatedChip.HOST, "-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all");
    }

    /** Runs a command that must succeed, and returns all that it printed. */
    public static String shell(Path folder, String command) {
        try {
            Process process = new ProcessBuilder("sh", "-c", command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.onExit().join().exitValue()).as(said).isZero();
            return said;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<Detector> detectors() {
        return ServiceLoader.load(Detector.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    public static Board.Options options(Consumer<String> lines) {
        return new Board.Options(Board.USUAL_BAUD, Duration.ofSeconds(20), lines, lines);
    }

    /** On the synthetic record with ectopic beats. */
    public static Findings findings(Detector detector) {
        return findings(detector, Synthetic.ectopy());
    }

    public static Findings findings(Detector detector, EcgRecord record) {
        return new Setup(detector, BeatSource.REFERENCE, OptionalInt.empty(), new MicroEngine(), Optional.empty())
                .run(record, Progress.NONE)
                .against(Reference.of(record), Threshold.CARD);
    }
}
