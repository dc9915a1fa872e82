package org.beatbench.formats.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.opening.RecordFiles;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are built byte by byte after NumPy's format description and MathWorks' "MAT-File Format". */
class ArrayBytesTest {
    private static final RecordFiles FILES =
            TestData.FILES.with(ReadAs.given(new ReadOptions(OptionalDouble.of(250), Optional.of("mV"))));
    private static final int FRAMES = 300;

    @TempDir
    Path folder;

    private static double[] noise(long seed, int lowest, int bound) {
        return new Random(seed).ints(FRAMES, lowest, bound).asDoubleStream().toArray();
    }

    private static byte[] npy(int version, String type, boolean fortran, String shape, byte[] values) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + values.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) version)
                .putShort((short) header.length);
        return file.position(version == 1 ? 10 : 12).put(header).put(values).array();
    }

    /** The type is NumPy's, such as {@code <i2}. */
    private static byte[] stored(String type, double... values) {
        int width = type.charAt(2) - '0';
        byte[] bytes = new byte[width * values.length];
        for (int index = 0; index < values.length; index++) {
            long bits = type.endsWith("f8")
                    ? Double.doubleToLongBits(values[index])
                    : type.endsWith("f4") ? Float.floatToIntBits((float) values[index]) : (long) values[index];
            for (int at = 0; at < width; at++) {
                bytes[index * width + (type.startsWith(">") ? width - 1 - at : at)] = (byte) (bits >> (8 * at));
            }
        }
        return bytes;
    }

    private static double[] woven(boolean inTurns, double[] one, double[] other) {
        return IntStream.range(0, 2 * FRAMES)
                .mapToDouble(
                        at -> inTurns ? (at % 2 == 0 ? one : other)[at / 2] : (at < FRAMES ? one : other)[at % FRAMES])
                .toArray();
    }

    private EcgRecord open(String name, byte[] bytes) throws IOException {
        return FILES.open(Files.write(folder.resolve(name), bytes));
    }

    private static void assertLeads(EcgRecord record, double[]... leads) {
        assertThat(record.leads()).hasSize(leads.length);
        for (int lead = 0; lead < leads.length; lead++) {
            assertThat(record.physical(lead, 0, record.length())).containsExactly(leads[lead], within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, |i1, -128, 128",
        "1, |u1, 0, 256",
        "1, <i2, -30000, 30000",
        "2, >i2, -30000, 30000",
        "3, >u2, 0, 65000",
        "1, <i4, -99999, 99999",
        "1, >u4, 0, 99999",
        "1, >i8, -99999, 99999",
        "1, <u8, 0, 99999",
        "1, >f4, -999, 999",
        "1, >f8, -999, 999"
    })
    void everyTypeOfNumberIsReadInItsByteOrder(int version, String type, int lowest, int bound) throws IOException {
        double[] lead = noise(1, lowest, bound);
        assertLeads(open("r.npy", npy(version, type, false, FRAMES + ",", stored(type, lead))), lead);
    }

    @ParameterizedTest
    @CsvSource({"'300, 2', false, true", "'300, 2', true, false", "'2, 300', false, false", "'2, 300', true, true"})
    void timeRunsAlongTheLongerSideInEitherOrder(String shape, boolean fortran, boolean inTurns) throws IOException {
        double[] one = noise(1, -99, 99);
        double[] other = noise(2, -99, 99);
        assertLeads(
                open("r.npy", npy(1, "<i2", fortran, shape, stored("<i2", woven(inTurns, one, other)))), one, other);
    }

    @Test
    void anArrayThatIsCutShortKeepsWhatIsThereWithAWarning() throws IOException {
        double[] lead = noise(1, -99, 99);
        EcgRecord record = open("r.npy", npy(1, "<i2", false, "500,", stored("<i2", lead)));
        assertLeads(record, lead);
        assertThat(record.warnings()).anyMatch(warning -> warning.contains("expected 500 frames, found 300"));
    }

    @ParameterizedTest
    @CsvSource({
        "|O, '300,', Python objects",
        "<f2, '300,', 16-bit floats",
        "<c8, '30,', complex",
        "<i2, '10, 10, 3', no single recording",
        "<i2, '', no array",
        "<i2, x, damaged"
    })
    void anArrayThatIsNoRecordingIsRefused(String type, String shape, String complaint) {
        assertThatThrownBy(() -> open("r.npy", npy(1, type, false, shape, new byte[600])))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("r.npy", complaint);
    }

    private static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** The digits of its kind give the byte order in the thousands, and the precision in the tens. */
    private static byte[] level4(String type, int precision, String name, int columns, double... values) {
        boolean big = type.startsWith(">");
        return joined(
                stored(
                        big ? ">i4" : "<i4",
                        (big ? 1000 : 0) + 10 * precision,
                        (double) values.length / columns,
                        columns,
                        0,
                        name.length() + 1),
                (name + "\0").getBytes(StandardCharsets.US_ASCII),
                stored(type, values));
    }

    @ParameterizedTest
    @CsvSource({"<f8, 0", ">f8, 0", "<f4, 1", ">i4, 2", "<i2, 3", ">u2, 4", "<u1, 5"})
    void aMatrixOfLevelFourIsStoredColumnByColumn(String type, int precision) throws IOException {
        double[] one = noise(1, 0, 256);
        double[] other = noise(2, 0, 256);
        assertLeads(open("r.mat", level4(type, precision, "val", 2, woven(false, one, other))), one, other);
    }

    @Test
    void theRateComesFromAVariableAndAnArrayNamedLikeAnEcgBeatsALongerOne() throws IOException {
        double[] ecg = new Random(1).ints(1000, -99, 99).asDoubleStream().toArray();
        byte[] bytes = joined(
                level4("<f8", 0, "fs", 1, 128),
                level4("<i2", 3, "audio", 1, new double[2000]),
                level4("<i2", 3, "ecg", 1, ecg));
        EcgRecord record = TestData.FILES
                .with(ReadAs.given(new ReadOptions(OptionalDouble.empty(), Optional.of("mV"))))
                .open(Files.write(folder.resolve("r.mat"), bytes));
        assertThat(record.rateHz()).isEqualTo(128);
        assertLeads(record, ecg);
        assertThat(record.warnings()).anyMatch(warning -> warning.contains("audio is left out"));
    }

    private static byte[] tagged(String order, int type, byte[] bytes) {
        return joined(stored(order + "i4", type, bytes.length), bytes, new byte[Math.floorMod(-bytes.length, 8)]);
    }

    /** MATLAB stores an array of doubles, which is class 6, in a smaller type where that loses nothing. */
    @ParameterizedTest
    @ValueSource(strings = {"<", ">"})
    void aMatrixOfLevelFiveIsReadInEitherByteOrder(String order) throws IOException {
        double[] one = noise(1, -999, 999);
        double[] other = noise(2, -999, 999);
        byte[] matrix = joined(
                tagged(order, 6, stored(order + "i4", 6, 0)),
                tagged(order, 5, stored(order + "i4", 2, FRAMES)),
                tagged(order, 1, "signal".getBytes(StandardCharsets.US_ASCII)),
                tagged(order, 3, stored(order + "i2", woven(true, one, other))));
        byte[] header = Arrays.copyOf("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.US_ASCII), 124);
        assertLeads(
                open("r.mat", joined(header, stored(order + "i2", 0x0100, 'M' * 256 + 'I'), tagged(order, 14, matrix))),
                one,
                other);
    }

    @ParameterizedTest
    @CsvSource({
        "curr_sample_rate, true",
        "samplingFrequency, true",
        "sampRate, true",
        "heart_rate, false",
        "orig_sample_rate, false"
    })
    void aRateIsKnownByItsName(String name, boolean known) throws IOException {
        Path file = Files.write(
                folder.resolve("r.mat"),
                joined(level4("<f8", 0, name, 1, 400), level4("<i2", 3, "ecg", 1, noise(1, -99, 99))));

        if (known) {
            assertThat(TestData.FILES.open(file).rateHz()).isEqualTo(400);
        } else {
            assertThatThrownBy(() -> TestData.FILES.open(file)).hasMessageContaining("the rate is unknown");
        }
    }
}
