package org.beatbench.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.file.LeadChoice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One synthetic ECG of 10 s at 250 Hz, in the layouts of devices and sketches. */
class DeviceExportsTest {
    private static final int ROWS = 2500;
    private static final float[] HEART = new Heart(250, 10).sinus(0.5, 10, 0.8).samples;

    /** Five seconds before the midnight of a day whose number could be a month's. */
    private static final LocalDateTime START = LocalDateTime.of(2020, 1, 2, 23, 59, 55);

    @TempDir
    Path folder;

    private static int microvolts(int row) {
        return Math.round(1000 * HEART[row]);
    }

    /** Fills in each name in angle brackets for a row; any other such text is a pattern for its date and time. */
    private static String line(String form, int row) {
        return Pattern.compile("<([^>]+)>").matcher(form).replaceAll(found -> switch (found.group(1)) {
            case "uv" -> Integer.toString(microvolts(row));
            case "uv," -> microvolts(row) + ",000";
            case "mv" -> Decimal.fixed(microvolts(row) / 1000.0, 3);
            case "adc" -> Integer.toString(1000 + microvolts(row));
            case "esc" -> "\u001B";
            case "n" -> Integer.toString(row);
            case "wrap" -> Integer.toString(row % 16);
            case "ms" -> Integer.toString(4 * row);
            case "ns" -> Long.toString(1_577_872_800_000_000_000L + 4_000_000L * row);
            case "late" ->
                START.plusNanos(40_000_000L * (row / 10) + 1_000_000L * (row / 10 * 7 % 9))
                        .toLocalTime()
                        .format(DateTimeFormatter.ofPattern("HH:mm:ss.SSS"));
            case "sway" -> Decimal.fixed(Math.sin(row / 30.0) + Math.sin(row * 1.7) / 9, 3);
            case "rr" -> row % 200 == 125 ? ",75,800" : "";
            case "held" -> Integer.toString(790 + row / 200 * 3 % 17);
            case "status" -> row % 200 == 125 ? "\nBPM: 75" : "";
            default -> START.plusNanos(4_000_000L * row).format(DateTimeFormatter.ofPattern(found.group(1), Locale.US));
        });
    }

    private Path write(String name, String head, IntFunction<String> lines) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, ROWS)
                        .mapToObj(lines)
                        .collect(Collectors.joining("\r\n", head.replace("¶", "\r\n"), "\r\n")));
    }

    private static EcgRecord at250(Path file) {
        return TestData.FILES
                .with(ReadAs.given(new ReadOptions(OptionalDouble.of(250), Optional.empty())))
                .open(file);
    }

    private static int lead(EcgRecord record) {
        return LeadChoice.of(record, OptionalInt.empty()).index();
    }

    private static void assertIsTheHeart(EcgRecord record, String lead) {
        Lead used = record.leads().get(lead(record));
        assertThat(used.name() + " " + used.plainUnit()).isEqualTo(lead);
        assertThat(record.rateHz()).isEqualTo(250);
        int[] digital = record.digital(lead(record), 0, record.length());
        assertThat(Arrays.stream(digital)
                        .map(value -> value - digital[0] + microvolts(0))
                        .toArray())
                .containsExactly(IntStream.range(0, ROWS)
                        .map(DeviceExportsTest::microvolts)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Nom,X¶Fréquence d'échantillonnage,250 hertz¶¶Dérivation,Dérivation I¶Unité,µV¶¶|<uv,>|I uV",
                "名前,X¶サンプルレート,250.000ヘルツ¶¶リード,リードI¶単位,µV¶¶|<uv>|I uV",
                "Имя,X¶Частота,\"250,000 герц\"¶Отведение,Отведение I¶Единица,мкВ¶|\"<uv,>\"|I uV",
                "Namn;X¶Notch filter;150 Hz¶Samplingsfrekvens;250 Hz¶Avledning;Avledning I¶Enhet;µV¶|<uv,>|I uV",
                "# Sampling Rate (Hz):= 250.00¶# Labels:= ECG¶|<adc>|ECG NU",
                "Interval=\t0.004 s¶ChannelTitle=\tFlow\tECG¶|<sway>\t<mv>|ECG mV",
                "# {\"a\": {\"sensor\": [\"EMG\", \"ECG\"], \"column\": [\"nSeq\", \"I1\", \"A1\", \"A2\"], \"sampling rate\": 250, \"resolution\": [4, 1, 10, 10]}}¶# EndOfHeader¶|<wrap>\t0\t<sway>\t<adc>|A2 mV",
                "%OpenBCI Raw EXG Data¶%Sample Rate = 250 Hz¶Sample Index, EXG Channel 0, EXG Channel 1, Accel Channel 0, Timestamp (Formatted)¶|<n>, 0, <uv>, <sway>, <late>|EXG Channel 1 uV",
                "\"sep=\t\"¶S_Timestamp_FormattedUnix_CAL\tS_ECG_Status1\tS_ECG_LA-RA\tS_ECG_LL-RA¶yyyy/mm/dd hh:mm:ss.000\tno_units\tmV\tmV¶|<yyyy/MM/dd HH:mm:ss.SSS>\t128\t<sway>\t<mv>|S_ECG_LL-RA mV",
                "time,ecg,hr,rr,marker¶|<ns>,<mv><rr>|ecg mV",
                "time_ms,RR,value¶|<ms>,<held>,<adc>|value NU",
                "Phone timestamp;sensor timestamp [ns];ecg [uV]¶|<late>;<ns>;<uv>|ecg uV",
                "time (ms),ecg_status,ax,ch2¶|<ms>,1,<sway>,<adc>|ch2 NU",
                "``|<n>,<ms>,<adc>|Signal 0 NU",
                "``|<adc>,<ms>|Signal 0 NU",
                "time,II¶-,mV¶|<MM/dd/yyyy hh:mm:ss.SSS a>,<mv>|II mV",
                "time;II¶----;--¶|<dd.MM.yyyy HH:mm:ss,SSS>;<adc>|II NU",
                "time,II¶|[<HH:mm:ss.SSS dd/MM/yyyy>],<mv>|II mV",
                "time,II¶|<dd-MMM-yyyy HH:mm:ss:SSS>,<mv>|II mV",
                "Date,Time,II¶|<yyyy-MM-dd>,<HH:mm:ss.SSS>,<mv>|II mV",
                "``|<late> -> <adc><status>|Signal 0 NU",
                "``|<late> -> <ms>,<adc>|Signal 0 NU",
                "``|[<yyyy-MM-dd HH:mm:ss.SSS>] ECG:<adc>|ECG NU",
                "I (3) boot: ESP-IDF v5.4¶|<esc>[0;32mI (<ms>) app: raw=<adc><esc>[0m|raw NU",
                "rst:0x1 (POWERON_RESET),boot:0x13¶Sample rate: 250 Hz¶Starting...¶|<adc><status>|Signal 0 NU",
                "Ready¶|<ms>,<adc><status>|Signal 0 NU",
                "``|t:<ms>, min:0, ECG:<adc>|ECG NU",
                "``|{\"time\": <ms>, \"ecg\": <adc>}|ecg NU"
            })
    void theRateTheLeadAndItsUnitComeFromTheFile(String head, String form, String lead) throws IOException {
        for (String name : List.of("r.csv", "r.log")) {
            EcgRecord record = TestData.FILES.open(write(name, head, row -> line(form, row)));
            assertIsTheHeart(record, lead);
            assertThat(record.warnings()).noneMatch(text -> text.matches(".*(jumps|missing|cut short).*"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<adc>",
                "ECG:<adc>",
                "ECG <adc><status>",
                ">ecg:<adc>\n>bpm:75",
                "<wrap> 1 <adc>",
                "0,<adc>,4095"
            })
    void aSketchWithoutTimesIsAskedForItsRateAndIsNoListOfIntervals(String form) throws IOException {
        Path file = write("r.log", "", row -> line(form, row));
        assertThatThrownBy(() -> TestData.FILES.open(file)).hasMessageContaining("the rate is unknown");
        assertIsTheHeart(at250(file), at250(file).leads().get(lead(at250(file))).name() + " NU");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<adc>|!|0",
                "<adc>|Leads off!|700",
                "ECG:<adc>|!|700",
                "ECG:<adc>|ECG:nan|700",
                "<ms>,<adc>|!|700",
                "<ms>,<adc>|<ms>,!|700"
            })
    void linesThatSayThatTheLeadsAreOffAreAGap(String form, String off, int from) throws IOException {
        EcgRecord record = at250(write("r.txt", "", row -> line(row >= from && row < from + 500 ? off : form, row)));
        double[] values = record.physical(0, 0, record.length());
        assertThat(values).hasSize(ROWS);
        assertThat(IntStream.range(0, ROWS)
                        .filter(row -> Double.isNaN(values[row]))
                        .toArray())
                .containsExactly(IntStream.range(from, from + 500).toArray());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<ms>,<adc>|100",
                "<ms>,<adc>|10000,",
                "<ms>,<adc>|10000,10",
                "<adc>|9",
                "<mv>|-",
                "ECG:<adc>|EC",
                "ECG:<adc>|ECG:10"
            })
    void aCutLastLineIsLeftOutWithAWarning(String form, String last) throws IOException {
        Path file = Files.writeString(write("r.txt", "", row -> line(form, row)), last, StandardOpenOption.APPEND);
        assertThat(at250(file).length()).isEqualTo(ROWS);
        assertThat(at250(file).warnings())
                .anyMatch(text -> text.contains("line 2501: the last line, '" + last + "', is cut short"));
    }

    @Test
    void aCounterShowsTheSamplesThatWereLostAndOpenSignalsIsCalibrated() throws IOException {
        EcgRecord record = TestData.FILES.open(write(
                "r.txt",
                "# {\"a\": {\"device\": \"bitalino\", \"sensor\": [\"ECG\"], \"column\": [\"nSeq\", \"A2\"], \"sampling rate\": 250, \"resolution\": [4, 10]}}¶",
                row -> row >= 1000 && row < 1005 ? "" : line("<wrap>\t<adc>", row)));
        assertThat(record.length()).isEqualTo(ROWS);
        assertThat(record.physical(lead(record), 1004, 1006)[0]).isNaN();
        assertThat(record.physical(lead(record), 1005, 1006)[0])
                .isCloseTo(((1000 + microvolts(1005)) / 1024.0 - 0.5) * 3.3 / 1.1, within(1e-12));
    }

    @Test
    void aCellMayHoldARecordingOrAPacket() throws IOException {
        BiFunction<Integer, Integer, String> cell = (from, to) ->
                IntStream.range(from, to).mapToObj(row -> line("<uv>", row)).collect(Collectors.joining(","));
        String recording = "2020-01-01 10:00:00,250,1,\"" + cell.apply(0, ROWS) + "\"\n";
        Path file = Files.writeString(folder.resolve("signal.csv"), "date,frequency,wearposition,signal\n" + recording);
        assertIsTheHeart(TestData.FILES.open(file), "I uV");
        EcgRecord two = TestData.FILES.open(Files.writeString(file, recording, StandardOpenOption.APPEND));
        assertThat(two.physical(0, ROWS, ROWS + 1)[0]).isNaN();
        assertThat(two.warnings()).anyMatch(text -> text.contains("2 separate recordings"));
        assertIsTheHeart(
                TestData.FILES.open(write(
                        "p.csv",
                        "timestamp,ecg¶",
                        row -> row % 20 == 0 ? 4 * row + ",[" + cell.apply(row, row + 20) + "]" : "")),
                "ecg NU");
    }

    @Test
    void aTableWithoutASignalSaysSo() throws IOException {
        assertThat(at250(write("r.csv", "ecg,status¶", row -> line("<wrap>,1", row)))
                        .warnings())
                .anyMatch(text -> text.contains("no column goes up and down"));
    }

    @Test
    void aFirmwaresResultsAreNoCapture() throws IOException {
        assertThat(TestData.FILES.takesOptions(write("r.log", "", row -> line("beat=<n> score=<sway> N", row))))
                .isFalse();
    }

    @Test
    void realSignalsInAConvertersStepsAndRealIntervalsAreToldApart() throws IOException {
        for (String name : List.of("100", "105", "119", "201", "208", "232")) {
            EcgRecord real = TestData.record("mitdb/" + name);
            int[] steps = real.digital(0, 0, 2 * ROWS);
            Path signal = write("s.txt", "", row -> Integer.toString(steps[2 * row] - 600));
            assertThatThrownBy(() -> TestData.FILES.open(signal)).as(name).hasMessageContaining("the rate is unknown");
            long[] beats = Reference.of(real).marks().beatSamples();
            Path list = write(
                    "l.txt",
                    "",
                    row -> row + 1 < beats.length ? Decimal.fixed((beats[row + 1] - beats[row]) / 0.36, 0) : "");
            assertThat(TestData.FILES.open(list).leads()).as(name).isEmpty();
        }
    }
}
