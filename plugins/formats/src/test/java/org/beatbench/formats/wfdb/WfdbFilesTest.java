package org.beatbench.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.file.ContentKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WfdbFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {16, 212})
    void anyWindowOfAnyLeadComesBackWithItsGaps(int format) {
        Random random = new Random(format);
        for (int trial = 0; trial < 40; trial++) {
            int frames = random.nextInt(1, 300);
            int[][] digital = new int[random.nextInt(1, 5)][];
            Arrays.setAll(
                    digital,
                    lead -> random.ints(frames, -2048, 2048)
                            .map(value -> value % 64 == 0 ? EcgRecord.GAP : value)
                            .toArray());
            MadeRecord.of(
                            folder.resolve("r.hea"),
                            360,
                            Collections.nCopies(digital.length, new Lead("a b", "mV", 200, 7, true)),
                            digital,
                            List.of())
                    .write(format);
            EcgRecord record = TestData.FILES.open(folder.resolve("r"));
            int lead = random.nextInt(digital.length);
            int from = random.nextInt(-5, frames);
            int to = random.nextInt(from, frames + 5);
            assertThat(record.digital(lead, from, to))
                    .isEqualTo(IntStream.range(from, to)
                            .map(i -> i < 0 || i >= frames ? EcgRecord.GAP : digital[lead][i])
                            .toArray());
            assertThat(record.verify(Progress.NONE)).isEmpty();
        }
    }

    @Test
    void randomAnnotationsComeBack() {
        Random random = new Random(1);
        long[] time = {-40};
        List<Annotation> marks = Stream.generate(() -> {
                    time[0] += random.nextBoolean() ? random.nextInt(2000) : random.nextLong(1L << 34);
                    return new Annotation(
                            time[0],
                            AnnotationType.of(random.nextInt(1, 42)),
                            random.nextInt(-128, 128),
                            random.nextInt(256),
                            random.nextInt(-128, 128),
                            "µ(AFIB".substring(random.nextInt(7)));
                })
                .limit(2000)
                .toList();
        AnnotationFile.write(folder.resolve("r.atr"), marks);
        assertThat(AnnotationFile.read(folder.resolve("r.atr"), 360, 1).all()).isEqualTo(marks);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "``|the file is empty",
                "r 2 360;r.dat 16|is cut short",
                "<html>|is a web page",
                "hello world|line 1: not a WFDB header",
                "r 513|over the limit of 512",
                "r 1 fast;r.dat 16|the sampling rate 'fast'",
                "r 1 360;r.dat 16 lots|line 2: the gain 'lots'"
            })
    void aBadHeaderIsNamedWithItsCause(String text, String cause) throws IOException {
        Path header = Files.writeString(folder.resolve("r.hea"), text.replace(';', '\n'));
        assertThatThrownBy(() -> TestData.FILES.open(header))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(header.toString())
                .hasMessageContaining(cause);
    }

    @Test
    void aCutAFlippedAndAMissingSignalFileAreEachReported() throws IOException {
        Path header = Scripted.record(folder, "r", "NNNN").path();
        Path signal = folder.resolve("r.dat");
        byte[] bytes = Files.readAllBytes(signal);
        bytes[100]++;
        Files.write(signal, bytes);
        assertThat(TestData.FILES.open(header).verify(Progress.NONE))
                .singleElement()
                .asString()
                .contains("r.dat", "checksum");
        Files.write(signal, Arrays.copyOf(bytes, 1001));
        assertThat(TestData.FILES.open(header).length()).isEqualTo(500);
        assertThat(TestData.FILES.open(header).warnings())
                .singleElement()
                .asString()
                .contains("r.dat", "expected 1250 frames, found 500");
        Files.delete(signal);
        assertThatThrownBy(() -> TestData.FILES.open(header).digital(0, 0, 1))
                .hasMessageContaining("r.dat: the signal file is missing");
    }

    @Test
    void damagedFilesGiveAResultOrAMessageAndNothingElse() throws IOException {
        Random random = new Random(2);
        Scripted.record(folder, "r", "NVNANN");
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            Path file = folder.resolve(trial % 2 == 0 ? "r.hea" : "r.atr");
            byte[] whole = Files.readAllBytes(file);
            byte[] damaged = Arrays.copyOf(whole, random.nextInt(whole.length / 2, whole.length + 1));
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            Files.write(file, damaged);
            try {
                EcgRecord record = TestData.FILES.open(folder.resolve("r"));
                assertThat(record.annotations("atr").all())
                        .isSortedAccordingTo(Comparator.comparingLong(Annotation::sample));
                assertThat(ContentKey.of(record)).hasSize(64);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith(folder.toString());
                refused++;
            }
            Files.write(file, whole);
        }
        assertThat(refused).isPositive();
    }

    @Test
    void theContentKeySurvivesRenaming() throws IOException {
        String key = ContentKey.of(Scripted.record(folder, "r", "NVN"));
        Files.move(folder.resolve("r.hea"), folder.resolve("other.hea"));
        assertThat(ContentKey.of(TestData.FILES.open(folder.resolve("other")))).isEqualTo(key);
    }

    @Test
    void theContentKeyOfARealRecordNeverChanges() {
        assertThat(ContentKey.of(TestData.record("mitdb/101")))
                .isEqualTo("f103c9a149923359a42dac4d5a140cd821cbab8fb6ac620bd0d2e6f7ce0fa723");
    }
}
