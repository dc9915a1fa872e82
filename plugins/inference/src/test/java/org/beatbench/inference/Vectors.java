package org.beatbench.inference;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.beatbench.signal.TestData;
import org.beatbench.signal.engine.Engine;

/** Models with inputs and the outputs of the real TensorFlow Lite Micro. */
public final class Vectors {
    private Vectors() {}

    public static List<Path> all() throws IOException {
        try (Stream<Path> small = Files.list(TestData.path("tflm-vectors"));
                Stream<Path> whole = Files.list(TestData.path("outside-models"))) {
            return Stream.concat(small, whole)
                    .filter(file -> file.toString().endsWith(".out"))
                    .map(file -> Path.of(file.toString().replaceAll("out$", "tflite")))
                    .sorted()
                    .toList();
        }
    }

    public static List<byte[]> models() throws IOException {
        List<byte[]> models = new ArrayList<>();
        for (Path file : all()) {
            models.add(Files.readAllBytes(file));
        }
        return models;
    }

    public static byte[] beside(Path model, String ending) throws IOException {
        return Files.readAllBytes(Path.of(model.toString().replaceAll("tflite$", ending)));
    }

    public static byte[] outputs(Engine.Runner runner, byte[] cases) {
        ByteBuffer in = ByteBuffer.wrap(cases);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (in.hasRemaining()) {
            byte[][] inputs =
                    Arrays.stream(runner.inputBytes()).mapToObj(byte[]::new).toArray(byte[][]::new);
            Arrays.stream(inputs).forEach(in::get);
            Arrays.stream(runner.run(inputs)).forEach(out::writeBytes);
        }
        return out.toByteArray();
    }

    public static byte[] random(Engine.Runner runner, int cases) {
        byte[] bytes = new byte[cases * Arrays.stream(runner.inputBytes()).sum()];
        new Random(1).nextBytes(bytes);
        return bytes;
    }

    /** Cut short, or with a few bytes changed. */
    public static byte[] damaged(byte[] model, Random random) {
        byte[] bytes = Arrays.copyOf(model, random.nextInt(10) == 0 ? 1 + random.nextInt(model.length) : model.length);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int at = random.nextInt(bytes.length);
            bytes[at] = (byte) (random.nextBoolean() ? random.nextInt() : bytes[at] + random.nextInt(9) - 4);
        }
        return bytes;
    }
}
