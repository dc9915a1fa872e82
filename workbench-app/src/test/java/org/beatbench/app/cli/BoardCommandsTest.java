package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.beatbench.app.FaultyFirmware;
import org.beatbench.app.Main;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.study.store.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class BoardCommandsTest {
    @TempDir
    Path folder;

    @Test
    void inferGivesTheVectorsAndNamesACutCase() throws IOException {
        Path model = TestData.path("tflm-vectors/multi_i8.tflite");
        byte[] cases = Files.readAllBytes(model.resolveSibling("multi_i8.in"));
        assertThat(Run.fed(cases, folder, "infer", model, "--engine", "micro")
                        .done()
                        .bytes())
                .isEqualTo(Files.readAllBytes(model.resolveSibling("multi_i8.out")));
        Run cut = Run.fed(Arrays.copyOf(cases, 27), folder, "infer", model);
        assertThat(cut.status()).isEqualTo(1);
        assertThat(cut.err()).contains("ends 7 bytes into case 2");
    }

    @Test
    void inferPassesOverAnEngineThatWouldBeWrong() throws IOException {
        Path model = TestData.path("tflm-vectors/fc_perchannel.tflite");
        assertThat(Run.fed(Files.readAllBytes(model.resolveSibling("fc_perchannel.in")), folder, "infer", model)
                        .done()
                        .bytes())
                .isEqualTo(Files.readAllBytes(model.resolveSibling("fc_perchannel.out")));
        assertThat(Run.of(folder, "infer", model, "--engine", "djl").err())
                .contains("fc_perchannel.tflite", "use the micro engine");
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void emulatePrintsAPortOnWhichEveryBeatMatchesAndEndsWithItsParent() throws Exception {
        TestData.requireProgram("cc");
        ProcessBuilder command = TestData.java(Main.class, "board", "emulate");
        command.environment().put("BEATBENCH_HOME", folder.toString());
        Process emulate = command.start();
        List<ProcessHandle> children;
        try {
            String port = emulate.inputReader(StandardCharsets.UTF_8).readLine();
            children = emulate.children().toList();
            Path study = folder.resolve("runs.sqlite");
            JsonNode result = Run.of(
                            folder,
                            "board",
                            "compare",
                            "--port",
                            port,
                            "-d",
                            "ae-dense",
                            Synthetic.ectopy(),
                            "--limit",
                            130,
                            "--json",
                            "--study",
                            study,
                            "--csv",
                            folder.resolve("run.csv"))
                    .json();
            assertThat(result.get("compared").asInt()).isEqualTo(130);
            assertThat(result.get("mismatches").asInt()).isZero();
            assertThat(result.at("/device/emulated").asBoolean()).isTrue();
            StudyRuns runs = new StudyRuns(new Study(study));
            assertThat(folder.resolve("run.csv"))
                    .content(StandardCharsets.UTF_8)
                    .hasLineCount(131)
                    .endsWith(RunCsv.text(
                            runs.all().get(0), runs.beatsOf(runs.all().get(0))));
        } finally {
            emulate.destroyForcibly();
        }
        assertThat(children)
                .singleElement()
                .satisfies(child -> assertThat(child.onExit()).succeedsWithin(Duration.ofSeconds(30)));
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void aComparisonThatGoesOnKeepsTheEarlierRows() throws IOException {
        Path csv = folder.resolve("run.csv");
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, FaultyFirmware.build(folder))) {
            IntFunction<Run> from = sample -> Run.of(
                    folder,
                    "board",
                    "compare",
                    "--port",
                    emulator.port(),
                    "-d",
                    "ae-dense",
                    Synthetic.ectopy(),
                    "--limit",
                    5,
                    "--from",
                    sample,
                    "--csv",
                    csv);
            assertThat(from.apply(0).err()).doesNotContain("run.csv.1");
            String first = Files.readString(csv);
            assertThat(from.apply(9000).err()).contains("run.csv.1");
            assertThat(Files.readString(folder.resolve("run.csv.1")))
                    .isEqualTo(first)
                    .hasLineCount(6);
            assertThat(Files.readString(csv)).isNotEqualTo(first).hasLineCount(6);
        }
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void aChangedWeightIsCaughtInItsLayer() throws IOException {
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, FaultyFirmware.build(folder))) {
            Run run = Run.of(
                    folder,
                    "board",
                    "compare",
                    "--port",
                    emulator.port(),
                    "-d",
                    "ae-dense",
                    Synthetic.ectopy(),
                    "--limit",
                    50);
            assertThat(run.status()).isEqualTo(3);
            assertThat(run.out()).contains("differs from micro", "begins in layer 2, FULLY_CONNECTED");
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no emulated board.")
    void aMissingCompilerIsNamed() throws IOException {
        ProcessBuilder command = TestData.java(Main.class, "board", "emulate", "--target", "rv32");
        command.environment().putAll(Map.of("BEATBENCH_HOME", folder.toString(), "PATH", folder.toString()));
        assertThat(command.start().getErrorStream())
                .asString(StandardCharsets.UTF_8)
                .contains("needs riscv64-unknown-elf-gcc", "install gcc-riscv64-unknown-elf");
    }
}
