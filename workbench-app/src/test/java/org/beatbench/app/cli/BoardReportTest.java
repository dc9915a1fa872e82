package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Main;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.emulate.Fault;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.study.store.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tier.FIRMWARE)
class BoardReportTest {
    @TempDir
    Path folder;

    private Emulator emulator(Fault... faults) {
        TestData.requireProgram("cc");
        return Emulator.start(
                EmulatedChip.HOST,
                TestData.root().resolve("workbench-app/target/firmware"),
                OptionalInt.empty(),
                Stream.of(faults).findFirst());
    }

    private List<String> pages(String name) throws IOException {
        try (PDDocument document = Loader.loadPDF(folder.resolve(name).toFile())) {
            PDFTextStripper stripper = new PDFTextStripper();
            stripper.setPageEnd("\f");
            return Pattern.compile("\f")
                    .splitAsStream(stripper.getText(document))
                    .map(page -> page.replaceAll("\\s+", " "))
                    .toList();
        }
    }

    @Test
    void aFailedRunOverTwoRecordsIsReportedAsItsCsvCountsItAndAgainFromTheStudy() throws IOException {
        Path study = folder.resolve("study.sqlite");
        Path csv = folder.resolve("run.csv");
        try (Emulator emulator = emulator(Fault.ROUNDING)) {
            Run run = Run.of(
                    folder,
                    "board",
                    "compare",
                    "--port",
                    emulator.port(),
                    "-d",
                    "ae-dense",
                    Synthetic.ectopy(),
                    Synthetic.ectopy().getParent(),
                    "--limit",
                    150,
                    "--operator",
                    "=Lab (2)",
                    "--power",
                    20,
                    "--study",
                    study,
                    "--csv",
                    csv,
                    "--report",
                    folder.resolve("run.pdf"));

            List<CSVRecord> rows = CSVFormat.RFC4180
                    .builder()
                    .setHeader()
                    .get()
                    .parse(new StringReader(Files.readString(csv).substring(1)))
                    .getRecords();
            long differing = rows.stream()
                    .filter(row -> !row.get("board_difference").equals("0"))
                    .count();
            long changed = rows.stream()
                    .filter(row -> !row.get("board_label").equals(row.get("expected_label")))
                    .count();
            double microjoules = 20
                    * rows.stream()
                            .mapToLong(row -> Long.parseLong(row.get("time")))
                            .average()
                            .orElseThrow()
                    / 1e6;
            assertThat(run.status()).isEqualTo(3);
            assertThat(rows.stream().map(row -> row.get("record")).distinct()).hasSizeGreaterThan(1);
            assertThat(pages("run.pdf")).hasSizeGreaterThan(1).allMatch(page -> page.contains("Emulated board"));
            assertThat(String.join(" ", pages("run.pdf")))
                    .containsSubsequence(
                            "Failed, on an emulated board",
                            "differs from micro on " + differing + " of " + rows.size()
                                    + " beats, and decides otherwise on " + changed,
                            "Operator =Lab (2)",
                            emulator.port(),
                            "deliberate rounding fault",
                            rows.get(0).get("model"),
                            "Decisions that changed",
                            "The first layer that differs",
                            "The board minus micro",
                            "Median",
                            Decimal.significant(microjoules) + " µJ",
                            "Interruptions");
        }
        Run.of(folder, "board", "runs", "--study", study, "--report", folder.resolve("saved.pdf"))
                .done();
        assertThat(pages("saved.pdf")).isEqualTo(pages("run.pdf"));
    }

    @Test
    void aPassedRunSaysNothingOfDjlAndARecordThatIsLeftOutIsNamed() throws IOException {
        try (Emulator emulator = emulator()) {
            Run run = Run.of(
                    folder,
                    "board",
                    "compare",
                    "--port",
                    emulator.port(),
                    "-d",
                    "ae-dense",
                    Synthetic.ectopy(),
                    folder.resolve("absent.hea"),
                    "--limit",
                    20,
                    "--report",
                    folder.resolve("run.pdf"));

            assertThat(run.status()).isEqualTo(1);
            assertThat(run.out())
                    .contains("equals micro on all 20 beats. 1 record could not be used.")
                    .doesNotContain("DJL");
            assertThat(String.join(" ", pages("run.pdf")))
                    .contains("Passed, on an emulated board", "1 record could not be used", "absent.hea")
                    .doesNotContain("DJL");
        }
    }

    @Test
    void anInterruptedRunBlamesNoCableAndKeepsItsOperatorWhenAnotherResumesIt() throws Exception {
        Path study = folder.resolve("study.sqlite");
        try (Emulator emulator = emulator()) {
            List<String> command = List.of(
                    "board",
                    "compare",
                    "--port",
                    emulator.port(),
                    "-d",
                    "ae-conv",
                    Synthetic.ectopy().toString(),
                    "--study",
                    study.toString());
            ProcessBuilder builder = TestData.java(
                    Main.class,
                    Stream.concat(command.stream(), Stream.of("--operator", "first"))
                            .toArray(String[]::new));
            builder.environment().put("BEATBENCH_HOME", folder.toString());
            Process process = builder.start();
            while (process.isAlive() && !Files.exists(study)) {
                Thread.sleep(5);
            }
            process.toHandle().destroy();
            process.waitFor();

            Run.of(
                            folder,
                            Stream.concat(
                                            command.stream(),
                                            Stream.of(
                                                    "--resume",
                                                    "--operator",
                                                    "second",
                                                    "--report",
                                                    folder.resolve("run.pdf")))
                                    .toArray())
                    .done();
        }
        assertThat(String.join(" ", pages("run.pdf")))
                .containsSubsequence("Passed", "Operator first", "The run was paused", "resumed by second")
                .doesNotContain("unplugged", "broke off");
    }

    @Test
    void theCheckOfABoardThatRoundsWronglyFails() throws IOException {
        try (Emulator emulator = emulator(Fault.ROUNDING)) {
            Run run = Run.of(
                    folder, "board", "check", "--port", emulator.port(), "--report", folder.resolve("check.pdf"));

            assertThat(run.status()).isEqualTo(3);
            assertThat(pages("check.pdf")).allMatch(page -> page.contains("Emulated board"));
            assertThat(String.join(" ", pages("check.pdf")))
                    .containsSubsequence(
                            "Failed", "The check is not passed", "ae-dense", "differs", "The first layer that differs");
        }
    }

    @Test
    void aRunThatAnEarlierReleaseSavedSaysWhatIsNotKnown() throws IOException {
        Path study = TestData.fixture(Study.class, "study-v2.sqlite", folder);

        Run.of(folder, "board", "runs", 1, "--study", study, "--report", folder.resolve("old.pdf"))
                .done();

        assertThat(String.join(" ", pages("old.pdf")))
                .contains("Operator not recorded", "An earlier release saved this run")
                .doesNotContain("There was none");
    }
}
