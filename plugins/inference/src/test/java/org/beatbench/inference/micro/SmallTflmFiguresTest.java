package org.beatbench.inference.micro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.inference.SmallModels;
import org.beatbench.inference.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares the micro engine with what the real TensorFlow Lite Micro computed for the models of one operator. */
class SmallTflmFiguresTest {
    private static final String FIGURES = "tflm-small.txt";
    private static final int CASES = 50;

    static Stream<Arguments> models() {
        return SmallModels.all().entrySet().stream().map(model -> Arguments.of(model.getKey(), model.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void everyOutputEqualsTensorFlowLiteMicro(String name, byte[] model) throws IOException, NoSuchAlgorithmException {
        String expected = figures().get(name);
        assertThat(expected)
                .withFailMessage(
                        "%s has no line for the model \"%s\". Run TensorFlow Lite Micro on it, and record the result"
                                + " as that file describes. Do not take it from the micro engine, which it is to check.",
                        FIGURES, name)
                .isNotNull();
        try (MicroRunner runner = MicroRunner.of(model)) {
            byte[] outputs = Vectors.outputs(runner, Vectors.random(runner, CASES));
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(outputs)))
                    .as("the outputs of \"%s\"", name)
                    .isEqualTo(expected);
        }
    }

    /** Returns the digests by the model's name. */
    private static Map<String, String> figures() throws IOException {
        try (InputStream in = SmallTflmFiguresTest.class.getResourceAsStream(FIGURES)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", 2))
                    .collect(Collectors.toMap(row -> row[1], row -> row[0]));
        }
    }
}
