package org.beatbench.board.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.beatbench.formats.wfdb.GrowingRecord;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleLinesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "512/-3/+7/ 1023 |512 -3 7 1023",
                "Setup done/!/ECG:512,BPM:70/>ecg:498/501 1 0|512 498 501",
                "512/!/nan/x9/600|512 gap gap 600",
                "0/0.25/-.5/1.|0 2500 -5000 10000",
                "8388607/99999999999/1e5/12abc|8388607 gap"
            })
    void theLinesOfSketchesBecomeSamples(String lines, String expected) {
        SampleLines reader = new SampleLines();
        assertThat(Arrays.stream(lines.split("/", -1))
                        .flatMapToInt(line -> reader.read(line).stream())
                        .mapToObj(value -> value == EcgRecord.GAP ? "gap" : Integer.toString(value))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @Test
    void aRecordThatWasNeverClosedOpensWhole(@TempDir Path folder) {
        Path header = folder.resolve("crash.hea");
        try (GrowingRecord growing = new GrowingRecord(
                header, 250, new Lead("ECG", "mV", 340, 512, true), LocalDateTime.of(2026, 3, 1, 14, 30))) {
            growing.append(new int[] {512, 852, EcgRecord.GAP});
            EcgRecord record = TestData.FILES.open(header);
            assertThat(record.signal(0).read(0, record.length())).containsExactly(0, 1, Float.NaN);
            assertThat(record.warnings()).isEmpty();
            assertThatThrownBy(() -> GrowingRecord.requireFree(header)).hasMessageContaining("already");
        }
    }
}
