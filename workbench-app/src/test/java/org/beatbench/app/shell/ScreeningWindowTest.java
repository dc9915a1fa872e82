package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import javafx.scene.control.ComboBox;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Run;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tier.WINDOW)
class ScreeningWindowTest {
    @TempDir
    Path home;

    private static List<FoundBeat> queue(Bench bench) {
        return bench.parts.review().queue().stateProperty().get().items();
    }

    @Test
    void aPapersDetectorKeepsItsAlarmsInNoiseAndTheQueueCanLeaveThemOut() throws Exception {
        Heart heart = new Heart(360, 120)
                .sinus(1, 20, 0.8)
                .beats(19.9, 20, 1, Heart::wide)
                .sinus(21, 119, 0.8)
                .noise(60, 90, 0.7);
        try (Bench bench = new Bench(home, Heart.record(home, "r", heart).path())) {
            assertThat(queue(bench)).singleElement().matches(beat -> Math.abs(beat.seconds() - 19.9) < 0.1);
            assertThat(bench.notices()).anyMatch(notice -> notice.contains("cannot be read"));
            assertThat(bench.parts
                            .shared()
                            .qualities()
                            .ofOpenRecord()
                            .getValue()
                            .get(0)
                            .unreadable()
                            .contains(75 * 360))
                    .isTrue();
            assertThat(bench.run(() -> bench.parts.paper().viewport().moveTo(70))
                            .text("#place"))
                    .doesNotContain("/min");

            Predicate<FoundBeat> inNoise = beat -> beat.seconds() > 61 && beat.seconds() < 89;
            assertThat(queue(bench.choose("matched-filter"))).anyMatch(inNoise);
            ComboBox<String> signal =
                    bench.click("#more-filters").lookup("#filter-signal").queryComboBox();
            assertThat(queue(bench.run(() -> signal.getSelectionModel().select(1))))
                    .isNotEmpty()
                    .noneMatch(inNoise);
            assertThat(queue(bench.run(() -> signal.getSelectionModel().select(2))))
                    .isNotEmpty()
                    .allMatch(beat -> beat.seconds() > 57 && beat.seconds() < 93);
        }
    }

    @Test
    void aGroupAnsweredAsPacedChangesTheDetectorsLabelsOnlyOnCommandAndUntilThatIsUndone() throws Exception {
        EcgRecord record = Heart.record(
                home, "r", new Heart(250, 200).beats(1, 150, 1, Heart::wide).sinus(149.9, 199, 0.85));
        try (Bench bench = new Bench(home, record.path())) {
            LongSupplier paced = () -> {
                Findings findings = bench.parts.shared().analysis().findings().orElseThrow();
                return findings.beats().stream().filter(findings::isPaced).count();
            };
            bench.run(() -> bench.parts
                    .shared()
                    .listedBeats()
                    .list(
                            "Wide",
                            LongStream.range(1, 101)
                                    .map(beat -> bench.parts
                                            .shared()
                                            .analysis()
                                            .comparison()
                                            .beats()
                                            .get((int) beat)
                                            .sample())
                                    .toArray()));
            assertThat(paced.getAsLong()).isZero();
            bench.burst("Ctrl+Shift+P Enter");
            assertThat(paced.getAsLong()).isZero();
            assertThat(bench.burst("Ctrl+Shift+C").text("#proposal-effects")).contains("149 from V to P");
            assertThat(paced.getAsLong()).isZero();
            bench.burst("Enter");
            assertThat(paced.getAsLong()).isEqualTo(149);
            assertThat(bench.notices()).anyMatch(notice -> notice.contains("classified this record again"));
            assertThat(Run.of(home, "summary", record.path(), "--study", home.resolve("study.sqlite"), "--json")
                            .json()
                            .get("paced")
                            .asInt())
                    .isEqualTo(149);
            bench.burst("Ctrl+Z");
            assertThat(paced.getAsLong()).isZero();
            assertThat(bench.notices()).noneMatch(notice -> notice.contains("classified this record again"));
        }
    }

    @Test
    void flutterIsExplainedHasNoRateAndLeavesNoPauseWhenRejected() throws Exception {
        Heart heart = new Heart(250, 100)
                .sinus(1, 99, 0.8)
                .replace(
                        40.5,
                        60.5,
                        at -> Math.sin(2 * Math.PI * 4.5 * at + Math.sin(at)) * (0.8 + 0.2 * Math.sin(2 * at)));
        try (Bench bench = new Bench(home, Heart.record(home, "r", heart).path())) {
            assertThat(bench.keys(KeyCode.F5).text("#event-why")).contains("about 270 /min");
            assertThat(bench.text("#place")).doesNotContain("/min");
            bench.keys(KeyCode.N);
        }
        JsonNode summary = Run.of(
                        home, "summary", home.resolve("r.hea"), "--study", home.resolve("study.sqlite"), "--json")
                .json();
        assertThat(summary.get("events").findValuesAsText("kind")).containsExactly("unreadable");
    }
}
