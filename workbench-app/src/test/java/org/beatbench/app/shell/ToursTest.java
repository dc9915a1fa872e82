package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Run;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.emulate.Fault;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.ClockTime;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual's tours. Their commands, their tables of keys and their output are read from the pages. */
@Tag(Tier.WINDOW)
class ToursTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|text)\n(.*?)```");
    private static final Pattern KEY_ROW = Pattern.compile("(?m)^\\| (\\S+) \\|.*\\| ([A-Z]) for .*\\|$");

    @TempDir
    Path home;

    private String page;
    private Iterator<MatchResult> blocks;
    private String port = "";

    private void open(String tour) throws IOException {
        page = Files.readString(TestData.root().resolve("docs/tours/" + tour + ".md"));
        blocks = BLOCK.matcher(page).results().iterator();
    }

    private Run run(String line) {
        return Run.of(
                home,
                Arrays.stream(line.split(" ", -1))
                        .skip(1)
                        .map(word -> word.matches("(samples|strips)(/.*)?|\\w+\\.(csv|pdf)")
                                ? home.resolve(word)
                                : word.equals("/dev/pts/3") ? port : word.replace("'", ""))
                        .toArray());
    }

    /** Runs the page's next block of commands, and returns what the last one printed. */
    private String commands() {
        MatchResult block = blocks.next();
        assertThat(block.group(1)).isEqualTo("sh");
        return block.group(2).lines().map(line -> run(line).done().out()).reduce("", (earlier, later) -> later);
    }

    private void commandsAndTheirOutput() {
        String printed = commands();
        assertThat(printed).contains(blocks.next().group(2).lines().toList());
    }

    /** Presses keys that the page names. */
    private void press(Bench bench, String... keys) {
        assertThat(page).contains(keys);
        Arrays.stream(keys).forEach(bench::burst);
    }

    private String pdf(String name) throws IOException {
        try (PDDocument document = Loader.loadPDF(home.resolve(name).toFile())) {
            return new PDFTextStripper().getText(document);
        }
    }

    @Test
    void auditingADetector() throws Exception {
        open("audit-a-detector");
        Path record;
        try (Bench bench = new Bench(home)) {
            assertThat(bench.title()).startsWith("synthetic-ectopy");
            record = Bench.onFx(
                    () -> bench.parts.shared().session().current().orElseThrow().path());
            assertThat(Bench.onFx(bench.parts.review().queue()::items)).hasSize(5);
            KEY_ROW.matcher(page).results().forEach(row -> {
                assertThat(ClockTime.format(bench.selected() / 360.0, 1)).isEqualTo(row.group(1));
                bench.burst(row.group(2));
            });
            press(bench, "Ctrl+T");
            bench.burst("A S K Enter Esc");
            press(bench, "Y", "Y", "Ctrl+4");
            assertThat(bench.studyLog().all())
                    .hasSize(5)
                    .filteredOn(entry -> entry.decision().tags().contains("ask"))
                    .hasSize(1);
        }
        assertThat(Run.of(home, "review", "result", "-d", "holter", record)
                        .done()
                        .out())
                .containsPattern("False alarm +4 +2 +2 +0 +0 +0")
                .containsPattern("All errors +5 +2 +2 +0 +1 +0");
        assertThat(page).contains("The four false alarms", "Two were the reference's mistakes");
    }

    @Test
    void auditingStrips() throws Exception {
        open("audit-strips");
        commands();
        try (Bench bench = new Bench(home, home.resolve("strips"))) {
            bench.click("Audit as strips…").click("#confirm");
            KEY_ROW.matcher(page).results().forEach(row -> {
                assertThat(bench.title()).startsWith(row.group(1));
                bench.burst(row.group(2));
            });
        }
        commandsAndTheirOutput();
        assertThat(blocks).isExhausted();
    }

    @Test
    void comparingTwoModels() throws Exception {
        open("compare-two-models");
        commandsAndTheirOutput();
        List<Long> broken = Files.readAllLines(home.resolve("changes.csv")).stream()
                .filter(row -> row.contains(",broken,"))
                .map(row -> Long.valueOf(row.split(",", -1)[1]))
                .toList();
        try (Bench bench = new Bench(home, home.resolve("samples/synthetic-ectopy"))) {
            press(bench, "F7");
            press(bench.choose("matched-filter"), "Ctrl+K", "Enter");
            press(bench.choose("holter"), "Ctrl+5", "Ctrl+Shift+K");
            assertThat(bench.text("#baseline-figure")).contains("65.9", "96.2");
            assertThat(bench.listed()).map(FoundBeat::sample).hasSize(3).isEqualTo(broken);
        }
        commands();
        assertThat(blocks).isExhausted();
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void checkingABoard() throws Exception {
        TestData.requireProgram("cc");
        open("check-a-board");
        try (Emulator board = Emulator.start(EmulatedChip.HOST, home)) {
            port = board.port();
            commandsAndTheirOutput();
            commandsAndTheirOutput();
        }
        assertThat(blocks).isExhausted();
        assertThat(pdf("check.pdf")).contains("Passed");
        assertThat(pdf("board.pdf")).contains("Passed, on an emulated board");
        try (Emulator board =
                Emulator.start(EmulatedChip.HOST, home, OptionalInt.empty(), Optional.of(Fault.ROUNDING))) {
            port = board.port();
            assertThat(run(page.lines()
                                    .filter(line -> line.contains("board compare"))
                                    .findFirst()
                                    .orElseThrow()
                                    .replace("board.pdf", "failed.pdf"))
                            .status())
                    .isEqualTo(3);
        }
        assertThat(pdf("failed.pdf")).contains("Failed", "layer");
    }
}
