package org.beatbench.inference.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.inference.SmallModels;
import org.beatbench.inference.Vectors;
import org.beatbench.inference.djl.DjlEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.engine.Engine;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MicroEngineTest {
    static Stream<Path> vectors() throws IOException {
        return Vectors.all().stream();
    }

    private static void requireDjl() {
        TestData.require(
                new DjlEngine().unavailable().isEmpty(),
                "DJL has no TensorFlow Lite library for this system. The build brings one for Linux and macOS on x86-64.");
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void equalsTensorFlowLiteMicroByteForByte(Path model) throws IOException {
        assertThat(Vectors.outputs(MicroRunner.of(Files.readAllBytes(model)), Vectors.beside(model, "in")))
                .isEqualTo(Vectors.beside(model, "out"));
    }

    @Test
    void operatorsWithoutVectorsEqualTheDesktopRuntime() {
        requireDjl();
        SmallModels.all().forEach((name, model) -> {
            MicroRunner micro = MicroRunner.of(model);
            byte[] cases = Vectors.random(micro, 5);
            try (Engine.Runner djl = new DjlEngine().load(model)) {
                byte[] ours = Vectors.outputs(micro, cases);
                byte[] theirs = Vectors.outputs(djl, cases);
                // The desktop rounds a product once rather than twice; the vectors hold ours to the exact rounding.
                assertThat(IntStream.range(0, theirs.length)
                                .map(i -> Math.abs(ours[i] - theirs[i]))
                                .max()
                                .orElseThrow())
                        .as(name)
                        .isLessThanOrEqualTo(name.startsWith("product") ? 1 : 0);
            }
        });
    }

    @Test
    void anotherOperatorIsRefusedByName() {
        assertThatThrownBy(() -> MicroRunner.of(SmallModels.unsupported()))
                .hasMessage("the micro engine cannot run layer 0, GELU: this operator is not supported");
    }

    @Test
    void aDamagedModelIsRefusedOrRunsButNeverCrashes() {
        damage(SmallModels.all().values());
    }

    @Test
    @Tag(Tier.DATABASE)
    void aDamagedModelOfTheVectorsIsRefusedOrRunsButNeverCrashes() throws IOException {
        damage(Vectors.models());
    }

    private static void damage(Collection<byte[]> models) {
        Random random = new Random(1);
        int refused = 0;
        for (byte[] model : models) {
            for (int round = 0; round < 150 && model.length < 10_000; round++) {
                try {
                    MicroRunner runner = MicroRunner.of(Vectors.damaged(model, random));
                    assertThat(Vectors.outputs(runner, Vectors.random(runner, 1)))
                            .isNotEmpty();
                } catch (BadInputException e) {
                    refused++;
                }
            }
        }
        assertThat(refused).isGreaterThan(500);
    }

    @Test
    void djlForgetsAnLstmsStateAndObjectsToWhatItGetsWrong() throws IOException {
        requireDjl();
        try (Engine.Runner lstm =
                new DjlEngine().load(Files.readAllBytes(TestData.path("tflm-vectors/lstm_i8.tflite")))) {
            byte[] input = Vectors.random(lstm, 1);
            assertThat(lstm.run(input)).isDeepEqualTo(lstm.run(input));
        }
        assertThat(new DjlEngine().objection(Files.readAllBytes(TestData.path("tflm-vectors/fc_perchannel.tflite"))))
                .isPresent();
        assertThat(new DjlEngine().objection(Files.readAllBytes(TestData.path("tflm-vectors/net_i8.tflite"))))
                .isEmpty();
    }
}
