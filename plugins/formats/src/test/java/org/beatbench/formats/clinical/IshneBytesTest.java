package org.beatbench.formats.clinical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.StartTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are built byte by byte after Badilini 1998. */
class IshneBytesTest {
    @TempDir
    Path folder;

    private static ByteBuffer header(String mark, int rest) {
        return ByteBuffer.allocate(522 + 6 + rest)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(mark.getBytes(StandardCharsets.US_ASCII))
                .putInt(10, 6)
                .putInt(18, 522)
                .putInt(22, 528);
    }

    private static void put(ByteBuffer file, int at, int... values) {
        IntStream.range(0, values.length).forEach(index -> file.putShort(at + 2 * index, (short) values[index]));
    }

    /** It has three frames at 200 Hz, of lead II in steps of 2,500 nV and of V5 in steps of 10,000 nV. */
    private static ByteBuffer holter() {
        ByteBuffer file = header("ISHNE1.0", 12).putInt(14, 3).put(28, "Roberta".getBytes(StandardCharsets.US_ASCII));
        put(file, 128, 2, 0, 18, 4, 1950, 17, 4, 2001);
        put(file, 150, 23, 59, 58, 2, 6, 15);
        put(file, 206, 2500, 10_000);
        put(file, 272, 200);
        put(file, 528, 400, 100, -200, Short.MIN_VALUE, 0, -300);
        return file;
    }

    private static byte[] bytes(ByteBuffer file) {
        byte[] bytes = new byte[file.capacity()];
        file.get(0, bytes);
        return bytes;
    }

    private EcgRecord open(ByteBuffer file) throws IOException {
        return TestData.FILES.open(Files.write(folder.resolve("r.ecg"), bytes(file)));
    }

    @Test
    void theHeaderGivesTheLeadsAndTheStartAndOfThePatientOnlyAgeAndSex() throws IOException {
        EcgRecord record = open(holter());
        assertThat(record.leads()).map(Lead::name).containsExactly("II", "V5");
        assertThat(record.rateHz()).isEqualTo(200);
        assertThat(record.physical(0, 0, 3)).containsExactly(1, -0.5, 0);
        assertThat(record.physical(1, 0, 3)).containsExactly(1, Double.NaN, -3);
        assertThat(record.start().text()).isEqualTo("2001-04-17 23:59:58");
        assertThat(record.comments()).containsExactly("age: 50", "sex: F");
        assertThat(record.warnings()).isEmpty();
    }

    @Test
    void minusNineMeansThatAFieldIsUnknown() throws IOException {
        ByteBuffer file = holter();
        IntStream.of(128, 138, 150, 158, 206).forEach(at -> put(file, at, -9));
        EcgRecord record = open(file);
        assertThat(record.start()).isEqualTo(StartTime.UNKNOWN);
        assertThat(record.comments()).isEmpty();
        assertThat(record.leads()).map(Lead::calibrated).containsExactly(false, true);
        assertThat(record.physical(0, 0, 3)).containsExactly(400, -200, 0);
    }

    @ParameterizedTest
    @CsvSource({"0, ''", "6, ''", "7, cut short", "2, longer"})
    void theSizeMayCountFramesOrSamplesAndAnyOtherGetsAWarning(int size, String warning) throws IOException {
        EcgRecord record = open(holter().putInt(14, size));
        assertThat(record.length()).isEqualTo(3);
        assertThat(record.warnings()).hasSize(warning.isEmpty() ? 0 : 1).allMatch(text -> text.contains(warning));
    }

    @ParameterizedTest
    @CsvSource({
        "156, 0, 0 leads",
        "156, 13, 13 leads",
        "22, 521, byte 521",
        "22, 541, byte 541",
        "22, 540, no samples",
        "272, 0, no rate"
    })
    void aFieldThatMakesNoSenseIsNamed(int at, short value, String complaint) {
        assertThatThrownBy(() -> open(holter().putShort(at, value)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("r.ecg", complaint);
    }

    @Test
    void beatsAddUpTheirUnsignedDistancesAcrossATimeout() throws IOException {
        ByteBuffer beats = header("ANN  1.0", 20).putInt(528, 100);
        put(beats, 532, 'N', 0, 'V', 40_000, '!', 65_535, 'P', 5);
        Files.write(folder.resolve("r.ann"), bytes(beats));
        ByteBuffer file = ByteBuffer.allocate(528 + 4 * 110_000)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes(holter()));
        assertThat(open(file).annotations("atr").all())
                .extracting(Annotation::sample, Annotation::symbol)
                .containsExactly(tuple(100L, "N"), tuple(40_100L, "V"), tuple(105_640L, "/"));
    }
}
