package org.beatbench.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.convert.Conversion;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tables whose rows are not one sample after the other, or that hold more than samples. The signal is synthetic, at 250
 * Hz.
 */
class TableShapesTest {
    private static final int ROWS = 4000;
    private static final double[] ECG = IntStream.range(0, ROWS)
            .mapToDouble(at ->
                    Math.rint(1000 * Math.exp(-Math.pow((at % 200 - 100) / 3.0, 2)) + 100 * Math.sin(at / 30.0)))
            .toArray();

    @TempDir
    Path folder;

    private EcgRecord open(String above, int rows, IntFunction<String> row) throws IOException {
        return TestData.FILES.open(Files.writeString(
                folder.resolve("r.txt"),
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", above, "\n"))));
    }

    private static String value(int at) {
        return Decimal.exact(ECG[at]);
    }

    private static String seconds(int at) {
        return Decimal.fixed(at / 250.0, 3);
    }

    static Stream<Arguments> layouts() {
        String biopac = "Doe.acq\n4 msec/sample\n2 channels\nRSP\nVolts\nECG100C\nuV\n";
        return Stream.of(
                layout(biopac + "CH1\tCH2\t\n4000\t4000\t\n", at -> at % 7 + "\t" + value(at) + "\t"),
                layout(
                        biopac + "sec,CH1,CH2,\n,4000 samples,4000 samples,\n",
                        at -> seconds(at) + ",1," + value(at) + ","),
                layout(
                        "Interval=\t0.004 s\nExcelDateTime=\t4.5e+004\t05/03/2024 10:59:30.000\nChannelTitle=\tPulse\tECG\nUnitName=\tV\tuV\n",
                        at -> seconds(at) + "\t1\t" + value(at)),
                layout("time,ecg\n", at -> seconds(ROWS - 1 - at) + "," + value(ROWS - 1 - at)),
                layout("time,ecg\n", at -> "0 days 00:00:" + (at < 2500 ? "0" : "") + seconds(at) + "," + value(at)),
                layout("", at -> "[Tue Mar 05 10:59:" + seconds(at + 5000) + " 2024] " + value(at)),
                layout("", at -> "b'" + 4 * at + "," + value(at) + "\\r\\n'"),
                layout("time,I,II\n", at -> seconds(at) + "," + value(at) + ",0"),
                layout(
                        "t,A0,A1\n",
                        at -> seconds(at) + "," + Math.round(8 * (at % 200) * Math.exp(-(at % 200) / 33.0)) + ","
                                + value(at)),
                layout("Name,John Doe\n", at -> seconds(at) + "," + value(at)),
                layout("Sample rate: 250\nPatient: John Doe, DOB 1961-04-12\n", at -> value(at) + ",1"),
                layout("Sample rate,250\nPatient ID,7734219\n", at -> value(at) + ",1"),
                layout(
                        "patient_id,name,dob,time,ecg\n",
                        at -> "7734219,John Doe,19610412," + seconds(at) + "," + value(at)),
                layout("time,ecg\n", at -> seconds(at) + "," + value(at) + (at == 90 ? "\nLogged for John Doe" : "")));
    }

    private static Arguments layout(String above, IntFunction<String> row) {
        return Arguments.of(above, row);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachGivesTheSignalAndACopyWithoutThePatient(String above, IntFunction<String> row) throws IOException {
        EcgRecord record = open(above, ROWS, row);
        assertThat(record.rateHz()).isEqualTo(250);
        assertThat(record.physical(LeadChoice.preferred(record), 0, record.length()))
                .containsExactly(ECG, within(0.0));
        new Conversion(record, folder.resolve("copy.hea"), warning -> {}).writeAsImport(Progress.NONE);
        assertThat(folder.resolve("copy.hea")).content().doesNotContain("Doe", "1961", "7734219");
    }

    @Test
    void aPacketInEachRowIsOneSignalButTwelveLeadsAreNot() throws IOException {
        String names = IntStream.range(0, 16)
                .mapToObj(at -> ",sample" + at)
                .collect(Collectors.joining("", "Timestamp", "\n"));
        EcgRecord packets = open(
                names,
                ROWS / 16,
                row -> (1234567 + 64 * row)
                        + IntStream.range(0, 16)
                                .mapToObj(at -> "," + value(16 * row + at))
                                .collect(Collectors.joining()));
        assertThat(packets.rateHz()).isEqualTo(250);
        assertThat(packets.physical(0, 5, ROWS - 3)).containsExactly(Arrays.copyOfRange(ECG, 5, ROWS - 3), within(0.0));
        EcgRecord leads = open(
                "",
                ROWS,
                row -> seconds(row)
                        + IntStream.range(0, 12)
                                .mapToObj(at -> "," + Decimal.fixed(ECG[row] * (1 + at / 100.0), 2))
                                .collect(Collectors.joining()));
        assertThat(leads.leads()).hasSize(12);
    }

    @Test
    void channelsThatTakeTurnsAreNotInterleaved() {
        assertThatThrownBy(() -> open(
                        "time,lead,value\n",
                        ROWS,
                        at -> seconds(at / 2) + (at % 2 == 0 ? ",II," : ",V5,") + value(at / 2)))
                .hasMessageContaining("take turns");
    }

    @Test
    void aRateThatChangesIsRefusedAndOneThatWandersIsSaid() throws IOException {
        assertThatThrownBy(() -> open(
                        "time (ms),ecg\n", 3 * ROWS, at -> (4 * at + Math.max(0, at - 6000)) + "," + value(at % ROWS)))
                .hasMessageContaining("near line 6002 the rate of its times changes, between 200 and 250 Hz");
        assertThat(open(
                                "time (us),ecg\n",
                                3 * ROWS,
                                at -> (4000 * at + 300 * Math.max(0, at - 6000)) + "," + value(at % ROWS))
                        .warnings())
                .anyMatch(text -> text.contains("between 233 and 250 Hz, so heart rates may be off by up to 4%"));
    }

    @Test
    void aTinyEcgWithoutAUnitIsInVoltsAndSoIsOneThatALogCallsSo() throws IOException {
        assertThat(open("time,ecg\n", ROWS, at -> seconds(at) + "," + Decimal.fixed(ECG[at] / 1e6, 6))
                        .leads()
                        .get(0)
                        .unit())
                .isEqualTo("V");
        open("", ROWS, at -> "Time: " + 4 * at + " ms, ECG Value: " + value(at) + " V");
        assertThat(TextReader.holdsNumbers(folder.resolve("r.txt"))).isTrue();
    }

    /** Intervals of 700 and 900 ms take turns, and those from 100 to 109 are lost. */
    @ParameterizedTest
    @CsvSource({"1,0", "0,0", "1,900"})
    void lostIntervalsAreUnreadableTimeWhereTheTimesShowThem(int own, int lateMs) throws IOException {
        IntUnaryOperator beatMs = beat -> 800 * beat - 100 * (beat % 2);
        Random random = new Random(1);
        EcgRecord record = open("time (ms),RR (ms)\n", 290, row -> {
            int beat = row < 100 ? row : row + 10;
            return (beatMs.applyAsInt(beat + own) + random.nextInt(lateMs + 1)) + ","
                    + (beatMs.applyAsInt(beat + 1) - beatMs.applyAsInt(beat));
        });
        List<Annotation> marks = Reference.of(record).marks().all();
        assertThat(marks.get(marks.size() - 1).sample()).isCloseTo(beatMs.applyAsInt(300), within((long) lateMs));
        assertThat(marks.subList(100, 104)).extracting(Annotation::symbol).containsExactly("N", "~", "~", "N");
        assertThat(record.warnings()).singleElement().asString().contains("intervals are missing", "line 102");
    }

    @Test
    void whatIsCalledRrAndIsNoListOfIntervalsIsSaid() throws IOException {
        assertThatThrownBy(() -> open("time,HR,RR\n", 600, at -> at + ",72," + (14 + at % 3)))
                .hasMessageContaining("respiratory rate");
        assertThatThrownBy(() -> open("RR (s)\n", 100, at -> seconds(200 * (at + 1))))
                .hasMessageContaining("times of beats");
        assertThat(open("time (s),RR (ms)\n", 600, at -> at + "," + (600 + at % 3))
                        .warnings())
                .anyMatch(text -> text.contains("may not be successive beats"));
    }
}
