package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.beatbench.app.IntervalModel;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a C array to a card, and from the results of a model back to the same figures. */
class OwnCommandsTest {
    @TempDir
    Path folder;

    @Test
    @Tag(Tier.DATABASE)
    void aCArrayGetsACardWhoseResultsComeBackAsADetector() throws IOException {
        Path record = TestData.path("mitdb/119");
        byte[] bytes = Files.readAllBytes(TestData.path("outside-models/uint8-ends.tflite"));
        Path array = Files.writeString(
                folder.resolve("net.h"),
                "const unsigned char net[] = {"
                        + HexFormat.ofDelimiter(",\n").withPrefix("0x").formatHex(bytes) + "};");
        Run.of(
                        folder,
                        "card",
                        array,
                        "--set",
                        "before=72",
                        "--set",
                        "scale=mV",
                        "--set",
                        "high-pass=0.5",
                        "--set",
                        "phase=zero-phase")
                .done();
        Path model = folder.resolve("net.tflite");
        assertThat(model).hasBinaryContent(bytes);
        assertThat(Run.of(folder, "evaluate", "-d", model, record).done().err()).contains("its card may be wrong");
        Run.of(folder, "card", model, "--edit", "--set", "classes=N").done();
        JsonNode figures =
                Run.of(folder, "evaluate", "-d", model, record, "--json").json();
        assertThat(figures.at("/evaluations/0/ours/se").asDouble()).isGreaterThan(90);

        Path out = folder.resolve("out");
        Run.of(folder, "detect", "-d", model, record, "--out", out).done();
        assertThat(Files.readAllLines(out.resolve("119.csv")).get(1))
                .endsWith("," + figures.get("card").asText());
        assertThat(Run.of(folder, "score", record, "--test-dir", out, "--test", "csv", "--json")
                        .json()
                        .get("gross"))
                .isEqualTo(Run.of(folder, "score", record, "--test-dir", out, "--json")
                        .json()
                        .get("gross"));
        Path log = Files.write(
                folder.resolve("run.log"),
                Files.readAllLines(out.resolve("119.csv")).stream()
                        .skip(1)
                        .map(row -> row.split(",", -1))
                        .map(cells -> "t=" + (Long.parseLong(cells[0]) * 1000 / 360 + 300) + " ms "
                                + (cells[1].equals("N") ? "Normal" : "Abnormal"))
                        .toList());
        assertThat(Run.of(folder, "compare", record, "--results", log, "-d", model, "--json")
                        .json()
                        .get("delay_ms")
                        .asInt())
                .isBetween(298, 301);
        assertThat(Run.of(folder, "compare", record, "--results", log, "-d", model, "--set", "threshold=1")
                        .status())
                .isEqualTo(3);
        Run.of(folder, "report", "-d", log, record, "--out", folder.resolve("audit.pdf"), "--strips", "1")
                .done();
    }

    @Test
    void anEngineThatWasAskedForIsNotSwappedWithoutAWord() throws IOException {
        Path model = IntervalModel.write(folder.resolve("rr.tflite"));
        Run.of(folder, "card", model, "--set", "pipeline=rr-intervals").done();
        Run run = Run.of(folder, "evaluate", "-d", model, "--engine", "micro", Synthetic.ectopy())
                .done();
        assertThat(run.err())
                .contains("own-rr runs on the tflite engine, not on micro, because", "FULLY_CONNECTED, LOGISTIC");
        assertThat(run.out()).contains("engine tflite", "Called Abn");
    }
}
