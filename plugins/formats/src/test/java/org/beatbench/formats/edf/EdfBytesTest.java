package org.beatbench.formats.edf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.StartTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are built field by field after Kemp et al. 1992 and Kemp and Olivan 2003. */
class EdfBytesTest {
    @TempDir
    Path folder;

    /** The ranges are the physical minimum and maximum, and then the digital ones. */
    private record Channel(String label, String ranges, int samples) {}

    private static final Channel ECG = new Channel("ECG", "-1 3 -200 600", 4);
    private static final Channel NOTES = new Channel("EDF Annotations", "-1 1 -32768 32767", 32);

    private static String field(Object value, int width) {
        return (value + " ".repeat(width)).substring(0, width);
    }

    private static String header(String kind, int records, Channel... channels) {
        StringBuilder header = new StringBuilder(
                field("0", 8) + field("", 160) + "17.04.0111.25.30" + field(256 * (channels.length + 1), 8)
                        + field(kind, 44) + field(records, 8) + field("0.5", 8) + field(channels.length, 4));
        List<Function<Channel, String>> fields = List.of(
                channel -> field(channel.label, 16),
                channel -> field("", 80),
                channel -> field("mV", 8),
                channel -> range(channel, 0),
                channel -> range(channel, 1),
                channel -> range(channel, 2),
                channel -> range(channel, 3),
                channel -> field("", 80),
                channel -> field(channel.samples, 8),
                channel -> field("", 32));
        fields.forEach(each -> Stream.of(channels).map(each).forEach(header::append));
        return header.toString();
    }

    private static String range(Channel channel, int index) {
        return field(channel.ranges.split(" ", -1)[index], 8);
    }

    private static String samples(int width, int... values) {
        StringBuilder bytes = new StringBuilder();
        IntStream.of(values)
                .forEach(value ->
                        IntStream.range(0, width).forEach(at -> bytes.append((char) ((value >> (8 * at)) & 0xFF))));
        return bytes.toString();
    }

    /** A bar stands for the byte 20, a colon for 21 and a semicolon for 0. */
    private static String notes(String text) {
        return text.replace('|', '\024').replace(':', '\025').replace(';', '\0') + "\0".repeat(64 - text.length());
    }

    private static String patched(String bytes, int at, int width, String value) {
        return bytes.substring(0, at) + field(value, width) + bytes.substring(at + width);
    }

    private static String plain() {
        return header("", 1, ECG) + samples(2, -200, 0, 200, 600);
    }

    private EcgRecord open(String bytes) throws IOException {
        return TestData.FILES.open(Files.writeString(folder.resolve("r.edf"), bytes, StandardCharsets.ISO_8859_1));
    }

    @ParameterizedTest
    @CsvSource({
        "-1 3 -200 600, -1, 0, 1, 3",
        "0 8 -200 600, 0, 2, 4, 8",
        "3 -1 -200 600, 3, 2, 1, -1",
        "'-0,5 1,5 -200 600', -0.5, 0, 0.5, 1.5"
    })
    void theDigitalRangeMapsOntoThePhysicalOne(String ranges, double first, double second, double third, double fourth)
            throws IOException {
        EcgRecord record = open(header("", 1, new Channel("ECG", ranges, 4)) + samples(2, -200, 0, 200, 600));
        assertThat(record.rateHz()).isEqualTo(8);
        assertThat(record.physical(0, 0, 4))
                .containsExactly(new double[] {first, second, third, fourth}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 1 -200 600", "-1 3 5 5", "a b -200 600"})
    void aRangeThatGivesNoScaleLeavesTheLeadUncalibrated(String ranges) throws IOException {
        EcgRecord record = open(header("", 1, new Channel("ECG", ranges, 2)) + samples(2, 7, -7));
        assertThat(record.leads().get(0).calibrated()).isFalse();
        assertThat(record.physical(0, 0, 2)).containsExactly(7, -7);
    }

    @ParameterizedTest
    @CsvSource({
        "17.04.85, '', 1985-04-17",
        "17.04.84, '', 2084-04-17",
        "29.02.00, '', 2000-02-29",
        "02.03.yy, Startdate 02-MAR-2090 X X X, 2090-03-02"
    })
    void yearsRunFrom1985UnlessEdfPlusGivesThemInFull(String date, String recording, LocalDate day) throws IOException {
        assertThat(open(patched(patched(plain(), 168, 8, date), 88, 80, recording))
                        .start())
                .isEqualTo(new StartTime(Optional.of(day), Optional.of(LocalTime.of(11, 25, 30))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void anyWindowOfRandomSamplesComesBackWithGapsOutsideTheRecord(int width) throws IOException {
        Random random = new Random(width);
        int limit = 1 << (8 * width - 1);
        int[][] leads = {
            random.ints(35, 1 - limit, limit).toArray(),
            random.ints(35, 1 - limit, limit).toArray()
        };
        String ranges = "-1 1 " + -limit + " " + (limit - 1);
        StringBuilder file = new StringBuilder(patched(
                header("", 5, new Channel("I", ranges, 7), new Channel("II", ranges, 7)),
                0,
                8,
                width == 2 ? "0" : "\u00FFBIOSEMI"));
        for (int block = 0; block < 10; block++) {
            file.append(samples(width, Arrays.copyOfRange(leads[block % 2], 7 * (block / 2), 7 * (block / 2 + 1))));
        }
        EcgRecord record = open(file.toString());
        for (int round = 0; round < 200; round++) {
            int[] lead = leads[round % 2];
            int from = random.nextInt(45) - 5;
            int to = from + random.nextInt(30);
            assertThat(record.digital(round % 2, from, to))
                    .isEqualTo(IntStream.range(from, to)
                            .map(at -> at < 0 || at >= 35 ? EcgRecord.GAP : lead[at])
                            .toArray());
        }
    }

    @Test
    void aPauseIsAGapAndAnnotationsCountFromTheFirstDataRecord() throws IOException {
        EcgRecord record = open(header("EDF+D", 2, ECG, NOTES)
                + samples(2, 1, 2, 3, 4)
                + notes("+0.25||;+0.5|V|(AFIB|;")
                + samples(2, 5, 6, 7, 8)
                + notes("+1||;+1.25:30|Apnea|;"));
        assertThat(record.digital(0, 0, record.length()))
                .containsExactly(1, 2, 3, 4, EcgRecord.GAP, EcgRecord.GAP, 5, 6, 7, 8);
        assertThat(record.annotations("atr").all())
                .extracting(Annotation::sample, Annotation::symbol, Annotation::text)
                .containsExactly(tuple(2L, "V", ""), tuple(2L, "+", "(AFIB"), tuple(8L, "\"", "Apnea (30 s)"));
    }

    @Test
    void dataRecordsThatOverlapAreRefused() {
        assertThatThrownBy(() -> open(header("EDF+D", 2, ECG, NOTES)
                        + samples(2, 1, 2, 3, 4)
                        + notes("+0||;")
                        + samples(2, 5, 6, 7, 8)
                        + notes("+0.125||;")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("data record 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 3})
    void aRecordingThatWasCutOffKeepsItsWholeDataRecordsWithAWarning(int announced) throws IOException {
        EcgRecord record = open(header("", announced, ECG) + samples(2, 1, 2, 3, 4, 5, 6));
        assertThat(record.digital(0, 0, record.length())).containsExactly(1, 2, 3, 4);
        assertThat(record.warnings()).anyMatch(warning -> warning.contains("found 1"));
    }

    @ParameterizedTest
    @CsvSource({
        "252, 4, 0, signals",
        "252, 4, 513, limit of 512",
        "252, 4, two, number of signals",
        "252, 4, 2, cut short",
        "244, 8, 0, no rate",
        "244, 8, -1, no rate",
        "236, 8, many, number of data records",
        "472, 8, 2.5, no count",
        "472, 8, -4, no count",
        "472, 8, 99999999, 64 MB",
        "472, 8, 5, before its first data record"
    })
    void aFieldThatMakesNoSenseIsNamed(int at, int width, String value, String complaint) {
        assertThatThrownBy(() -> open(patched(plain(), at, width, value)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("r.edf", complaint);
    }
}
