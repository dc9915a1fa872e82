package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.beatbench.app.Run;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScreeningCommandsTest {
    @TempDir
    Path folder;

    private Run run(Object... arguments) {
        return Run.of(folder.resolve("home"), arguments).done();
    }

    @Test
    void detectSummaryAndRhythmsAgreeOnUnreadableTime() throws IOException {
        EcgRecord record = Heart.record(
                folder,
                "hum",
                new Heart(250, 70)
                        .sinus(0.5, 69.5, 0.8)
                        .replace(10.4, 50.4, at -> 0.5 * Math.sin(2 * Math.PI * 50 * at)));
        Path out = folder.resolve("out");
        assertThat(run("detect", "-d", "holter", record.path(), "--out", out).err())
                .contains("cannot be read");
        List<Annotation> marks = AnnotationFile.read(out.resolve("hum.det"), record).all().stream()
                .filter(mark -> !mark.type().isBeat())
                .toList();
        assertThat(marks).extracting(mark -> mark.symbol() + mark.subtype()).containsExactly("~-1", "~0");
        assertThat(marks.stream().mapToDouble(mark -> mark.sample() / 250.0).toArray())
                .containsExactly(new double[] {10.4, 50.4}, within(0.5));
        // Another user's run may replace it, though that user's ledger does not know the file.
        Run.of(folder.resolve("other"), "detect", "-d", "qrs", record.path(), "--out", out)
                .done();

        JsonNode summary = run("summary", record.path(), "--json").json();
        assertThat(summary.get("unreadable_seconds").asDouble())
                .isCloseTo((marks.get(1).sample() - marks.get(0).sample()) / 250.0, within(0.01));
        assertThat(summary.get("events").findValuesAsText("kind")).containsExactly("unreadable");
        assertThat(summary.at("/rate/mean").asDouble()).isCloseTo(75, within(0.5));
        assertThat(run("rhythms", "-d", "holter", record.path()).out().lines().skip(1))
                .singleElement()
                .asString()
                .startsWith("hum,unreadable,," + marks.get(0).sample());
    }

    @Test
    void scoreCountsFibrillationByItsBracketsFromTheStartOfScoring() throws IOException {
        EcgRecord record = Heart.record(folder, "r", new Heart(100, 100));
        BiConsumer<String, String> write = (ending, text) -> {
            Path file = folder.resolve("r." + ending);
            WholeFile.replace(
                    file,
                    AnnotationFile.bytes(
                            file,
                            Stream.of(text.split(" "))
                                    .map(mark -> Annotation.of(
                                            100 * Long.parseLong(mark.substring(1)),
                                            AnnotationType.of(mark.substring(0, 1))))
                                    .toList(),
                            record));
        };
        write.accept("atr", "N1 [5 ]20 [40 ]50 [90");
        write.accept("det", "N1 [15 ]30 [60 ]65 [80 ]95");
        JsonNode figures = run("score", record.path(), "--test-dir", folder, "--from", 10, "--json")
                .json()
                .at("/gross/figures");
        assertThat(Stream.of("episode_se", "episode_pp", "duration_se", "duration_pp")
                        .mapToDouble(id -> figures.get("vf_" + id).asDouble())
                        .toArray())
                .containsExactly(new double[] {200 / 3.0, 200 / 3.0, 100 * 10 / 30.0, 100 * 10 / 35.0}, within(0.01));
        assertThat(run("score", record.path(), "--test-dir", folder, "--from", 10)
                        .out())
                .contains("Episodes of ventricular flutter or fibrillation");
    }

    @Test
    void theFlutterOf207ComesFirstWithItsReasonAndThePacedBeatsOf102AreCounted() throws IOException {
        JsonNode flutter =
                run("summary", TestData.path("mitdb/207"), "--json").json().at("/events/0");
        assertThat(flutter.get("kind").asText()).isEqualTo("vf");
        assertThat(26 * 60 + 20.0)
                .isBetween(flutter.get("from_s").asDouble(), flutter.get("to_s").asDouble());
        assertThat(flutter.get("why").asText()).containsPattern("waves of [\\d.]+ mV at about \\d+ /min");
        JsonNode paced = run("summary", TestData.path("mitdb/102"), "--json").json();
        assertThat(paced.get("paced").asInt())
                .isBetween(2028, 2028 + 56 + 10)
                .isEqualTo(paced.at("/beats/Q").asInt());
        assertThat(paced.get("not_assessed").toString()).doesNotContain("paced", "vf");
    }
}
