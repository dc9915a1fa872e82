package org.beatbench.board.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.board.Builds;
import org.beatbench.board.Cable;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.SmallModels;
import org.beatbench.inference.Vectors;
import org.beatbench.inference.micro.MicroRunner;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.Detector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirmwareTest {
    @TempDir
    Path folder;

    private static byte[] outputs(Board board, byte[] model, byte[] cases) {
        board.load(model, Progress.NONE);
        int size = Arrays.stream(MicroRunner.of(model).inputBytes()).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        IntStream.range(0, cases.length / size)
                .forEach(i -> out.writeBytes(board.run(Arrays.copyOfRange(cases, i * size, (i + 1) * size))
                        .outputs()));
        return out.toByteArray();
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void theRuntimeEqualsTensorFlowLiteMicro() throws IOException {
        assertThat(Vectors.all()).hasSize(33);
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, Builds.sanitised());
                Board board = new Board(emulator.port(), Builds.options(line -> {}))) {
            for (Path model : Vectors.all()) {
                assertThat(outputs(board, Files.readAllBytes(model), Vectors.beside(model, "in")))
                        .as("%s", model)
                        .isEqualTo(Vectors.beside(model, "out"));
            }
        }
    }

    @Test
    void theRuntimeEqualsTheJavaEngine() {
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, Builds.sanitised());
                Board board = new Board(emulator.port(), Builds.options(line -> {}))) {
            SmallModels.all().forEach((name, model) -> {
                MicroRunner micro = MicroRunner.of(model);
                assertThat(outputs(board, model, Vectors.random(micro, 5)))
                        .as(name)
                        .isEqualTo(Vectors.outputs(micro, Vectors.random(micro, 5)));
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"holter", "ae-conv", "transformer"})
    @Tag(Tier.FIRMWARE)
    void tensorsThatShareMemoryGiveTheSameLayersAndOutputs(String id) throws IOException {
        byte[] model = ServiceLoader.load(Detector.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(detector -> detector.id().equals(id))
                .map(detector -> ((CardedClassifier) detector).carded().model().bytes())
                .findFirst()
                .orElseThrow();
        assertSharingChangesNothing(model, Vectors.random(MicroRunner.of(model), 1));
    }

    /** These have operators that the shipped models lack. */
    @Test
    void soDoThoseOfOtherPeoplesModels() throws IOException {
        for (String name : List.of(
                "outside-models/kaggle-int8",
                "outside-models/heartkit-af",
                "tflm-vectors/mnist_lstm",
                "tflm-vectors/net_i8")) {
            Path file = TestData.path(name + ".tflite");
            assertSharingChangesNothing(Files.readAllBytes(file), Vectors.beside(file, "in"));
        }
    }

    /** The second pool is a byte too small to keep every tensor. */
    private void assertSharingChangesNothing(byte[] model, byte[] cases) throws IOException {
        MicroRunner micro = MicroRunner.of(model);
        byte[] input = Arrays.copyOf(cases, Arrays.stream(micro.inputBytes()).sum());
        byte[] expected = Vectors.outputs(micro, input);
        int[] layers = micro.layers().stream()
                .mapToInt(layer -> FrameCodec.crc(layer.output(), layer.output().length))
                .toArray();
        long pool = 4 << 20;
        for (int round = 0; round < 2; round++) {
            try (Cable cable = new Cable(folder, Builds.sanitised().toString(), "-", Long.toString(pool));
                    Board board = new Board(cable.port(), Builds.options(line -> {}))) {
                board.load(model, Progress.NONE);
                assertThat(board.trace(input)).isEqualTo(layers);
                assertThat(board.run(input).outputs()).isEqualTo(expected);
                assertThat(model.length + board.facts().arenaBytes()).isLessThanOrEqualTo(pool);
                pool = model.length + board.facts().arenaBytes() - 1;
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"-, 500, 2000", "3600, 100, 100"})
    @Tag(Tier.FIRMWARE)
    void malformedFramesAndModelsLeaveTheSanitisersSilent(String pool, int rounds, int leastRuns) throws Exception {
        assertTheSanitisersAreSilent(SmallModels.all().values(), pool, rounds, leastRuns);
    }

    /** In the small pool, some of these models must share their tensors' memory. */
    @Test
    @Tag(Tier.FIRMWARE)
    void soDoMalformedModelsOfTheVectors() throws Exception {
        assertTheSanitisersAreSilent(Vectors.models(), "-", 400, 2000);
        assertTheSanitisersAreSilent(Vectors.models(), "3600", 100, 100);
    }

    private void assertTheSanitisersAreSilent(Collection<byte[]> models, String pool, int rounds, int leastRuns)
            throws Exception {
        Random random = new Random(1);
        Path script = folder.resolve("in");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(script))) {
            for (byte[] model :
                    models.stream().filter(bytes -> bytes.length < 6000).toList()) {
                byte[] inputs = Vectors.random(MicroRunner.of(model), 1);
                for (int round = 0; round < rounds; round++) {
                    session(out, Vectors.damaged(model, random), inputs);
                    noise(out, random);
                }
            }
            request(out, 1, new byte[0]);
        }
        Process firmware = new ProcessBuilder(Builds.sanitised().toString(), "-", pool)
                .redirectInput(script.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .start();
        assertThat(new String(firmware.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                .isEmpty();
        assertThat(firmware.waitFor()).isZero();
        Incoming replies = new Incoming(line -> {});
        byte[] answered = Files.readAllBytes(folder.resolve("out"));
        replies.take(answered, answered.length);
        List<Integer> types = Stream.generate(replies::next)
                .takeWhile(Optional::isPresent)
                .map(reply -> reply.orElseThrow().get(1) & 0xFF)
                .toList();
        assertThat(types).endsWith(0x81);
        assertThat(Collections.frequency(types, 0x85))
                .as("damaged models that were run")
                .isGreaterThan(leastRuns);
    }

    private static void session(OutputStream out, byte[] model, byte[] inputs) throws IOException {
        int crc = FrameCodec.crc(model, model.length);
        request(out, 2, FrameCodec.buffer(40).putInt(model.length).putInt(crc).array());
        for (int at = 0; at < model.length; at += 4000) {
            int count = Math.min(4000, model.length - at);
            request(
                    out,
                    3,
                    FrameCodec.buffer(4 + count)
                            .putInt(at)
                            .put(model, at, count)
                            .array());
        }
        request(out, 4, new byte[0]);
        for (int type : List.of(5, 6)) {
            request(
                    out,
                    type,
                    FrameCodec.buffer(4 + inputs.length).putInt(crc).put(inputs).array());
        }
    }

    /** Plain garbage, or a frame with a good CRC around a request that makes no sense. */
    private static void noise(OutputStream out, Random random) throws IOException {
        byte[] bytes = new byte[random.nextInt(50) == 0 ? 4000 + random.nextInt(200) : random.nextInt(60)];
        random.nextBytes(bytes);
        switch (random.nextInt(3)) {
            case 0 -> out.write(bytes);
            case 1 -> out.write(FrameCodec.encode(bytes));
            default -> request(out, random.nextInt(8), bytes);
        }
    }

    private static void request(OutputStream out, int type, byte[] body) throws IOException {
        out.write(FrameCodec.encode(FrameCodec.buffer(6 + body.length)
                .put((byte) 1)
                .put((byte) type)
                .putInt(1)
                .put(body)
                .array()));
    }
}
