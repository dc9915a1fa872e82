package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Synthetic;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Tier.WINDOW)
class BlindModeTest {
    @TempDir
    Path home;

    private static int[] pixels(Bench bench, String query) {
        return Bench.onFx(() -> {
            WritableImage image = bench.lookup(query).query().snapshot(null, null);
            int width = (int) image.getWidth();
            int[] pixels = new int[width * (int) image.getHeight()];
            image.getPixelReader()
                    .getPixels(
                            0, 0, width, (int) image.getHeight(), PixelFormat.getIntArgbInstance(), pixels, 0, width);
            return pixels;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"holter", "af"})
    void thePaperLooksTheSameWhateverTheReferenceSays(String detector) throws Exception {
        EcgRecord plain = Scripted.record(home.resolve("plain"), "r", "NNVNNNNNNNNN");
        EcgRecord marked = Scripted.record(home.resolve("marked"), "r", "NNVNNNNNNNNN");
        List<Annotation> marks = new ArrayList<>(marked.annotations("atr").all());
        marks.set(1, Annotation.of(500, AnnotationType.of("A")));
        marks.addAll(List.of(
                Annotation.rhythm(100, Rhythm.AF),
                Annotation.of(620, AnnotationType.of("|")),
                Annotation.of(900, AnnotationType.of("~"))));
        marks.sort(Comparator.comparingLong(Annotation::sample));
        AnnotationFile.write(home.resolve("marked/r.atr"), marks);
        List<List<int[]>> seen = new ArrayList<>();
        for (EcgRecord record : List.of(plain, marked)) {
            try (Bench bench = new Bench(record.path().getParent(), record.path()).choose(detector)) {
                bench.keys(KeyCode.CONTROL, KeyCode.B);
                seen.add(List.of(pixels(bench, "#paper"), pixels(bench, "#overview-canvas")));
            }
        }
        IntStream.range(0, 2)
                .forEach(view -> assertThat(Arrays.mismatch(
                                seen.get(0).get(view), seen.get(1).get(view)))
                        .isNegative());
    }

    @Test
    void noFilterStepOrListGivesALabelAway() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            AuditQueue queue = bench.parts.review().queue();
            int all = Bench.onFx(queue::items).size();
            bench.run(() -> bench.lookup("#filter-kind")
                    .queryComboBox()
                    .getSelectionModel()
                    .select(1));
            assertThat(Bench.onFx(queue::items)).hasSizeLessThan(all);
            bench.keys(KeyCode.F7).click("#tab-outcomes").clickOn(bench.at("#by-record", 0.1, 0.3));
            assertThat(bench.settle().listed()).isNotEmpty();
            long selected = bench.keys(KeyCode.CONTROL, KeyCode.B).selected();
            assertThat(bench.listed()).isEmpty();
            assertThat(Bench.onFx(queue::items)).hasSize(all);
            assertThat(Stream.iterate(bench.lookup("#outcomes").<Node>query(), Objects::nonNull, Node::getParent))
                    .anyMatch(node -> !node.isVisible());
            assertThat(bench.keys(KeyCode.F5).lookup("#events").query().isVisible())
                    .isFalse();
            assertThat(bench.parts.summary().summaries().property().get()).isEmpty();
            assertThat(bench.keys(KeyCode.F6).lookup("#filter-kind").query().isDisabled())
                    .isTrue();
            assertThat(bench.keys(KeyCode.SHIFT, KeyCode.J).selected()).isEqualTo(selected);
            bench.run(() -> bench.parts
                    .shared()
                    .listedBeats()
                    .list("Errors", records -> FoundBeat.where(records, Findings::flagged)));
            assertThat(bench.listed()).isEmpty();
        }
    }
}
