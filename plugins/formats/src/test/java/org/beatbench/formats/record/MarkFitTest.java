package org.beatbench.formats.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.Lead;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarkFitTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "0,1,''",
        "-0.05,1,''",
        "0.25,1,'do not lie on the QRS complexes, but about 2'",
        "0,1.44,do not lie on the QRS complexes",
        "0,2,19 of 37 beats lie past the end"
    })
    void marksThatAreShiftedOrForAnotherRateAreReported(double shift, double stretch, String said) {
        Heart heart = new Heart(250, 30).sinus(0.7, 30, 0.8);
        Path header = folder.resolve("r.hea");
        new MadeRecord(
                        header,
                        250,
                        7500,
                        List.of(new Lead("II", "mV", 200, 0, true)),
                        List.of(),
                        (lead, sample) -> Math.round(200 * heart.samples[(int) sample]))
                .write(16);
        AnnotationFile.write(
                folder.resolve("r.atr"),
                Arrays.stream(heart.beats())
                        .mapToObj(at -> Annotation.of(Math.round(250 * (at * stretch + shift)), AnnotationType.of("N")))
                        .toList());
        String notices =
                String.join("\n", Reference.of(TestData.FILES.open(header)).notices());
        assertThat(notices).contains(said);
        assertThat(notices.isEmpty()).isEqualTo(said.isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mitdb", "nstdb", "afdb"})
    void noRealReferenceIsDoubted(String database) {
        assertThat(TestData.records(database))
                .flatMap(record -> Reference.of(record).notices())
                .noneMatch(notice -> notice.contains(" lie"));
    }
}
