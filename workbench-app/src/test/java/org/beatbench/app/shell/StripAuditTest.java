package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.app.Run;
import org.beatbench.app.paper.model.PaperView;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.samples.SampleStrips;
import org.beatbench.signal.Tier;
import org.beatbench.signal.study.summary.RecordRow;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's tour of an audit of strips, in the window. */
@Tag(Tier.WINDOW)
class StripAuditTest {
    @TempDir
    Path home;

    private static List<List<String>> rows(Bench bench) {
        return Bench.onFx(() -> bench.parts.shared().snapshots().all().getValue().stream()
                .map(review -> RecordRow.of(review).cells())
                .toList());
    }

    private static List<String> answers(Bench bench) {
        return rows(bench).stream()
                .filter(row -> !row.get(8).isEmpty())
                .map(row -> row.get(0).substring(13) + " " + row.get(8))
                .toList();
    }

    @Test
    void fastKeysAnswerOneStripEachAndAllIsTheSameAfterARestart() throws Exception {
        Path strips = home.resolve("strips");
        Path labels = SampleStrips.write(Files.createDirectories(strips), 40, 1);
        List<List<String>> before;
        try (Bench bench = new Bench(home, strips)) {
            bench.click("Audit as strips…").click("#confirm");
            assertThat(bench.title()).startsWith("synthetic-00004");
            assertThat(Bench.onFx(() -> bench.parts.paper().viewProperty().get()))
                    .isEqualTo(PaperView.ROWS);

            bench.burst("N X Backspace F");
            assertThat(answers(bench)).containsExactly("04 Not AF", "14 AF");
            bench.burst("5 A");
            assertThat(answers(bench)).containsExactly("04 Not AF", "14 AF", "24 Ambiguous", "34 Ambiguous");
            bench.burst("Ctrl+Z 6");
            assertThat(answers(bench)).hasSize(2);
            assertThat(Bench.onFx(() -> bench.parts.paper().sheetProperty().get()))
                    .isEqualTo(SheetView.CARDS);

            bench.click("#doubtful-first");
            assertThat(Bench.onFx(bench.parts.review().queue()::items).stream().limit(4))
                    .map(item -> item.record().name().substring(13))
                    .containsExactlyInAnyOrder("04", "14", "24", "34");
            before = rows(bench);
        }
        try (Stream<Path> cached = Files.list(home.resolve("cache"))) {
            assertThat(cached).as("one entry for all strips").hasSize(1);
        }
        try (Bench bench = new Bench(home, strips)) {
            assertThat(rows(bench)).isEqualTo(before);
        }
        Path table = home.resolve("table.csv");
        Run.of(home, "summary", strips, "--labels", labels, "--study", home.resolve("study.sqlite"), "--csv", table)
                .done();
        assertThat(Files.readAllLines(table).stream().skip(1))
                .containsExactlyElementsOf(
                        before.stream().map(row -> String.join(",", row)).toList());
    }
}
