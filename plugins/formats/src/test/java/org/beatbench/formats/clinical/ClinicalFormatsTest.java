package org.beatbench.formats.clinical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.beatbench.formats.arrays.ArrayReaderTest;
import org.beatbench.formats.binary.Spool;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Subject;
import org.beatbench.signal.record.file.RecordIdentity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file holds the synthetic signals of {@link ArrayReaderTest}. Those of DICOM were written by pydicom. */
public class ClinicalFormatsTest {
    @TempDir
    Path folder;

    private static ByteBuffer ishneHeader(String mark, int rest) {
        ByteBuffer bytes = ByteBuffer.allocate(522 + 6 + rest).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(mark.getBytes(StandardCharsets.US_ASCII))
                .putInt(10, 6)
                .putInt(14, 120)
                .putInt(18, 522)
                .putInt(22, 528);
        bytes.put(28, "Patient".getBytes(StandardCharsets.US_ASCII))
                .put(68, "Zero".getBytes(StandardCharsets.US_ASCII));
        bytes.put(108, "ID4711".getBytes(StandardCharsets.US_ASCII)).position(128);
        IntStream.of(2, 0, 8, 5, 1953, 2, 1, 2020, 0, 0, 0, 3, 4, 5, 2, 5, 8)
                .forEach(value -> bytes.putShort((short) value));
        return bytes.putShort(206, (short) 5000)
                .putShort(208, (short) 5000)
                .putShort(272, (short) 250)
                .position(528);
    }

    public static Path ishne(Path folder) throws IOException {
        ByteBuffer bytes = ishneHeader("ISHNE1.0", 480);
        for (int at = 0; at < 240; at++) {
            bytes.putShort(at == 2 ? Short.MIN_VALUE : (short) (20 + ArrayReaderTest.signal(at % 2)[at / 2]));
        }
        ByteBuffer beats = ishneHeader("ANN  1.0", 20).putInt(10);
        "NV!X".chars().forEach(letter -> beats.put((byte) letter).put((byte) 0).putShort((short) 20));
        Files.write(folder.resolve("holter.ann"), whole(beats));
        return Files.write(folder.resolve("holter.ecg"), whole(bytes));
    }

    private static byte[] whole(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        return bytes;
    }

    private static String sequence(String code, String value) {
        return "<component><sequence><code code='" + code + "'/><value>" + value + "</value></sequence></component>\n";
    }

    private static String lead(String name, int index) {
        return sequence(
                "MDC_ECG_LEAD_" + name,
                "<origin value='0.1' unit='mV'/><scale value='5' unit='uV'/><digits>"
                        + Arrays.stream(ArrayReaderTest.signal(index))
                                .mapToObj(Decimal::exact)
                                .collect(Collectors.joining(" \n"))
                        + "</digits>");
    }

    public static Path aecg(Path folder) throws IOException {
        String times = sequence("TIME_ABSOLUTE", "<head value='20200102030405.000'/><increment value='4' unit='ms'/>");
        return Files.writeString(folder.resolve("rest.xml"), """
                <?xml version="1.0"?>
                <!-- <html> -->
                <AnnotatedECG xmlns="urn:hl7-org:v3"><trialSubject><id extension="ID4711"/><subjectDemographicPerson>
                <name>Patient Zero</name><administrativeGenderCode code="F"/><birthTime value="19530508"/>
                </subjectDemographicPerson></trialSubject><component><series>
                <component><sequenceSet>%s</sequenceSet></component>
                <derivation><derivedSeries><component><sequenceSet>%s</sequenceSet></component></derivedSeries></derivation>
                </series></component></AnnotatedECG>
                """.formatted(
                        times + lead("I", 0) + lead("AVR", 1), times + lead("V1", 0)));
    }

    private Path file(String name) throws IOException {
        return name.equals("ishne")
                ? ishne(folder)
                : name.equals("aecg") ? aecg(folder) : TestData.fixture(ClinicalFormatsTest.class, name, folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ishne", "aecg", "explicit.dcm", "implicit.dcm", "big-endian.dcm", "deflated.dcm"})
    void eachGivesItsMillivoltsUnderAnyEndingAndNothingThatIdentifiesThePatient(String name) throws IOException {
        EcgRecord record = TestData.FILES.open(Files.move(file(name), folder.resolve("export.txt")));
        assertThat(record.rateHz()).isEqualTo(250);
        assertThat(record.start().text()).isEqualTo("2020-01-02 03:04:05");
        assertThat(record.leads()).extracting(Lead::name).containsExactly("I", "aVR");
        assertThat(record.physical(1, 0, 40))
                .containsExactly(
                        Arrays.stream(ArrayReaderTest.signal(1), 0, 40)
                                .map(value -> 0.1 + 0.005 * value)
                                .toArray(),
                        within(1e-12));
        assertThat(Double.isNaN(record.physical(0, 1, 2)[0])).isEqualTo(!name.equals("aecg"));
        assertThat(record.length()).isEqualTo(120);
        assertThat(record.warnings()).isEmpty();
        assertThat(Subject.of(record.comments())).isEqualTo("66 F");
        for (String copy : List.of("c.hea", "c.edf", "c.csv")) {
            new Conversion(record, folder.resolve(copy), warning -> {}).write(true, Progress.NONE);
            assertThat(Files.readString(folder.resolve(copy), StandardCharsets.ISO_8859_1))
                    .doesNotContain("Zero", "ID4711", "1953");
        }
        assertThat(RecordIdentity.of(TestData.FILES.open(folder.resolve("c.hea")))
                        .matches(RecordIdentity.of(record)))
                .isTrue();
    }

    @Test
    void theBeatsOfAHolterFileAreItsReference() throws IOException {
        ishne(folder);
        EcgRecord record = TestData.FILES.open(folder.resolve("holter.ann"));
        assertThat(record.annotators()).containsExactly("atr");
        assertThat(Reference.of(record).marks().all())
                .extracting(mark -> mark.sample() + mark.symbol())
                .containsExactly("30N", "50V", "90|");
    }

    @Test
    void aDayOfTwelveLeadsIsReadByWindow() throws IOException {
        Path file = Files.write(
                folder.resolve("day.ecg"),
                ishneHeader("ISHNE1.0", 0)
                        .putShort(156, (short) 12)
                        .putShort(272, (short) 1000)
                        .array());
        try (FileChannel sparse = FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            sparse.write(ByteBuffer.wrap(new byte[] {42, 0}), 528 + 24 * 96_400_000L - 2);
        }
        assertThat(TestData.FILES.open(file).digital(11, 96_399_998, 96_400_001))
                .containsExactly(0, 42, EcgRecord.GAP);
    }

    @Test
    void leadsThatWereRecordedOneAfterAnotherKeepTheirTimes() throws IOException {
        EcgRecord record = TestData.FILES.open(file("strips.dcm"));
        assertThat(record.digital(0, 119, 121)).containsExactly((int) ArrayReaderTest.signal(0)[119], EcgRecord.GAP);
        assertThat(record.digital(1, 119, 121)).containsExactly(EcgRecord.GAP, -100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ishne", "explicit.dcm"})
    void aCutFileOpensOnWhatItHolds(String name) throws IOException {
        Path file = file(name);
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 81));
        assertThat(TestData.FILES.open(file).length()).isEqualTo(99);
        assertThat(TestData.FILES.open(file).warnings()).anyMatch(text -> text.contains("cut short"));
    }

    @Test
    void noEntityIsResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "1 2 3 ");
        Path file = aecg(folder);
        Files.writeString(
                file,
                Files.readString(file)
                        .replace(
                                "<!-- <html> -->",
                                "<!DOCTYPE AnnotatedECG [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>")
                        .replace("<digits>", "<digits>&e;"));
        assertThatThrownBy(() -> TestData.FILES.open(file)).hasMessageContainingAll("rest.xml", "uses an entity");
    }

    @Test
    void aFolderStandsForThemAllButNotForItsNotes() throws IOException {
        Files.writeString(folder.resolve("README.txt"), "Exported on 2 January 2020.\n");
        Files.writeString(folder.resolve("index.xml"), "<index/>");
        List<Path> records = List.of(file("explicit.dcm"), file("ishne"), file("aecg"));
        assertThat(TestData.FILES.expand(folder)).isEqualTo(records);
    }

    @Test
    void zeroAsPaddingIsAGapOnlyInALongRunWhateverTheWindow() {
        Spool values = new Spool();
        DoubleStream.of(3, 0, -2, 0, 0, 1, 0, 0, 0, 5, 0).forEach(values::add);
        double[] expected = {3, 0, -2, 0, 0, 1, Double.NaN, Double.NaN, Double.NaN, 5, 0};
        StoredNumbers padded = ZeroPadded.at(6, new StoredNumbers.Spooled(values, 0, 1, values.size()));
        for (int from = 0; from < expected.length; from++) {
            for (int to = from; to <= expected.length; to++) {
                assertThat(padded.read(from, to)).containsExactly(Arrays.copyOfRange(expected, from, to));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "ISO-8859-7", "Shift_JIS"})
    void anAecgIsReadInTheEncodingThatItDeclares(String charset) throws IOException {
        Path file = aecg(folder);
        float[] millivolts = TestData.FILES.open(file).signal(0).read(0, 3);
        Files.writeString(
                file,
                Files.readString(file)
                        .replace("\"1.0\"?>", "\"1.0\" encoding=\"" + charset + "\"?>")
                        .replace("'uV'", "'μV'"),
                Charset.forName(charset));
        assertThat(Files.readString(file, Charset.forName(charset))).contains("μV");
        assertThat(TestData.FILES.open(file).signal(0).read(0, 3)).containsExactly(millivolts);
    }
}
