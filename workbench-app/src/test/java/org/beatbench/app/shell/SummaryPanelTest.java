package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.beatbench.signal.TestData;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.study.summary.RecordSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryPanelTest {
    @TempDir
    Path home;

    private static RecordSummary summary(Bench bench) {
        return Bench.onFx(
                () -> bench.parts.summary().summaries().property().get().orElseThrow());
    }

    private static List<String> first(Bench bench, int count) {
        return summary(bench).events().stream()
                .filter(event -> event.finding().kind().isSerious())
                .limit(count)
                .map(event -> event.finding().kind().id() + " " + event.state())
                .toList();
    }

    @Test
    void fastKeysAnswerSuccessiveEventsAndTheFiguresFollow() throws Exception {
        try (Bench bench = new Bench(home, TestData.path("mitdb/208"))) {
            bench.burst("F5 Y N N X N A");
            assertThat(first(bench, 6))
                    .containsExactly(
                            "v-run CONFIRMED",
                            "v-run REJECTED",
                            "pause REJECTED",
                            "pause NOISE",
                            "af REJECTED",
                            "af AMBIGUOUS");
            assertThat(bench.text("#summary-headline"))
                    .contains("one ventricular run of 3 beats")
                    .doesNotContain("pause", "fibrillation");
            assertThat(first(bench.burst("Backspace Y"), 6)).endsWith("af CONFIRMED");
            assertThat(first(bench.burst("Ctrl+Z"), 6)).endsWith("af OPEN");
            assertThat(bench.parts
                            .summary()
                            .queue()
                            .chosenProperty()
                            .get()
                            .orElseThrow()
                            .finding()
                            .kind())
                    .isEqualTo(EventKind.AF);
        }
    }

    @Test
    void whatOnlyTheReferenceHasIsListedAndCountsOnceConfirmed() throws Exception {
        try (Bench bench = new Bench(home, TestData.path("mitdb/207"))) {
            assertThat(bench.keys(KeyCode.F5).text("#summary-caveat"))
                    .contains("The reference also has: ventricular flutter or fibrillation (6)");
            assertThat(bench.burst("Y").text("#summary-headline"))
                    .contains("ventricular flutter or fibrillation for 1 min");
        }
    }
}
