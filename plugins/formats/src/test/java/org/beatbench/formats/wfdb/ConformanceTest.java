package org.beatbench.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every checkable case of the WFDB conformance set, against the C library's rdsamp and rdann or the headers' checksums.
 */
class ConformanceTest {
    private static EcgRecord open(String name) {
        return TestData.record("wfdb-conformance/sample-data/" + name);
    }

    private static List<String> expected(String name) throws IOException {
        Path file = TestData.path("wfdb-conformance/target-output/" + name);
        try (InputStream in =
                name.endsWith(".gz") ? new GZIPInputStream(Files.newInputStream(file)) : Files.newInputStream(file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    /** The flags are rdsamp's P and H. {@code gap} is what the expected file has for a missing sample. */
    @ParameterizedTest
    @CsvSource({
        "1a,test01_00s,0,0 1 2 3,-,-",
        "1b,a103l,12500,2 0,P,-",
        "1c,a103l,20000,0 1,-,-",
        "1d,3000003_0003,125,1,P,-",
        "1f.gz,binformats,0,0 1 2 3 4 5 6 7 8 9,-,-32768",
        "flac.gz,flacformats,0,0 1 2,-,-32768",
        "2b,100,1,1,-,-",
        "2c,100_3chan,0,0 1 2,P,-",
        "2d,310derive,2,0 1,-,-",
        "2e,311derive,1,0,P,-",
        "3b,s0010_re,5000,13 0 4 8 3,P,-",
        "4a,test01_00s_skewframe,0,0 1 2,-,-",
        "4b,03700181,0,0 1 2,-,-32768",
        "4c,03700181,1000,0 2,P,-",
        "4d,test01_00s_skewframe,0,0 1 2,PH,-",
        "multi-fixed-c,multi-segment/fixed1/v102s,70000,1 0 3,P,-",
        "multi-fixed-d.gz,multi-segment/041s/041s,0,3 2 1,H,-2048",
        "multi-variable-a,multi-segment/s00001/s00001-2896-10-10-00-31,14428365,0 1 2 3,P,-",
        "multi-variable-b,multi-segment/s00001/s00001-2896-10-10-00-31,14428364,0 1 2 3,P,-",
        "multi-variable-d,multi-segment/p000878/p000878-2137-10-26-16-57,3550,0 1,-,-128"
    })
    void samplesEqualThoseOfRdsamp(String output, String name, long first, String leads, String flags, String gap)
            throws IOException {
        EcgRecord record = open(name);
        // The first row of this one lies in a segment that the set lacks.
        int skipped = output.equals("multi-variable-b") ? 1 : 0;
        List<String[]> rows = expected("record-" + output).stream()
                .skip(skipped)
                .map(line -> line.strip().split("\\s+", -1))
                .toList();
        long from = first + skipped;
        String[] columns = leads.split(" ", -1);
        assertThat(rows.get(0)).hasSameSizeAs(columns);
        for (int column = 0; column < columns.length; column++) {
            int lead = Integer.parseInt(columns[column]);
            int[] values = flags.contains("H")
                    ? record.digital(lead, from, from + rows.size())
                    : MultiRate.of(record).means(lead, from, from + rows.size());
            for (int row = 0; row < rows.size(); row++) {
                String cell = rows.get(row)[column];
                double ours = values[row] == EcgRecord.GAP
                        ? Double.NaN
                        : flags.contains("P") ? record.leads().get(lead).physical(values[row]) : values[row];
                if (!(Double.isNaN(ours) ? cell.equals(gap) : Math.abs(ours - Double.parseDouble(cell)) < 1e-8)) {
                    throw new AssertionError("row " + row + " of lead " + lead + " is " + ours + ", not " + cell);
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "mixedsignals,57600",
        "100,650000",
        "310derive_2,1020",
        "310derive_3,1018",
        "311derive_2,1020",
        "311derive_3,1019",
        "311derive_4,1018",
        "p10143,450000",
        "s0010_re,38400",
        "test01_00s_frame,8000",
        "binformats,499",
        "multi-segment/s25047/s25047-2704-05-04-10-44,543240"
    })
    void checksumsHold(String name, long length) {
        EcgRecord record = open(name);
        assertThat(record.warnings()).isEmpty();
        assertThat(record.length()).isEqualTo(length);
        assertThat(record.verify(Progress.NONE)).isEmpty();
    }

    @Test
    void aLongFlacStreamIsReadAnywhere() {
        EcgRecord record = open("flac_3_constant");
        assertThat(record.physical(2, 5_599_990, 5_600_000)).containsOnly(0.375);
        assertThat(record.digital(0, 2_000_000, 2_100_000)).containsOnly(25);
        assertThat(record.verify(Progress.NONE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"100skew,100,1,3", "test01_00s_skew,test01_00s,1,3", "100-no-len,100,1,0", "a103l-no-len,a103l,2,0"})
    void aSkewOrAMissingLengthChangesNothingElse(String name, String plain, int lead, int skew) {
        long length = open(plain).length();
        assertThat(open(name).length()).isEqualTo(length);
        assertThat(open(name).digital(lead, 0, length)).isEqualTo(open(plain).digital(lead, skew, length + skew));
        assertThat(open(name).digital(0, 0, length)).isEqualTo(open(plain).digital(0, 0, length));
    }

    @Test
    void eachSegmentKeepsItsOwnGain() {
        assertThat(open("multi-segment/s25047/s25047-2704-05-04-10-44").physical(1, 25_740, 25_840))
                .isEqualTo(open("multi-segment/s25047/3234460_0001").physical(1, 0, 100));
    }

    @Test
    void anEdfFileEqualsTheWfdbRecordThatWasMadeFromIt() {
        EcgRecord edf = open("test_generator_2.edf");
        EcgRecord wfdb = open("test_generator_2");
        assertThat(wfdb.leads().stream().map(Lead::unit).limit(8)).containsOnly("uV");
        assertThat(edf.rateHz()).isEqualTo(wfdb.rateHz());
        assertThat(edf.start()).isEqualTo(wfdb.start());
        assertThat(edf.leads()).hasSize(11);
        for (int lead = 0; lead < 11; lead++) {
            assertThat(edf.digital(lead, 0, edf.length())).isEqualTo(wfdb.digital(lead, 0, wfdb.length()));
            assertThat(edf.leads().get(lead).gain())
                    .isEqualTo(wfdb.leads().get(lead).gain());
        }
        assertThat(open("test_edfann.edf").annotations("atr").all().get(2))
                .isEqualTo(new Annotation(33_430, AnnotationType.of("\""), 0, 0, 0, "Lights off@@EEG F4-A1"));
    }

    @ParameterizedTest
    @CsvSource({"ann-1,100,atr", "ann-2,12726,anI", "ann-3,1003,atr"})
    void annotationsEqualThoseOfRdann(String output, String name, String annotator) throws IOException {
        assertThat(open(name).annotations(annotator).all().stream()
                        .map(mark -> (mark.sample() + " " + mark.symbol() + " " + mark.subtype() + " " + mark.channel()
                                        + " " + mark.number() + " " + mark.text())
                                .strip()
                                .replaceAll("\\s+", " "))
                        .toList())
                .isEqualTo(expected(output).stream()
                        .map(line -> line.strip().replaceAll("\\s+", " ").split(" ", 2)[1])
                        .toList());
    }

    @Test
    void timesOfEitherResolutionMeanTheSameBeatsAndMayPassThirtyTwoBits() {
        EcgRecord record = open("03700181");
        long[] fine = record.annotations("gqrsh").beatSamples();
        assertThat(Arrays.stream(record.annotations("gqrsl").beatSamples())
                        .filter(beat -> Arrays.stream(fine).anyMatch(other -> Math.abs(other - beat) < 30))
                        .count())
                .isGreaterThan(500);
        assertThat(open("huge").annotations("qrs").beatSamples()).containsExactly(10_000_000_000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n8_evoked_raw_95_F1_R9", "n16", "wave_4", "drive02", "drive02-no-len", "12726"})
    void aHeaderAloneOpensAndSaysWhatIsMissing(String name) {
        assertThat(open(name).leads()).isNotEmpty();
        assertThat(open(name).warnings()).singleElement().asString().endsWith("the signal file is missing");
    }
}
