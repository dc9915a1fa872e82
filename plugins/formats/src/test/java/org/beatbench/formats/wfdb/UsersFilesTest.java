package org.beatbench.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.StartTime;
import org.beatbench.signal.record.file.ContentKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Records as editors, other programs and copies between systems leave them. */
class UsersFilesTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSignal() throws IOException {
        Files.write(folder.resolve("r.dat"), new byte[] {100, 0, 0, -128, -56, 0});
    }

    private EcgRecord open(String header, String charset) throws IOException {
        return TestData.FILES.open(Files.writeString(
                folder.resolve("r.hea"), header.replace("\\r", "\r").replace(';', '\n'), Charset.forName(charset)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "r 1 360 3 2014-05-08 05:05:15;r.dat 16 200|UTF-8",
                "r 1 360 3 05-May-2020;r.dat 16 200/mV|UTF-16",
                "\uFEFFr 1 360 3 25:61:00 2020;r.dat 16 2e2(0)/MV|UTF-16LE",
                "\uFEFFr 1 360/1000(5) 0;r.dat 16x1:0+0 0|UTF-16BE",
                "\uFEFF  R\t1  360,0\\r;;# note;R.DAT 16 0.2/µV 16 0 100 0 0 II|UTF-8",
                "r 1 360.0 3.0\\rC:\\data\\R.dat 16 0,2/µV|ISO-8859-1",
                "r 1 360;/gone/r.dat 16 0.2/μV|UTF-8",
                "old 1 360;old.dat 16 200000/V 12 0 0 0 lead II|UTF-8",
                "r 1 360 # recorded;my file.dat 16 0.2/ÂµV|UTF-8"
            })
    void everySpellingOfAHeaderGivesTheSameMillivolts(String header, String charset) throws IOException {
        EcgRecord record = open(header, charset);
        assertThat(record.rateHz()).isEqualTo(360);
        assertThat(record.signal(0).read(0, record.length())).containsExactly(0.5f, Float.NaN, 1);
        assertThat(record.leads().get(0).calibrated()).isEqualTo(!header.endsWith("+0 0"));
    }

    @ParameterizedTest
    @CsvSource({
        "5:05:15 8/5/2014,2014-05-08 05:05:15",
        "2014-05-08T05:05:15,2014-05-08 05:05:15",
        "05-May-2020,2020-05-05",
        "31:25.5,00:31:25.5",
        "2020,''",
        "31/31/2020 9:00:00,09:00:00"
    })
    void startTimesAreReadWhereTheyMakeSense(String given, String read) {
        assertThat(StartTime.parse(given).text()).isEqualTo(read);
    }

    @Test
    void filesAreFoundInCapitalsAndAfterARenaming() throws IOException {
        String key = ContentKey.of(Scripted.record(folder.resolve("a"), "r", "NVN"));
        for (String ending : List.of("hea", "dat", "atr")) {
            Files.move(folder.resolve("a/r." + ending), folder.resolve("a/my copy." + ending.toUpperCase(Locale.ROOT)));
        }
        EcgRecord record =
                TestData.FILES.open(TestData.FILES.expand(folder.resolve("a")).get(0));
        assertThat(ContentKey.of(record)).isEqualTo(key);
        assertThat(Reference.of(record).marks().beats()).hasSize(3);
    }

    @Test
    void aLeadMayBeAllGap() throws IOException {
        assertThat(open("r 2 360 3;r.dat 16;~ 0", "UTF-8").digital(1, 0, 3)).containsOnly(EcgRecord.GAP);
    }

    @Test
    void aCutAnnotationFileKeepsWhatIsThereAndTextIsRefusedAsOne() throws IOException {
        EcgRecord record = Scripted.record(folder, "r", "NVNN");
        byte[] whole = Files.readAllBytes(folder.resolve("r.atr"));
        Files.write(folder.resolve("r.atr"), Arrays.copyOf(whole, whole.length - 3));
        assertThat(record.annotations("atr").beats()).hasSize(3);
        assertThat(record.annotations("atr").warnings())
                .singleElement()
                .asString()
                .contains("cut short");
        for (byte[] text : List.of(
                Files.readAllBytes(record.path()), "<!DOCTYPE html>\n<p>404".getBytes(StandardCharsets.UTF_16))) {
            Files.write(folder.resolve("r.atr"), text);
            assertThatThrownBy(() -> record.annotations("atr")).hasMessageContaining("such as a header or a web page");
        }
    }

    @ParameterizedTest
    @CsvSource({"r.hea,4", "r.atr, 32"})
    void aFileOverItsLimitIsRefusedUnread(String name, int megabytes) throws IOException {
        Scripted.record(folder, "r", "NN");
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength((megabytes << 20) + 1L);
        }
        assertThatThrownBy(() -> TestData.FILES.open(folder.resolve("r")).annotations("atr"))
                .hasMessageContaining("over the limit of " + megabytes + " MB");
    }

    @ParameterizedTest
    @CsvSource({"8,1,-8", "16,2,-8", "16,2,-0", "24,2,-5", "24,5,-8"})
    void flacEqualsWhatTheReferenceEncoderWasGivenAlsoWhenCut(int bits, int channels, String level) throws Exception {
        TestData.requireProgram("flac");
        Random random = new Random(bits);
        int[] values = IntStream.range(0, 90_000 * channels)
                .map(i -> (int) ((1 << (bits - 2))
                                * (Math.sin(Math.floorDiv(i, channels) / 30.0)
                                        + (i < 50_000 ? 0.5 : 0.002 * (i % channels)) * (random.nextDouble() - 0.5)))
                        & (i > 70_000 * channels ? -4 : -1))
                .toArray();
        byte[] raw = new byte[values.length * bits / 8];
        IntStream.range(0, raw.length).forEach(i -> raw[i] = (byte) (values[i / (bits / 8)] >> (8 * (i % (bits / 8)))));
        Files.write(folder.resolve("raw"), raw);
        assertThat(new ProcessBuilder(
                                ("flac -s -f --force-raw-format --endian=little --sign=signed --sample-rate=96000 "
                                                + level + " --bps=" + bits + " --channels=" + channels
                                                + " raw -o r.dat")
                                        .split(" ", -1))
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        byte[] whole = Files.readAllBytes(folder.resolve("r.dat"));
        for (int kept : List.of(whole.length, whole.length * 2 / 3)) {
            Files.write(folder.resolve("r.dat"), Arrays.copyOf(whole, kept));
            EcgRecord record =
                    open("r " + channels + " 250 90000" + (";r.dat " + (500 + bits)).repeat(channels), "UTF-8");
            assertThat(record.warnings()).hasSize(kept == whole.length ? 0 : 1);
            for (int trial = 0; trial < 20; trial++) {
                int lead = random.nextInt(channels);
                int from = random.nextInt((int) record.length() - 6000);
                assertThat(record.digital(lead, from, from + 6000))
                        .isEqualTo(IntStream.range(from, from + 6000)
                                .map(i -> values[i * channels + lead])
                                .toArray());
            }
        }
    }

    @Test
    void anAnnotationFileWithTooManyMarksIsRefused() throws IOException {
        EcgRecord record = Scripted.record(folder, "r", "NN");
        byte[] marks = new byte[2 * 3_000_001];
        Arrays.fill(marks, (byte) 4);
        Files.write(folder.resolve("r.atr"), marks);

        assertThatThrownBy(() -> record.annotations("atr"))
                .hasMessageContainingAll("r.atr", "limit of 3,000,000 marks");
    }
}
