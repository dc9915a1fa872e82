package org.beatbench.signal.wfdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the output of the WFDB C library's rdsamp and rdann. */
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

    @ParameterizedTest
    @CsvSource({
        "record-1a,test01_00s,0,0 1 2 3,false",
        "record-1b,a103l,12500,2 0,true",
        "record-1c,a103l,20000,0 1,false",
        "record-2b,100,1,1,false",
        "record-2c,100_3chan,0,0 1 2,true",
        "record-3b,s0010_re,5000,13 0 4 8 3,true"
    })
    void samplesEqualThoseOfRdsamp(String output, String name, long from, String leads, boolean physical)
            throws IOException {
        EcgRecord record = open(name);
        List<String[]> rows = expected(output).stream()
                .map(line -> line.strip().split("\\s+", -1))
                .toList();
        String[] columns = leads.split(" ", -1);
        for (int column = 0; column < columns.length; column++) {
            int lead = Integer.parseInt(columns[column]);
            int at = column;
            assertThat(Arrays.stream(record.digital(lead, from, from + rows.size()))
                            .mapToDouble(
                                    value -> physical ? record.leads().get(lead).physical(value) : value)
                            .toArray())
                    .containsExactly(
                            rows.stream()
                                    .mapToDouble(row -> Double.parseDouble(row[at]))
                                    .toArray(),
                            within(1e-8));
        }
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
    void aTimePastThirtyTwoBitsIsRead() {
        assertThat(AnnotationFile.read(TestData.path("wfdb-conformance/sample-data/huge.qrs"), 360)
                        .beatSamples())
                .containsExactly(10_000_000_000L);
    }

    @Test
    void aMissingLengthComesFromTheFile() {
        assertThat(open("100-no-len").length()).isEqualTo(open("100").length());
    }
}
