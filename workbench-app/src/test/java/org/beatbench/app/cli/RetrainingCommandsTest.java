package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From new weights to firmware. */
class RetrainingCommandsTest {
    @TempDir
    Path home;

    private Run run(Object... arguments) {
        return Run.of(home, arguments);
    }

    private Path outside(String name) throws IOException {
        return Files.copy(TestData.path("outside-models").resolve(name + ".tflite"), home.resolve(name + ".tflite"));
    }

    /** Writes a model with a byte more at its end, which changes its hash and nothing else. */
    private static Path changed(Path model, Path to) throws IOException {
        byte[] bytes = Files.readAllBytes(model);
        return Files.write(to, Arrays.copyOf(bytes, bytes.length + 1));
    }

    private JsonNode evaluated(Object... detector) throws IOException {
        return run(Stream.of(
                                Stream.of("evaluate", Synthetic.twelveLeads(), "--finder", "reference", "--json"),
                                Stream.of(detector))
                        .flatMap(part -> part)
                        .toArray())
                .json();
    }

    @Test
    @Tag(Tier.DATABASE)
    void newWeightsTakeTheOldCardAndAPresetKeepsTheOldWeights() throws IOException {
        Path model = outside("float-ends");
        Path card = home.resolve("float-ends.json");
        run("card", model, "--set", "before=90", "--set", "threshold=0.4").done();
        JsonNode old = evaluated("-d", model);
        run("preset", "save", "released", "-d", model).done();
        Path next = changed(model, home.resolve("next.tflite"));
        run("card", next, "--from", model).done();
        changed(model, model);
        assertThat(run("evaluate", "-d", model, Synthetic.twelveLeads()).err())
                .contains("card " + model + " --from " + card);
        assertThat(run("card", model, "--force").status()).isEqualTo(2);
        assertThat(run("card", outside("kaggle-int8"), "--from", card).err()).contains("[187]", "[260]");
        run("card", model, "--from", card).done();
        assertThat(List.of(evaluated("-d", model), evaluated("-d", next)))
                .allMatch(now -> now.get("card").equals(old.get("card"))
                        && !now.get("model").equals(old.get("model")))
                .map(now -> now.get("detector").asText())
                .containsExactly("own-float-ends", "own-next");
        assertThat(evaluated("--preset", "released").get("model")).isEqualTo(old.get("model"));
        assertThat(run("card", model, "--force", "--set", "rate=250").done().err())
                .contains("before=90");
    }

    @Test
    @Tag(Tier.DATABASE)
    void aFitWritesNoCardForAModelOfFeaturesOrOneThatDoesNoBetterThanGuessing() throws IOException {
        Path record = TestData.path("mitdb").resolve("223");
        assertThat(run("card", outside("rr-intervals"), "--fit", record).err())
                .contains("too few for a beat's samples");
        // The labels are dealt out in turn, so no model can know them.
        Path dealt = Synthetic.copy(Synthetic.ectopy(), home, "hea", "dat");
        List<Annotation> beats = Synthetic.beats(Synthetic.ectopy());
        AnnotationFile.write(
                home.resolve(FileNames.nameOf(dealt) + ".atr"),
                IntStream.range(0, beats.size())
                        .mapToObj(index ->
                                Annotation.of(beats.get(index).sample(), AnnotationType.of(index % 7 == 0 ? "V" : "N")))
                        .toList());
        assertThat(run("card", outside("uint8-ends"), "--fit", dealt).err())
                .contains("always answering N gives 50.0%", "no card is written");
        assertThat(home.toFile().list()).noneMatch(name -> name.endsWith(".json"));
    }

    @Test
    void theInputsAreTheIntervalsOfTheReference() throws IOException {
        Path file = home.resolve("inputs.npz");
        run("inputs", "-d", "af-25", Synthetic.fibrillation(), "--out", file).done();
        List<Annotation> beats = Synthetic.beats(Synthetic.fibrillation());
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ByteBuffer x = ByteBuffer.wrap(
                            zip.getInputStream(zip.getEntry("x.npy")).readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN);
            int start = 10 + x.getShort(8);
            assertThat(new String(x.array(), 0, start, StandardCharsets.ISO_8859_1))
                    .matches("\u0093NUMPY\\x01\\x00..\\{'descr': '<f4', 'fortran_order': False, 'shape': \\("
                            + (x.capacity() - start) / 100 + ", 25\\), } *\n")
                    .hasSize(128);
            for (int interval = 0; interval < 500; interval++) {
                assertThat(x.getFloat(start + 4 * interval))
                        .isCloseTo(
                                (beats.get(interval + 1).sample()
                                                - beats.get(interval).sample())
                                        / 250f,
                                within(1e-6f));
            }
            assertThat(new String(
                                    zip.getInputStream(zip.getEntry("label.npy"))
                                            .readAllBytes(),
                                    StandardCharsets.ISO_8859_1)
                            .replace("\0", ""))
                    .contains("'<U2'", "AFAF", "NN");
        }
    }

    private int selfTest(Path folder) throws Exception {
        return new ProcessBuilder("sh", "-c", "cc -Wall -Wextra -Werror *.c -lm -o test || exit 9; ./test")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("said").toFile())
                .start()
                .waitFor();
    }

    @ParameterizedTest
    @Tag(Tier.FIRMWARE)
    @CsvSource({
        "matched-filter,",
        "ae-dense,",
        "af-25,",
        "float-ends,pipeline=mitbih-260",
        "uint8-ends,classes=N",
        "heartkit-af,pipeline=heartkit-af"
    })
    void exportedFirmwareBuildsAndPassesItsSelfTestUntilItsThresholdIsChanged(String name, String setting)
            throws Exception {
        TestData.requireProgram("cc");
        Object detector = setting == null ? name : outside(name);
        if (setting != null) {
            run("card", detector, "--set", setting).done();
        }
        Path folder = home.resolve("firmware files");
        run("preset", "save", "ship", "-d", detector).done();
        run(
                        "preset",
                        "export",
                        "ship",
                        "--format",
                        "firmware",
                        "--out",
                        folder,
                        "--record",
                        TestData.path("mitdb").resolve("201"))
                .done();
        assertThat(selfTest(folder))
                .as(() -> contentOf(folder.resolve("said").toFile()))
                .isZero();
        Path constants = folder.resolve("constants.h");
        Files.writeString(constants, Files.readString(constants).replaceAll("(BEATBENCH_THRESHOLD) .*", "$1 1.0f"));
        assertThat(selfTest(folder)).isEqualTo(1);
        assertThat(folder.resolve("said")).content().contains("differs in its label");
    }
}
