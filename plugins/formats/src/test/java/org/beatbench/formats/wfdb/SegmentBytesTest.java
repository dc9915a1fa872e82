package org.beatbench.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The records are written by hand after WFDB's header(5). */
class SegmentBytesTest {
    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text, StandardCharsets.ISO_8859_1);
    }

    private void writeBytes(String name, int... bytes) throws IOException {
        write(name, new String(bytes, 0, bytes.length));
    }

    /**
     * The first segment has V1 before II. The second has II alone, in microvolts. Format 80 adds 128 to each sample.
     */
    @BeforeEach
    void writeSegments() throws IOException {
        write("layout.hea", "layout 2 250 0\n~ 0 100/mV 8 0 0 0 0 II\n~ 0 100/mV 8 0 0 0 0 V1\n");
        write("a.hea", "a 2 250 2\na.dat 80 10/mV 8 0 10 30 0 V1\na.dat 80 20/mV 8 0 20 0 0 II\n");
        writeBytes("a.dat", 138, 148, 148, 108);
        write("b.hea", "b 1 250 2\nb.dat 80 0.1/uV 8 0 50 75 0 II\n");
        writeBytes("b.dat", 178, 153);
    }

    private EcgRecord open(String header) throws IOException {
        write("r.hea", header);
        return TestData.FILES.open(folder.resolve("r.hea"));
    }

    @Test
    void leadsAreJoinedByNameOnTheLayoutsScaleAndWhatASegmentLacksIsAGap() throws IOException {
        EcgRecord record = open("r/4 2 250 5\nlayout 0\na 2\n~ 1\nb 2\n");
        assertThat(record.signal(0).read(0, 5)).containsExactly(1, -1, Float.NaN, 0.5f, 0.25f);
        assertThat(record.digital(1, 0, 5)).containsExactly(100, 200, EcgRecord.GAP, EcgRecord.GAP, EcgRecord.GAP);
        assertThat(record.warnings()).isEmpty();
        assertThat(record.verify(Progress.NONE)).isEmpty();
    }

    @Test
    void aSegmentThatIsMissingOrHasAnotherRateIsAGapThatShiftsNothing() throws IOException {
        write("slow.hea", "slow 1 125 2\nb.dat 80 10/mV 8 0 50 75 0 II\n");
        EcgRecord record = open("r/4 2 250 5\nlayout 0\nlost 1\nslow 2\nb 2\n");
        assertThat(record.signal(0).read(0, 5)).containsExactly(Float.NaN, Float.NaN, Float.NaN, 0.5f, 0.25f);
        assertThat(record.warnings())
                .anyMatch(warning -> warning.contains("lost"))
                .anyMatch(warning -> warning.contains("slow"));
    }

    @Test
    void aHeaderThatIsCutShortGivesTheSegmentsThatItStillNames() throws IOException {
        EcgRecord record = open("r/3 2 250 4\nlayout 0\na 2\n");
        assertThat(record.length()).isEqualTo(2);
        assertThat(record.warnings()).anyMatch(warning -> warning.contains("cut short"));
    }

    @Test
    void aChangedSampleInAnySegmentFailsItsChecksum() throws IOException {
        writeBytes("b.dat", 178, 154);
        assertThat(open("r/3 2 250 4\nlayout 0\na 2\nb 2\n").verify(Progress.NONE))
                .singleElement()
                .asString()
                .contains("b.dat");
    }
}
