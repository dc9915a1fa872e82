package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comparing two detectors, and saying where one fails. */
class BaselineCommandsTest {
    @TempDir
    Path home;

    private Run run(Object... arguments) {
        return Run.of(home, arguments);
    }

    private static long total(JsonNode counts, Predicate<String> cells) {
        return counts.properties().stream()
                .filter(cell -> cells.test(cell.getKey()))
                .mapToLong(cell -> cell.getValue().asLong())
                .sum();
    }

    private static boolean isWrong(String cell) {
        return !cell.substring(0, 1).equalsIgnoreCase(cell.substring(1));
    }

    @Test
    void fixedLessBrokenIsTheChangeInErrorsAndTheGatesFollowTheFigures() throws IOException {
        Path record = Synthetic.ectopy();
        Path csv = home.resolve("changes.csv");
        run("preset", "save", "old", "-d", "matched-filter", "--set", "threshold=0.999")
                .done();
        JsonNode old = run("evaluate", "--preset", "old", "--finder", "reference", record, "--json")
                .json()
                .at("/evaluations/0");
        JsonNode now = run(
                        "evaluate",
                        "-d",
                        "matched-filter",
                        record,
                        "--against",
                        "old",
                        "--csv",
                        csv,
                        "--fail-if-worse",
                        "--json")
                .json();
        JsonNode against = now.get("against");
        assertThat(against.get("fixed").asLong() - against.get("broken").asLong())
                .isPositive()
                .isEqualTo(total(old.get("counts"), BaselineCommandsTest::isWrong)
                        - total(now.at("/evaluations/0/counts"), BaselineCommandsTest::isWrong));
        assertThat(Files.readAllLines(csv))
                .filteredOn(line -> line.contains(",fixed,"))
                .hasSize(against.get("fixed").asInt());
        JsonNode gain = against.at("/difference/macro_f1");
        assertThat(gain.get("old")).isEqualTo(old.at("/ours/macro_f1"));
        assertThat(List.of(gain.get("low"), gain.get("high")))
                .as("one patient gives no interval")
                .containsOnly(gain.get("value"));
        assertThat(run("evaluate", "--preset", "old", record, "--against", "matched-filter", "--fail-if-worse")
                        .status())
                .isEqualTo(3);
        assertThat(Stream.of("v_se>=1", "v_se>100", "nothing>=1", "v_se")
                        .map(rule -> run("evaluate", "-d", "matched-filter", record, "--require", rule)
                                .status()))
                .containsExactly(0, 3, 2, 2);
        assertThat(run("evaluate", "-d", "matched-filter", record, "--against", "af")
                        .err())
                .contains("cannot be compared");
    }

    @Test
    void aPresetFindsItsOwnBeatsOnlyWhereTheFinderDiffers() throws IOException {
        Path record = TestData.path("mitdb").resolve("203");
        run("preset", "save", "other", "-d", "matched-filter", "--finder", "pan-tompkins")
                .done();
        JsonNode own =
                run("evaluate", "--preset", "other", record, "--json").json().at("/evaluations/0/ours/accuracy");
        JsonNode accuracy = run(
                        "evaluate", "-d", "matched-filter", "--finder", "qrs", record, "--against", "other", "--json")
                .json()
                .at("/against/difference/accuracy");
        assertThat(accuracy.get("old")).isEqualTo(own).isNotEqualTo(accuracy.get("new"));
        assertThat(run("evaluate", "-d", "matched-filter", record, "--against", "other", "--json")
                        .json()
                        .at("/against/difference/accuracy/value")
                        .asDouble())
                .isZero();
    }

    @Test
    void aSavedRunGetsNoNoiseAndAWarningSaysSo() {
        Path old = home.resolve("old");
        run("detect", "-d", "matched-filter", Synthetic.ectopy(), "--out", old).done();
        assertThat(run(
                                "evaluate",
                                "-d",
                                "matched-filter",
                                "--against",
                                old,
                                Synthetic.ectopy(),
                                "--noise",
                                "muscle",
                                "--snr",
                                "6")
                        .done()
                        .err())
                .contains("the noise is added for the new detector alone");
    }

    @Test
    void aSavedRunIsTheSameAsItsDetector() throws IOException {
        run("detect", "-d", "matched-filter", Synthetic.ectopy(), "--out", home.resolve("run"))
                .done();
        JsonNode against = run(
                        "evaluate",
                        "-d",
                        "matched-filter",
                        Synthetic.ectopy(),
                        "--against",
                        home.resolve("run"),
                        "--json")
                .json()
                .get("against");
        assertThat(Stream.of("fixed", "broken", "other", "left_out")
                        .map(key -> against.get(key).asInt()))
                .containsOnly(0);
    }

    @Test
    @Tag(Tier.DATABASE)
    void theIntervalEqualsThatOfABootstrapOverTheRecordsCounts() throws IOException {
        Path half = Path.of(TestData.path("mitdb") + "@DS2");
        run("preset", "save", "old", "-d", "matched-filter", "--set", "threshold=0.1")
                .done();
        JsonNode old = run("evaluate", "--preset", "old", "--finder", "reference", half, "--json")
                .json()
                .at("/evaluations/0/by_record");
        JsonNode all = run("evaluate", "-d", "matched-filter", half, "--against", "old", "--json")
                .json();
        JsonNode now = all.at("/evaluations/0/by_record");
        assertThat(now).hasSize(22);
        Random random = new Random(1);
        double[] gains = IntStream.range(0, 10_000)
                .mapToDouble(draw -> {
                    int[] drawn = random.ints(22, 0, 22).toArray();
                    ToLongBiFunction<JsonNode, Predicate<String>> sum = (side, cells) -> Arrays.stream(drawn)
                            .mapToLong(index -> total(side.get(index).get("counts"), cells))
                            .sum();
                    return 100.0
                            * (sum.applyAsLong(old, BaselineCommandsTest::isWrong)
                                    - sum.applyAsLong(now, BaselineCommandsTest::isWrong))
                            / sum.applyAsLong(now, any -> true);
                })
                .sorted()
                .toArray();
        // Of 2,000 draws, the 2.5% point lies between the true 1.5% and 3.5% points in 99 cases of 100.
        assertThat(all.at("/against/difference/accuracy/low").asDouble()).isBetween(gains[150], gains[350]);
        assertThat(all.at("/against/difference/accuracy/high").asDouble()).isBetween(gains[9650], gains[9850]);
    }

    @Test
    void aSliceOfATypeHoldsThatTypesErrorsAndWhatIsNotScoredIsCounted() throws IOException {
        Path record = Synthetic.ectopy();
        JsonNode all = run("evaluate", "-d", "matched-filter", record, "--set", "threshold=1", "--json")
                .json();
        long pvcs = Synthetic.samplesOf(record, "V").size();
        assertThat(all.at("/slices/0/errors").asLong()).isGreaterThanOrEqualTo(pvcs / 2);
        double rate = all.at("/worst_records/0/errors").asDouble()
                / all.at("/evaluations/0/beats").asDouble();
        assertThat(all.get("slices"))
                .allSatisfy(slice -> assertThat(slice.get("excess").asDouble())
                        .isCloseTo(
                                slice.get("errors").asDouble()
                                        - rate * slice.get("beats").asDouble(),
                                within(1e-9)));
        assertThat(all.get("slices"))
                .filteredOn(slice -> slice.get("traits").toString().equals("[\"type A\"]"))
                .singleElement()
                .satisfies(slice -> assertThat(List.of(
                                slice.get("beats").asInt(), slice.get("errors").asInt()))
                        .containsOnly(Synthetic.samplesOf(record, "A").size()));
        assertThat(all.at("/worst_records/0/errors").asLong())
                .isEqualTo(pvcs + Synthetic.samplesOf(record, "A").size());
        assertThat(all.at("/evaluations/0/not_scored").asInt())
                .isPositive()
                .isEqualTo(Synthetic.samplesOf(record, "F").size());
        assertThat(run("evaluate", "-d", "matched-filter", record, "--recall", 100, "--json")
                        .json()
                        .at("/worst_records/0/se")
                        .asDouble())
                .isEqualTo(100);
    }

    @Test
    void aSetStandsForItsRecordsAndOneOfVersion1Opens() throws IOException {
        run("set", "save", "two", Synthetic.ectopy(), Synthetic.fibrillation()).done();
        assertThat(run("evaluate", "-d", "af-25", "@two", "--json").json().get("worst_records"))
                .hasSize(2);
        TestData.fixture(getClass(), "set-v1.json", home.resolve("sets"));
        assertThat(run("set", "list", "set-v1").done().out().lines().map(Path::of))
                .containsExactly(Path.of("/data/mitdb/203.hea"), Path.of("/data/mitdb/222.hea"));
        assertThat(run("evaluate", "-d", "qrs", "@three").err()).contains("there is no set 'three'", "two");
    }

    @Test
    @Tag(Tier.DATABASE)
    void swappingTheSidesMirrorsTheComparison() throws IOException {
        // In record 105, the screening of holter drops beats that the other side keeps.
        for (List<String> pair : List.of(
                List.of("holter", "ae-dense", "109", "reference"),
                List.of("feature-ann", "matched-filter", "213", "reference"),
                List.of("holter", "matched-filter", "105", "qrs"))) {
            Path record = TestData.path("mitdb").resolve(pair.get(2));
            JsonNode one = run(
                            "evaluate",
                            "-d",
                            pair.get(0),
                            "--against",
                            pair.get(1),
                            "--finder",
                            pair.get(3),
                            record,
                            "--json")
                    .json()
                    .get("against");
            JsonNode other = run(
                            "evaluate",
                            "-d",
                            pair.get(1),
                            "--against",
                            pair.get(0),
                            "--finder",
                            pair.get(3),
                            record,
                            "--json")
                    .json()
                    .get("against");
            assertThat(List.of(one.get("fixed"), one.get("broken"), one.get("left_out")))
                    .containsExactly(other.get("broken"), other.get("fixed"), other.get("left_out"));
            String main = one.get("difference").fieldNames().next();
            assertThat(one.at("/difference/" + main + "/new")).isEqualTo(other.at("/difference/" + main + "/old"));
        }
    }

    @Test
    void aListOfPeaksIsReadWholeHoweverItWasSaved() throws IOException {
        List<String> peaks = Synthetic.samplesOf(Synthetic.ectopy(), "N").stream()
                .map(String::valueOf)
                .toList();
        Function<String, String> indexed = heading -> heading
                + IntStream.range(0, peaks.size())
                        .mapToObj(row -> "\n" + row + "," + peaks.get(row))
                        .collect(Collectors.joining());
        Set<JsonNode> figures = new HashSet<>();
        for (String text : List.of(
                String.join("\n", peaks),
                String.join(",      ", peaks),
                peaks.stream().collect(Collectors.joining("), np.int64(", "[np.int64(", ")]")),
                indexed.apply(",0"),
                indexed.apply(",peak"))) {
            figures.add(run(
                            "evaluate",
                            "-d",
                            Files.writeString(home.resolve("peaks.txt"), text),
                            Synthetic.ectopy(),
                            "--json")
                    .json()
                    .at("/evaluations/0/ours"));
        }
        assertThat(figures)
                .singleElement()
                .satisfies(ours -> assertThat(ours.get("pp").asDouble()).isEqualTo(100));
    }
}
