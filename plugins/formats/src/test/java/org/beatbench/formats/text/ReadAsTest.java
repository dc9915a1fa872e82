package org.beatbench.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadAsTest {
    @TempDir
    Path folder;

    private EcgRecord open(String text, String separator, String firstLine, String rate, String unit)
            throws IOException {
        return TestData.FILES
                .with(ReadAs.typed(separator, firstLine, rate, unit))
                .open(Files.writeString(folder.resolve("r.csv"), text.replace("¶", "\n")));
    }

    private static String words(EcgRecord record) {
        ReadAs readAs = ReadAs.of(record).orElseThrow();
        return readAs.form()
                + readAs.settings().values().stream()
                        .map(setting -> " / " + setting.words())
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "time;II (uV)¶0;5¶0,004;-2¶0,008;1|a table / semicolon, guessed / 2, guessed / 250, from its times / uV, as the file states",
                "Sample rate: 128¶¶0.5¶-0.2¶0.1|a table / none, guessed / 3, guessed / 128, as the file states / mV, guessed",
                "[Params]¶Version=106¶[IntTimes]¶12¶[HRData]¶812¶790¶840|a table from Polar / none, guessed / 6, guessed / ms, guessed",
                "1600000000.0, IBI¶10.8,0.8¶11.7,0.9¶12.5,0.8|a table from Empatica / comma, guessed / 2, guessed / s, guessed",
                "boot¶I (100) ecg: 5¶I (104) ecg: -2¶I (108) ecg: 1¶|a serial monitor's log / 2, guessed / 250, from its times / mV, guessed",
                "[00:00:01.000,000] <inf> app: 5¶[00:00:01.004,000] <inf> app: -2¶[00:00:01.008,000] <inf> app: 1¶|a serial monitor's log / 1, guessed / 250, from its times / mV, guessed"
            })
    void aRecordSaysHowItWasRead(String text, String expected) throws IOException {
        assertThat(words(open(text, "", "", "", ""))).isEqualTo(expected);
    }

    @Test
    void aGivenSeparatorSettlesWhetherACommaPartsTwoNumbers() throws IOException {
        String text = "3,145¶1,250¶2,500¶";
        assertThat(open(text, "", "", "250", "mV").physical(0, 0, 3)).containsExactly(3.145, 1.25, 2.5);
        EcgRecord parted = open(text, "Comma", "", "250", "mV");
        assertThat(parted.physical(1, 0, 3)).containsExactly(145, 250, 500);
        assertThat(words(parted)).startsWith("a table / comma, as given / 1, guessed / 250, as given");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ECG:"})
    void aGivenFirstLineLeavesOutAnyNumberOfLinesAboveIt(String label) throws IOException {
        EcgRecord record = open(
                (label + "99¶").repeat(1000) + label + "5¶" + label + "-2¶" + label + "1¶", "", "1001", "250", "mV");
        assertThat(record.physical(0, 0, record.length())).containsExactly(5, -2, 1);
        assertThat(words(record)).contains("1001, as given");
    }

    @Test
    void skippedRowsOfNumbersNameNoColumn() throws IOException {
        assertThat(open("I (uV),II (uV)¶9,9¶5,1¶-2,3¶1,2¶", "comma", "3", "250", "")
                        .leads())
                .map(Lead::name)
                .containsExactly("I", "II");
        assertThat(open("Recorder¶360,2,12¶0.5,0.1¶-0.2,0.3¶0.1,0.2¶", "", "3", "360", "mV")
                        .leads())
                .map(Lead::name)
                .containsExactly("Signal 0", "Signal 1");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time,II (mV)¶0,5¶0.004,-2¶0.008,1|360|mV|its times give 250 Hz, but the given 360 Hz is used",
                "Sample rate: 128¶¶0.5¶-0.2¶0.1|360|mV|it states 128 Hz, but the given 360 Hz is used",
                "Unit: uV¶¶5¶-2¶1|360|mV|it states uV, but the given mV is used",
                "II (uV)¶5¶-2¶1|360|mV|its columns are in uV, so the given mV is not used",
                "time,II (uV)¶0,5¶0.004,-2¶0.008,1|251|µV|"
            })
    void aSettingThatTheFileContradictsIsWarnedOf(String text, String rate, String unit, String warning)
            throws IOException {
        assertThat(open(text, "", "", rate, unit).warnings())
                .filteredOn(said -> said.contains("the given"))
                .map(said -> said.substring(said.indexOf("r.csv: ") + 7))
                .isEqualTo(Stream.ofNullable(warning).toList());
    }

    @ParameterizedTest
    @CsvSource({
        "colon,'',separator must be",
        "'',0,first line must be",
        "'',x,first line must be",
        "'',9,no numbers from line 9 on"
    })
    void aSettingThatCannotHoldIsRefused(String separator, String firstLine, String cause) {
        assertThatThrownBy(() -> open("5¶-2¶1¶", separator, firstLine, "250", ""))
                .hasMessageContaining(cause);
    }
}
