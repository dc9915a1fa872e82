package org.beatbench.formats.opening;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.arrays.ArrayReaderTest;
import org.beatbench.formats.clinical.ClinicalFormatsTest;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.ContentKey;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damages files of every format at random, in a process with a small heap and a deadline. */
class MutationTest {
    @TempDir
    Path folder;

    @Test
    void everyParserEndsInAResultOrAMessage() throws Exception {
        EcgRecord record = Scripted.record(folder, "r", "NVN");
        for (String name : List.of("e.edf", "b.bdf", "c.csv")) {
            new Conversion(record, folder.resolve(name), warning -> {}).write(false, Progress.NONE);
        }
        Files.writeString(folder.resolve("m.hea"), "m/3 1 250 2100\nr 1000\n~ 100\nr 1000\n");
        Files.writeString(folder.resolve("rr.txt"), "RR (ms)\n812\n790\n1020\n805\n");
        mutate(List.of("r.hea", "r.atr", "m.hea", "e.edf", "b.bdf", "c.csv", "rr.txt"));
    }

    @Test
    @Tag(Tier.DATABASE)
    void soDoThoseOfTheRarerWfdbFormats() throws Exception {
        try (Stream<Path> files = Files.list(TestData.path("wfdb-conformance/sample-data"))) {
            for (Path file : files.filter(path -> path.getFileName()
                            .toString()
                            .matches("(flac|bin)formats.*|test01_00s(_skewframe.hea|.dat)"))
                    .toList()) {
                Files.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
            }
        }
        mutate(List.of("flacformats.d1", "flacformats.hea", "binformats.hea", "test01_00s_skewframe.hea"));
    }

    @Test
    void soDoThoseOfArraysHospitalsAndDevices() throws Exception {
        ClinicalFormatsTest.ishne(folder);
        ClinicalFormatsTest.aecg(folder);
        List<String> names =
                new ArrayList<>(List.of("holter.ecg", "holter.ann", "rest.xml", "monitor.log", "cells.csv"));
        for (String name : ArrayReaderTest.FILES) {
            names.add(TestData.fixture(ArrayReaderTest.class, name, folder)
                    .getFileName()
                    .toString());
        }
        for (String name : List.of("implicit.dcm", "deflated.dcm", "strips.dcm")) {
            names.add(TestData.fixture(ClinicalFormatsTest.class, name, folder)
                    .getFileName()
                    .toString());
        }
        Files.write(
                folder.resolve("monitor.log"),
                IntStream.range(0, 60)
                        .mapToObj(row -> "10:00:00." + (100 + row / 3 * 12) + " -> n:" + row + ",ECG:" + row * 37 % 101)
                        .toList());
        Files.write(
                folder.resolve("cells.csv"),
                IntStream.range(0, 30)
                        .mapToObj(row -> row == 0 ? "time_ms,ecg" : 20 * row + ",\"1,5,3,2," + row + "\"")
                        .toList());
        mutate(names);
    }

    private void mutate(List<String> names) throws Exception {
        ProcessBuilder command = TestData.java(
                        Mutator.class,
                        folder.toString(),
                        String.join(" ", names),
                        Integer.toString(Tier.rounds(100, 700)))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("said").toFile());
        command.command().add(1, "-Xmx96m");
        Process process = command.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
            assertThat(folder.resolve("said")).content().matches("refused \\d{3,}, read \\d{3,}\\s*");
        } finally {
            process.destroyForcibly();
        }
    }

    static final class Mutator {
        private static final List<String> TOKENS = List.of(
                "0",
                "-1",
                "99999999",
                "2147483648",
                "1e308",
                "1e-9",
                "x999999",
                ":999999",
                "~",
                ",",
                "\"",
                "\n",
                " ",
                "/0",
                "NaN");

        private Mutator() {}

        public static void main(String[] arguments) throws IOException {
            Random random = new Random(1);
            int[] counts = new int[2];
            for (String name : arguments[1].split(" ", -1)) {
                Path file = Path.of(arguments[0], name);
                byte[] whole = Files.readAllBytes(file);
                for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
                    Files.write(file, damaged(whole, random));
                    try {
                        use(TestData.FILES.open(file));
                        counts[1]++;
                    } catch (BadInputException e) {
                        counts[0]++;
                    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
                        System.out.println(name + ", round " + round + ": " + e + " at "
                                + Arrays.stream(e.getStackTrace())
                                        .filter(place -> place.getClassName().contains("beatbench"))
                                        .findFirst());
                    }
                }
                Files.write(file, whole);
            }
            System.out.println("refused " + counts[0] + ", read " + counts[1]);
        }

        private static byte[] damaged(byte[] whole, Random random) {
            byte[] bytes =
                    Arrays.copyOf(whole, random.nextInt(6) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            for (int left = 1 + random.nextInt(3); left > 0; left--) {
                int at = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 800 : bytes.length));
                byte[] token = random.nextBoolean()
                        ? new byte[] {(byte) random.nextInt()}
                        : TOKENS.get(random.nextInt(TOKENS.size())).getBytes(StandardCharsets.UTF_8);
                System.arraycopy(token, 0, bytes, at, Math.min(token.length, bytes.length - at));
            }
            return bytes;
        }

        private static void use(EcgRecord record) {
            ContentKey.of(record);
            record.verify(Progress.NONE);
            record.readableLeads()
                    .forEach(lead -> record.signal(lead).read(record.length() - 500, record.length() + 10));
            record.annotators().forEach(record::annotations);
        }
    }
}
