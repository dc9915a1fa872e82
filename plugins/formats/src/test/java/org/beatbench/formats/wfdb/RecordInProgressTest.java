package org.beatbench.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.file.RecordIdentity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordInProgressTest {
    private static final LocalDateTime START = LocalDateTime.of(2026, 3, 1, 23, 5, 9);
    private static final Lead LEAD = new Lead("ECG", "mV", 500, 100, true);

    @TempDir
    Path folder;

    @Test
    void itIsWholeAfterEveryAppendAndStaysTheSameRecord() throws IOException {
        Path header = folder.resolve("new/r.hea");
        RecordIdentity early;
        try (GrowingRecord growing = new GrowingRecord(header, 2, LEAD, START)) {
            growing.append(new int[] {600, EcgRecord.GAP, -400});
            EcgRecord open = TestData.FILES.open(header);
            assertThat(open.physical(0, 0, open.length())).containsExactly(1, Double.NaN, -1);
            // A recording is recognised by its first samples, so it needs a few dozen.
            growing.append(new int[46]);
            early = RecordIdentity.of(TestData.FILES.open(header));
            growing.append(new int[] {0x01020304});
        }
        assertThat(Files.readAllLines(header)).startsWith("r 1 2 50 23:05:09 01/03/2026", "r.dat 32 500(100)/mV 32 0");
        assertThat(Files.readAllBytes(folder.resolve("new/r.dat")))
                .hasSize(4 * 50)
                .endsWith(4, 3, 2, 1);
        assertThat(early.matches(RecordIdentity.of(TestData.FILES.open(header))))
                .isTrue();
    }

    @Test
    void aGuessedGainIsNotPassedOffAsACalibration() {
        try (GrowingRecord growing =
                new GrowingRecord(folder.resolve("r.hea"), 250, new Lead("ECG", "mV", 200, 0, false), START)) {
            growing.append(new int[] {1});
        }
        assertThat(TestData.FILES.open(folder.resolve("r.hea")).leads())
                .map(Lead::calibrated)
                .containsExactly(false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"r.hea", "r.dat", "r.det"})
    void itReplacesNoFileOfAnEarlierRecord(String name) throws IOException {
        Path earlier = Files.writeString(folder.resolve(name), "earlier");
        assertThatThrownBy(() -> new GrowingRecord(folder.resolve("r.hea"), 250, LEAD, START))
                .isInstanceOf(BadInputException.class);
        assertThat(earlier).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly(name);
    }
}
