package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Run;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.files.csv.CsvTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Auditing whole strips on the command line. */
class StripCommandsTest {
    private static final List<String> COUNTS =
            List.of("true_positive", "false_positive", "false_negative", "true_negative", "unreadable");

    @TempDir
    Path home;

    private Path strips;
    private Path labels;

    @BeforeEach
    void write() {
        strips = home.resolve("strips");
        labels = Path.of(
                run("sample", "--strips", 14, "--out", strips).done().out().strip());
    }

    private Run run(Object... arguments) {
        return Run.of(home, arguments);
    }

    private List<Long> counts(Object... arguments) throws IOException {
        JsonNode counts = run(Stream.concat(Stream.of("evaluate", "--json"), Stream.of(arguments))
                        .toArray())
                .json()
                .get("strips");
        return COUNTS.stream().map(key -> counts.get(key).asLong()).toList();
    }

    private List<CsvTable.Row> table(Object... more) {
        Path file = home.resolve("table.csv");
        run(Stream.concat(Stream.of("summary", strips, "--labels", labels, "--csv", file), Stream.of(more))
                        .toArray())
                .done();
        return CsvTable.read(file, List.of("record"));
    }

    private static List<Long> count(List<CsvTable.Row> rows, Function<CsvTable.Row, String> call) {
        long[] counts = new long[COUNTS.size()];
        for (CsvTable.Row row : rows) {
            counts[
                    call.apply(row).equals("unreadable")
                            ? 4
                            : (call.apply(row).equals("yes") ? 0 : 2)
                                    + (row.cell("label").equals("A") ? 0 : 1)]++;
        }
        return Arrays.stream(counts).boxed().toList();
    }

    @Test
    @Tag(Tier.DATABASE)
    void theCallsAreThoseOfEachRecordsEventsAtAnyThreshold() throws IOException {
        for (String threshold : List.of("card", "0.002", "0.999")) {
            String events = run("rhythms", "-d", "af", strips, "--set", "threshold=" + threshold)
                    .done()
                    .out();
            List<CsvTable.Row> rows = table("-d", "af", "--set", "threshold=" + threshold);
            assertThat(rows)
                    .hasSize(14)
                    .filteredOn(row -> !row.cell("call").equals("unreadable"))
                    .allMatch(row -> row.cell("call").equals("yes") == events.contains(row.cell("record") + ",af,"));
            assertThat(counts("-d", "af", strips, "--labels", labels, "--set", "threshold=" + threshold))
                    .isEqualTo(count(rows, row -> row.cell("call")));
        }
    }

    @Test
    void theSuspectsAreTheLabelsThatWereMadeWrongAndAWindowPastTheEndIsUnreadable() throws IOException {
        assertThat(table())
                .filteredOn(row -> row.cell("suspects").equals("1"))
                .map(row -> row.cell("record"))
                .containsExactly("synthetic-00004", "synthetic-00014");
        assertThat(counts("-d", "af", strips, "--labels", labels, "--within", "40-50"))
                .containsExactly(0L, 0L, 0L, 0L, 14L);
    }

    @Test
    @Tag(Tier.DATABASE)
    void aDevicesCallsAreCountedAsTheyStandAndServeAsABaseline() throws IOException {
        List<CsvTable.Row> rows = table();
        Random random = new Random(2);
        Map<String, String> calls = new TreeMap<>();
        rows.forEach(row -> calls.put(
                row.cell("record"), List.of("yes", "no", "no", "unreadable").get(random.nextInt(4))));
        Path file = Files.write(
                home.resolve("calls.csv"),
                calls.entrySet().stream()
                        .map(call -> call.getKey() + ".dat;" + call.getValue())
                        .toList());

        assertThat(counts("-d", file, strips, "--labels", labels))
                .isEqualTo(count(rows, row -> calls.get(row.cell("record"))));
        Function<CsvTable.Row, String> right = row -> row.cell("label").equals("A") ? "yes" : "no";
        assertThat(run("evaluate", "-d", "af", strips, "--labels", labels, "--against", file, "--json")
                        .json()
                        .at("/against/fixed")
                        .asLong())
                .isPositive()
                .isEqualTo(rows.stream()
                        .filter(row -> row.cell("call").equals(right.apply(row))
                                && !List.of(right.apply(row), "unreadable").contains(calls.get(row.cell("record"))))
                        .count());
    }

    @Test
    @Tag(Tier.DATABASE)
    void answersReachTheResultTheLabelsAndAnotherStudy() throws IOException {
        Path study = home.resolve("one.sqlite");
        Path answers = Files.writeString(home.resolve("answers.csv"), """
            record,sample,verdict,label,kind,finding
            synthetic-00004,0,,Not AF,whole,af
            synthetic-00014,0,,AF,whole,af
            """);
        run("review", "import", answers, "--records", strips, "--study", study).done();
        assertThat(run("review", "result", "-d", "af", strips, "--labels", labels, "--study", study)
                        .done()
                        .out())
                .contains("Of 2 errors (Missed), the reference is wrong in 1 and the detector in 1");

        Path reviewed = home.resolve("reviewed.csv");
        run(
                        "review",
                        "export",
                        "--format",
                        "labels",
                        "--records",
                        strips,
                        "--labels",
                        labels,
                        "--study",
                        study,
                        "--out",
                        reviewed)
                .done();
        assertThat(counts("-d", "af", strips, "--labels", labels).get(2)).isEqualTo(2);
        assertThat(counts("-d", "af", strips, "--labels", reviewed).get(2)).isOne();

        String exported = run("review", "export", "--study", study).done().out();
        Path other = home.resolve("other.sqlite");
        run("review", "import", Files.writeString(answers, exported), "--records", strips, "--study", other)
                .done();
        assertThat(run("review", "export", "--study", other).done().out()).isEqualTo(exported);
    }

    @Test
    @Tag(Tier.DATABASE)
    void theChallengesGiveTheManualsFigures() throws IOException {
        Path handheld = TestData.path("cinc2017");
        Path alarms = TestData.path("cinc2015-vt");
        Stream<Path> heldOut = IntStream.rangeClosed(1, 1000)
                .mapToObj(strip -> handheld.resolve(String.format(Locale.ROOT, "A%05d.hea", 4 * strip)));
        assertThat(counts(
                        Stream.concat(Stream.of("-d", "af", "--labels", handheld.resolve("REFERENCE-v3.csv")), heldOut)
                                .toArray()))
                .containsExactly(73L, 16L, 10L, 888L, 13L);
        assertThat(counts(
                        "-d",
                        "holter",
                        alarms,
                        "--labels",
                        alarms.resolve("alarms.csv"),
                        "--finding",
                        "v-run,vf",
                        "--within",
                        "284-300"))
                .containsExactly(11L, 7L, 1L, 42L, 9L);
    }

    private Path intervals(int... milliseconds) throws IOException {
        return Files.write(
                home.resolve("rr.csv"),
                Stream.concat(Stream.of("RR (ms)"), Arrays.stream(milliseconds).mapToObj(Integer::toString))
                        .toList());
    }

    @Test
    void aShortRecordsFastOrSlowRateIsPointedOut() throws IOException {
        assertThat(run(
                                "summary",
                                intervals(IntStream.range(0, 28).map(any -> 330).toArray()))
                        .done()
                        .out())
                .contains("The rate reaches 182 /min");
        assertThat(run(
                                "summary",
                                intervals(
                                        IntStream.range(0, 12).map(any -> 1875).toArray()))
                        .done()
                        .out())
                .contains("The rate falls to 32 /min");
    }

    @Test
    void aListOfIntervalsGetsTheVariabilityOfThoseThatAreNotEctopic() throws IOException {
        int[] all = IntStream.range(0, 200)
                .map(index -> 800 + (int) (40 * Math.sin(index / 3.0)))
                .toArray();
        all[100] = 500;
        all[101] = 1100;
        double[] kept = IntStream.range(0, 200)
                .filter(index -> index < 100 || index > 102)
                .mapToDouble(index -> all[index])
                .toArray();
        JsonNode variability = run("summary", intervals(all), "--json").json().findValue("variability");
        assertThat(variability.get("intervals").asInt()).isEqualTo(kept.length);
        assertThat(variability.get("sdnn_ms").asDouble())
                .isEqualTo(Math.round(1000 * Math.sqrt(StatUtils.variance(kept))) / 1000.0);
    }

    @Test
    void aDetectorOfAfIsRefusedForRunsAndAReportNamesWhatItLacks() throws IOException {
        assertThat(run("evaluate", "-d", "af", strips, "--labels", labels, "--finding", "v-run,vf", "--positive", "A")
                        .err())
                .contains("af does not look for ventricular run");
        Files.delete(strips.resolve("synthetic-00002.dat"));
        Path report = home.resolve("audit.pdf");
        assertThat(run("report", "-d", "af", strips, "--labels", labels, "--strips", 0, "--out", report)
                        .status())
                .isOne();
        try (PDDocument pdf = Loader.loadPDF(report.toFile())) {
            assertThat(new PDFTextStripper().getText(pdf)).contains("1 of 14 records could not be analysed");
        }
    }
}
