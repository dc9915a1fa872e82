package org.beatbench.detectors;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.inference.micro.MicroRunner;
import org.beatbench.signal.TestData;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the micro engine with what the real TensorFlow Lite Micro computed for each shipped model. */
class ShippedTflmFiguresTest {
    private static final String FIGURES = "tflm-shipped.txt";

    private record Digests(String model, String outputs, String layers) {}

    static List<Named<Path>> models() throws IOException {
        try (Stream<Path> files = Files.walk(TestData.root().resolve("plugins/detectors/src/main/resources"))) {
            return files.filter(file -> file.toString().endsWith(".tflite"))
                    .sorted()
                    .map(file -> Named.of(file.getFileName().toString(), file))
                    .toList();
        }
    }

    /** A confident classifier's outputs lie at their limits and hide small errors, so every layer is compared too. */
    @ParameterizedTest
    @MethodSource("models")
    void everyOutputAndLayerEqualsTensorFlowLiteMicro(Path file) throws IOException, NoSuchAlgorithmException {
        byte[] model = Files.readAllBytes(file);
        String hash = hex(sha256().digest(model));
        Digests expected = figures().get(hash);
        assertThat(expected)
                .withFailMessage(
                        "%s is new or retrained: %s has no line for its SHA-256, %s. Run TensorFlow Lite Micro on the"
                                + " cases of SeededInputs, and record its results as that file describes."
                                + " Do not take them from the micro engine, which they are to check.",
                        file.getFileName(), FIGURES, hash)
                .isNotNull();
        MessageDigest outputs = sha256();
        MessageDigest layers = sha256();
        BitSet values = new BitSet();
        try (MicroRunner runner = MicroRunner.of(model)) {
            for (byte[][] inputs : SeededInputs.of(model)) {
                for (byte[] output : runner.run(inputs)) {
                    outputs.update(output);
                    for (byte value : output) {
                        values.set(Byte.toUnsignedInt(value));
                    }
                }
                runner.layers().forEach(layer -> layers.update(layer.output()));
            }
        }
        assertThat(hex(outputs.digest()))
                .as("the outputs of %s", expected.model())
                .isEqualTo(expected.outputs());
        assertThat(hex(layers.digest()))
                .as("the layers of %s", expected.model())
                .isEqualTo(expected.layers());
        assertThat(values.cardinality())
                .as("the different values among the outputs of %s", expected.model())
                .isGreaterThanOrEqualTo(32);
    }

    @Test
    void theFiguresNameJustTheShippedModels() throws IOException {
        assertThat(figures().values())
                .extracting(Digests::model)
                .containsExactlyInAnyOrderElementsOf(
                        models().stream().map(Named::getName).toList());
    }

    /** Returns the lines by the model's hash. */
    private static Map<String, Digests> figures() throws IOException {
        try (InputStream in = ShippedTflmFiguresTest.class.getResourceAsStream(FIGURES)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" "))
                    .collect(Collectors.toMap(row -> row[1], row -> new Digests(row[0], row[2], row[3])));
        }
    }

    private static MessageDigest sha256() throws NoSuchAlgorithmException {
        return MessageDigest.getInstance("SHA-256");
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }
}
