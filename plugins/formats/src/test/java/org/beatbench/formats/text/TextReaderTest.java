package org.beatbench.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.formats.binary.Spool;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.formats.text.lines.Cells;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextReaderTest {
    @TempDir
    Path folder;

    private EcgRecord open(String text, Double rateHz, String unit) throws IOException {
        return TestData.FILES
                .with(ReadAs.given(new ReadOptions(
                        rateHz == null ? OptionalDouble.empty() : OptionalDouble.of(rateHz),
                        Optional.ofNullable(unit))))
                .open(Files.writeString(folder.resolve("r.csv"), text.replace("¶", "\r\n")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "time,II¶0,0.5¶0.004,-0.25¶0.008,1||",
                "A title¶¶Zeit (ms);II [µV]¶0;500¶4;-250¶;¶8;1000||",
                "t;II¶0,000;0,5¶0,004;-0,25¶0,008;1||",
                "'Elapsed time','II'¶'hh:mm:ss.mmm','mV'¶'0:00.000',0.5¶'0:00.004',-0.25¶'0:00.008',1||",
                "timestamp,ecg_V,note¶2026-03-01T10:00:00.000Z,5e-4,a¶2026-03-01T10:00:00.004Z,-2.5e-4,b¶2026-03-01T10:00:00.008Z,1e-3,c||",
                "`  0.000\t  0.5¶  0.004\t -0.25¶  0.008\t  1`||",
                "Name,Test¶Sample Rate,250 hertz¶Unit,µV¶¶500¶-250¶1000||",
                "0,5¶-0,25¶1,0|250|",
                "sample,II¶0,500¶1,-250¶2,1000|250|uV",
                ",II¶0,0.5¶1,-0.25¶2,1|250|",
                "0.5¶-0.25¶1|250|"
            })
    void everyLayoutGivesTheSameSignal(String text, Double rateHz, String unit) throws IOException {
        EcgRecord record = open(text, rateHz, unit);
        assertThat(record.rateHz()).isEqualTo(250);
        assertThat(record.leads()).hasSize(1);
        assertThat(record.signal(0).read(0, record.length())).containsExactly(0.5f, -0.25f, 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {128, 130, 257, 360, 512, 1000})
    void roundedTimesGiveTheTrueRateAndAJumpIsAGap(double rateHz) throws IOException {
        EcgRecord record = open(
                "time,II\n"
                        + IntStream.range(0, 5000)
                                .filter(i -> i < 1000 || i >= 1100)
                                .mapToObj(i -> Decimal.fixed(i / rateHz, 3) + "," + (i == 7 ? "NaN" : i))
                                .collect(Collectors.joining("\n")),
                null,
                null);
        assertThat(record.rateHz()).isEqualTo(rateHz);
        assertThat(record.length()).isEqualTo(5000);
        assertThat(record.physical(0, 6, 8)).containsExactly(6, Double.NaN);
        assertThat(record.physical(0, 1099, 1101)).containsExactly(Double.NaN, 1100);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "812¶790¶1020",
                "RR (s)¶0.812¶0.79¶1.02",
                "0,812¶0,790¶1,020",
                "time;RR-interval [ms]¶0;812¶0,8;790¶1,6;1020",
                "# list¶812 790 1020 800",
                "RR¶８１２¶790¶1020¶End of session",
                "RR,HR¶812,74¶790,74¶1020,73¶,73",
                "Average,RRData¶74,812¶74,790¶74,1020",
                "HR;R-R Intervall¶74;812¶74;790¶74;1020",
                "interbeat_interval¶---¶812¶790¶1020",
                "beat,RR¶-,-¶1,812¶2,790¶3,1020",
                "time (s),duration¶0.812,812¶1.602,790¶2.622,1020¶3.43,808",
                "[Params]¶Interval=238¶[Trip]¶12¶[HRData]¶812¶790¶1020¶800¶805¶810¶820"
            })
    void listsOfIntervalsBecomeBeats(String text) throws IOException {
        assertThat(Reference.of(open(text, null, null)).marks().beatSamples()).startsWith(0, 812, 1602, 2622);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "I,II¶0.1,0.3¶-0.2,0.1¶0.1,0.2|the rate is unknown",
                "time,II¶0,1¶1,3¶2,2|counts samples or milliseconds",
                "time,II¶0,1¶0.004,x1¶0.008,2¶0.012,2|line 3: 'x1' is not a number",
                "time,II¶0,1¶0.004,1¶0.008,2¶0.002,2¶0.006,2|line 5: the time is missing or does not rise",
                "time;II¶0;995¶4;1,024¶8;990|line 3: '1,024' may be a decimal",
                "RR¶812¶NaN¶800|line 3: an interval is missing",
                "beat,RR¶about 1,812¶2,790¶3,800¶4,810|line 2: 'about 1' is not a number",
                "RR (ms)¶#DIV/0!¶812¶790|line 2: '#DIV/0!' is not a number",
                "RR¶error¶812¶790¶800|line 2: 'error' is not a number",
                "8l2¶790¶800¶810|line 1: '8l2' is not a number",
                "RR (ms)¶about 812¶790¶800¶810|line 2: 'about 812' is not a number",
                "RR (ms)¶\"\"¶790¶800|line 2: an interval is missing",
                "time,II¶0,(0.1)¶0.004,(0.2)¶0.008,(0.1)¶0.012,0.1|line 2: '(0.1)' is not a number",
                "time,II¶0 s,1¶0.004 s,2¶0.008 s,1¶0.012 s,2|line 2: '0 s' is not a number",
                "RR¶812¶790¶lost¶800|line 4: 'lost' is not a number",
                "date,rate,count¶1,300,10|holds one row of numbers",
                "<html>|is a web page"
            })
    void whatIsUnclearIsNamed(String text, String cause) {
        assertThatThrownBy(() -> open(text, null, null)).hasMessageContainingAll("r.csv", cause);
    }

    @Test
    void aConvertersValuesAreNotTakenForIntervals() {
        // Around 960, the steps of this synthetic signal are all plausible intervals in milliseconds.
        float[] millivolts = new Heart(360, 10).sinus(0.2, 10, 0.8).samples;
        String values = IntStream.range(0, millivolts.length)
                .mapToObj(at -> Integer.toString(960 + Math.round(200 * millivolts[at])))
                .collect(Collectors.joining("\n"));
        assertThatThrownBy(() -> open(values, null, null)).hasMessageContaining("the rate is unknown");
    }

    @Test
    void numbersPastTheHeapsShareComeBack() throws IOException {
        Spool spool = new Spool();
        for (int i = 0; i < 5_500_000; i++) {
            spool.add(i);
        }
        assertThat(LongStream.range(0, spool.size())
                        .filter(i -> spool.get(i) == (double) i)
                        .count())
                .isEqualTo(5_500_000);
    }

    @Test
    void aCellIsTheNumberThatJavaParsesToTheLastBit() {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            String digits = Long.toString(random.nextLong(1L << random.nextInt(1, 62)));
            int point = random.nextInt(digits.length() + 1);
            String text = (random.nextBoolean() ? "-" : "") + "0".repeat(random.nextInt(2)) + digits.substring(0, point)
                    + "." + digits.substring(point);

            assertThat(Double.toHexString(Cells.number(round % 2 == 0 ? text : text.replace('.', ','))))
                    .as(text)
                    .isEqualTo(Double.toHexString(Double.parseDouble(text)));
        }
    }
}
