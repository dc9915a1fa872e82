package org.beatbench.formats.clinical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are built element by element after DICOM PS3.5 and PS3.3 C.10.9, in the implicit little-endian syntax. */
class DicomBytesTest {
    @TempDir
    Path folder;

    private static String number(long value, int width) {
        return IntStream.range(0, width)
                .mapToObj(at -> Character.toString((int) ((value >> (8 * at)) & 0xFF)))
                .collect(Collectors.joining());
    }

    private static String element(int tag, String value) {
        String even = value.length() % 2 == 0 ? value : value + " ";
        return number(tag >>> 16, 2) + number(tag, 2) + number(even.length(), 4) + even;
    }

    private static String sequence(int tag, String... items) {
        return element(
                tag, Stream.of(items).map(item -> element(0xFFFEE000, item)).collect(Collectors.joining()));
    }

    /** A step is 2.5 µV with a correction of 2, and the converter's zero lies at 100 µV. */
    private static String channel(String code) {
        return sequence(0x003A0208, element(0x00080100, code))
                + element(0x003A0210, "2.5")
                + sequence(0x003A0211, element(0x00080100, "uV"))
                + element(0x003A0212, "2")
                + element(0x003A0213, "100");
    }

    private static String group(
            String originality, int offsetMs, String rateHz, String code, String kind, long... samples) {
        int width = kind.endsWith("B") ? 1 : kind.endsWith("S") ? 2 : 4;
        return element(0x00181068, Integer.toString(offsetMs))
                + element(0x003A0004, originality)
                + element(0x003A0005, number(1, 2))
                + element(0x003A0010, number(samples.length, 4))
                + element(0x003A001A, rateHz)
                + sequence(0x003A0200, channel(code))
                + element(0x54001006, kind)
                + element(
                        0x54001010,
                        LongStream.of(samples)
                                .mapToObj(value -> number(value, width))
                                .collect(Collectors.joining()));
    }

    private static String strip(int offsetMs, String code, long... samples) {
        return group("ORIGINAL", offsetMs, "500", code, "SS", samples);
    }

    private static String file(String... groups) {
        return element(0x00080016, "1.2.840.10008.5.1.4.1.1.9.1.1\0")
                + element(0x00080023, "20010417")
                + element(0x00080033, "112530")
                + element(0x00100010, "Doe^Roberta")
                + element(0x00100030, "19500418")
                + element(0x00100040, "F")
                + sequence(0x54000100, groups);
    }

    private EcgRecord open(String bytes) throws IOException {
        return TestData.FILES.open(Files.writeString(folder.resolve("r.dcm"), bytes, StandardCharsets.ISO_8859_1));
    }

    @ParameterizedTest
    @CsvSource({"SB, -100", "UB, 200", "SS, -30000", "US, 60000", "SL, -100000", "UL, 100000"})
    void aSampleIsItsNumberTimesSensitivityAndCorrectionPlusTheBaseline(String kind, long value) throws IOException {
        EcgRecord record = open(file(group("ORIGINAL", 0, "500", "2:2", kind, value, 0)));
        assertThat(record.physical(0, 0, 2)).containsExactly(new double[] {0.005 * value + 0.1, 0.1}, within(1e-9));
        assertThat(record.start().text()).isEqualTo("2001-04-17 11:25:30");
        assertThat(record.comments()).containsExactly("age: 50", "sex: F");
    }

    @ParameterizedTest
    @CsvSource({"2:1, I", "2:3, V1", "5.6.3-9-8, V6", "5.6.3-9-61, III", "2:64, aVF", "2:0, ECG1"})
    void aLeadIsNamedByItsCode(String code, String name) throws IOException {
        assertThat(open(file(strip(0, code, 1))).leads()).map(Lead::name).containsExactly(name);
    }

    @Test
    void stripsLieOnOneTimeAxisAndThoseThatDoNotFitAreLeftOutWithAWarning() throws IOException {
        EcgRecord record = open(file(
                strip(0, "2:1", 1, 2),
                strip(4, "2:2", 3, 4),
                strip(8, "2:1", 5),
                strip(6, "2:2", 9),
                group("ORIGINAL", 0, "250", "2:3", "SS", 9)));
        int gap = EcgRecord.GAP;
        assertThat(record.leads()).map(Lead::name).containsExactly("I", "II");
        assertThat(record.digital(0, 0, record.length())).containsExactly(1, 2, gap, gap, 5);
        assertThat(record.digital(1, 0, record.length())).containsExactly(gap, gap, 3, 4, gap);
        assertThat(record.warnings()).anyMatch(warning -> warning.contains("2 of its 5"));
    }

    @Test
    void aMedianBeatIsReadOnlyIfThereIsNothingElse() throws IOException {
        String median = group("DERIVED", 0, "500", "2:1", "SS", 7);
        assertThat(open(file(median, strip(0, "2:1", 3))).digital(0, 0, 1)).containsExactly(3);
        assertThat(open(file(median)).digital(0, 0, 1)).containsExactly(7);
    }

    @Test
    void aFileThatIsCutShortKeepsItsWholeSamples() throws IOException {
        String whole = file(strip(0, "2:1", 1, 2, 3, 4));
        EcgRecord record = open(whole.substring(0, whole.length() - 3));
        assertThat(record.digital(0, 0, record.length())).containsExactly(1, 2);
        assertThat(record.warnings()).anyMatch(warning -> warning.contains("expected 4 frames, found 2"));
    }

    @Test
    void whatCannotBeReadRightIsRefused() {
        Map.of(
                        file(), "no waveform",
                        file(group("ORIGINAL", 0, "500", "2:1", "MB", 1, 2)), "MB",
                        file(group("ORIGINAL", 0, "fast", "2:1", "SS", 1)), "no rate",
                        file(strip(0, "2:1", 1)
                                        .replace(element(0x003A0005, number(1, 2)), element(0x003A0005, number(2, 2)))),
                                "channels")
                .forEach((bytes, complaint) -> assertThatThrownBy(() -> open(bytes))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContainingAll("r.dcm", complaint));
    }

    @Test
    void noCutPassesForAWholeFile() throws IOException {
        String whole = "\0".repeat(128) + "DICM"
                + file(group("DERIVED", 0, "500", "2:1", "SS", 7), strip(0, "2:1", 1, 2), strip(0, "2:2", 3, 4));

        for (int length = 132; length < whole.length(); length++) {
            try {
                assertThat(open(whole.substring(0, length)).warnings())
                        .as("%d bytes", length)
                        .anyMatch(warning -> warning.contains("cut short"));
            } catch (BadInputException refused) {
                assertThat(refused).hasMessageContainingAll("r.dcm", "cut short");
            }
        }
    }
}
