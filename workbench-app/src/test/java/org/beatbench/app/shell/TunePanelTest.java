package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.scoring.Outcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TunePanelTest {
    @TempDir
    Path home;

    private void assertCountsEqualTheCommandLines(Bench bench, Object... options) throws IOException {
        JsonNode counts = Run.of(
                        home,
                        Stream.concat(Stream.of("evaluate", "--json"), Arrays.stream(options))
                                .toArray())
                .json()
                .at("/evaluations/0/counts");
        assertThat(counts.size()).isGreaterThan(1);
        counts.properties()
                .forEach(cell -> assertThat(bench.text("#cell-" + cell.getKey()))
                        .as(cell.getKey())
                        .isEqualTo(Decimal.grouped(cell.getValue().asLong())));
    }

    @Test
    void draggingTheThresholdGivesTheCommandLinesCounts() throws Exception {
        Path record = Synthetic.ectopy();
        try (Bench bench = new Bench(home, record).choose("matched-filter")) {
            bench.keys(KeyCode.F7)
                    .burst("Ctrl+K Enter")
                    .dragFrom(bench.at("#histogram", 0.5, 0.5), bench.at("#histogram", 0.2, 0.5));
            String threshold =
                    bench.lookup("#threshold").queryTextInputControl().getText();
            assertThat(Double.parseDouble(threshold)).isBetween(0.15, 0.2);
            assertCountsEqualTheCommandLines(
                    bench, record, "-d", "matched-filter", "--finder", "qrs", "--set", "threshold=" + threshold);
            assertThat(bench.click("#cell-Ns").listed())
                    .hasSize(Integer.parseInt(bench.text("#cell-Ns")))
                    .allMatch(beat -> beat.outcome() == Outcome.FALSE_ALARM);
            assertThat(bench.selected()).isEqualTo(bench.listed().get(0).sample());
            assertThat(bench.click("#broken").listed())
                    .isNotEmpty()
                    .allMatch(beat -> beat.outcome() == Outcome.FALSE_ALARM);
            assertThat(bench.click("#fixed").listed())
                    .isNotEmpty()
                    .allMatch(beat -> beat.outcome() == Outcome.TRUE_ALARM);
            bench.click("#best-f1").run(() -> bench.parts.tune().presets().save("best"));
            assertCountsEqualTheCommandLines(bench, record, "--preset", "best");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void theComparisonEqualsTheCommandLinesAndItsRowsListTheirBeats() throws Exception {
        Path record = Synthetic.ectopy();
        try (Bench bench = new Bench(home, record).choose("matched-filter")) {
            bench.keys(KeyCode.F7)
                    .run(() -> {
                        bench.parts.tune().standing().use("holter");
                        bench.parts.shared().choices().setThreshold(Threshold.parse("0.999"));
                    })
                    .burst("Ctrl+5");
            JsonNode all = Run.of(
                            home,
                            "evaluate",
                            "-d",
                            "matched-filter",
                            "--set",
                            "threshold=0.999",
                            "--finder",
                            "qrs",
                            record,
                            "--against",
                            "holter",
                            "--json")
                    .json();
            assertThat(bench.text("#baseline-figure"))
                    .endsWith(Decimal.fixed(
                            all.at("/against/difference/macro_f1/new").asDouble(), 2));
            assertThat(bench.click("#broken").listed())
                    .isNotEmpty()
                    .hasSize(all.at("/against/broken").asInt());
            assertThat(bench.burst("5").text("#sheet-title")).startsWith("Broken against holter: 1 to");
            assertThat(bench.click("#compare-slices")
                            .click("#slices .table-row-cell")
                            .listed())
                    .hasSize(all.at("/slices/0/errors").asInt());
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void theBestThresholdGoesByTheReviewedLabelsAsTheCommandLinesDoes() throws Exception {
        Path answers = Files.writeString(
                home.resolve("answers.csv"),
                Run.of(home, "annotations", Synthetic.ectopy())
                        .out()
                        .lines()
                        .filter(row -> row.contains(",V,"))
                        .map(row -> "synthetic-ectopy," + row.substring(0, row.indexOf(',')) + ",,N\n")
                        .collect(Collectors.joining("", "record,sample,verdict,label\n", "")));
        Run.of(
                        home,
                        "review",
                        "import",
                        answers,
                        "--records",
                        Synthetic.ectopy().getParent())
                .done();
        List<String> thresholds = new ArrayList<>();
        try (Bench bench = new Bench(home, Synthetic.ectopy()).choose("ae-dense")) {
            bench.keys(KeyCode.F7);
            for (boolean reviewed : List.of(false, true)) {
                bench.run(() -> bench.parts.tune().standing().reviewedProperty().set(reviewed))
                        .click("#best-f1");
                thresholds.add(
                        bench.lookup("#threshold").queryTextInputControl().getText());
            }
        }
        assertThat(thresholds)
                .doesNotHaveDuplicates()
                .containsExactly(bestThreshold(), bestThreshold("--study", home.resolve("study.sqlite")));
    }

    private String bestThreshold(Object... options) throws IOException {
        Stream<Object> always =
                Stream.of("evaluate", Synthetic.ectopy(), "-d", "ae-dense", "--finder", "qrs", "--best-f1", "--json");
        return Run.of(home, Stream.concat(always, Arrays.stream(options)).toArray())
                .json()
                .get("threshold")
                .asText();
    }

    @Test
    @Tag(Tier.WINDOW)
    void aDamagedReferenceOrAFailingBaselineLeavesOutOnlyItsRecord() throws Exception {
        Path folder = home.resolve("records");
        Path old = home.resolve("old");
        SampleRecords.write(folder, 3);
        Path record = folder.resolve("synthetic-ectopy");
        Run.of(home, "detect", "-d", "matched-filter", record, "--out", old).done();
        Files.writeString(folder.resolve("synthetic-twelve-leads.atr"), "This is not an annotation file.");
        JsonNode alone = Run.of(home, "evaluate", "-d", "holter", record, "--against", old, "--json")
                .json();
        try (Bench bench = new Bench(home, folder)) {
            bench.keys(KeyCode.F7)
                    .burst("Ctrl+L")
                    .run(() -> bench.parts.tune().standing().use(old.toString()));
            assertThat(bench.text("#baseline-figure"))
                    .endsWith(Decimal.fixed(
                            alone.at("/against/difference/macro_f1/new").asDouble(), 2));
            assertThat(bench.notices())
                    .anyMatch(text -> text.contains("leaves out 1 record") && text.contains("synthetic-fibrillation"))
                    .anyMatch(text -> text.contains("synthetic-twelve-leads.atr"));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aTypedRecallShowsInThePanel() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy()).choose("matched-filter")) {
            bench.keys(KeyCode.F7)
                    .run(() -> menuItems(bench, "Tune", "Threshold")
                            .filter(item -> item.getText().startsWith("Best precision"))
                            .forEach(MenuItem::fire))
                    .burst("9 7 Enter");
            assertThat(bench.lookup("Se ≥ 97%").tryQuery()).isPresent();
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aFolderWithNoiseAndAChangedParameterGivesTheCommandLinesCounts() throws Exception {
        Path folder = home.resolve("records");
        SampleRecords.write(folder, 3);
        try (Bench bench = new Bench(home, folder).choose("matched-filter")) {
            bench.keys(KeyCode.F7)
                    .keys(KeyCode.CONTROL, KeyCode.L)
                    .keys(KeyCode.CONTROL, KeyCode.DIGIT2)
                    .run(() -> {
                        bench.parts.tune().noise().sourceProperty().set(Optional.of(SyntheticNoise.MOTION));
                        bench.lookup("#snr").queryAs(Slider.class).setValue(0);
                        bench.lookup("#parameter-height").queryAs(Slider.class).setValue(0.6);
                    });
            assertCountsEqualTheCommandLines(
                    bench,
                    folder,
                    "-d",
                    "matched-filter",
                    "--finder",
                    "qrs",
                    "--set",
                    "height=0.6",
                    "--noise",
                    "motion",
                    "--snr",
                    0);
            bench.clickOn(bench.at("#by-record", 0, 0.05).add(20, 0));
            assertThat(bench.settle().listed())
                    .isNotEmpty()
                    .allMatch(beat -> beat.outcome() == Outcome.TRUE_NORMAL
                            && beat.findings().recordName().equals("synthetic-ectopy"));
            bench.click("#cell-No");
            assertThat(bench.click("#tab-stages").text("#ruling"))
                    .doesNotContain("Select a beat")
                    .containsPattern("\\d");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aFittedThresholdThatADetectorLacksIsWarnedOfInTheWindowAndOnTheCommandLine() throws Exception {
        Path record = Synthetic.ectopy();
        String warning = "matched-filter has no threshold fitted to this record";
        try (Bench bench = new Bench(home, record).choose("matched-filter")) {
            assertThat(bench.notices()).noneMatch(text -> text.contains(warning));
            bench.run(() -> bench.parts.shared().choices().setThreshold(Threshold.RECORD));
            assertThat(bench.notices()).anyMatch(text -> text.contains(warning));
        }
        Run unfitted = Run.of(home, "evaluate", record, "-d", "matched-filter", "--set", "threshold=record")
                .done();
        assertThat(unfitted.err()).contains(warning);
        assertThat(unfitted.out()).contains("threshold 0.5,");
        assertThat(Run.of(home, "evaluate", record, "-d", "ae-dense", "--set", "threshold=record")
                        .done()
                        .err())
                .doesNotContain("fitted");
    }

    private static List<String> menuTexts(Bench bench, String menu, String submenu) {
        return Bench.onFx(
                () -> menuItems(bench, menu, submenu).map(MenuItem::getText).toList());
    }

    private static Stream<MenuItem> menuItems(Bench bench, String menu, String submenu) {
        return bench.lookup(".menu-bar").queryAs(MenuBar.class).getMenus().stream()
                .filter(top -> top.getText().equals(menu))
                .flatMap(top -> top.getItems().stream())
                .filter(item -> submenu.equals(item.getText()))
                .flatMap(item -> ((Menu) item).getItems().stream());
    }

    @Test
    @Tag(Tier.WINDOW)
    void theMenusShowAPresetAndARecordThatCameAfterTheStart() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.run(() -> bench.parts.tune().presets().save("mine"));
            assertThat(menuTexts(bench, "Tune", "Presets")).startsWith("mine", "Delete");
            bench.run(() -> bench.parts.opening().start(List.of(Synthetic.fibrillation())));
            assertThat(menuTexts(bench, "File", "Open recent"))
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains(Synthetic.fibrillation().getFileName().toString());
        }
    }
}
