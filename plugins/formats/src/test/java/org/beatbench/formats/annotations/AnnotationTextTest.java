package org.beatbench.formats.annotations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.formats.record.ReadAs;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationTextTest {
    private static final String LISTING =
            "      Time   Sample #  Type  Sub Chan  Num\tAux\r\n    0:00.050       18     +    0    0    0\t(N\r\n    0:00.214       77     N    0    0    0\r\n    0:01.028      370     /    0    1    0\r\n";

    @TempDir
    Path folder;

    private EcgRecord open(String name, double rateHz) throws IOException {
        Files.writeString(
                folder.resolve("100.csv"),
                "'sample #','MLII'\n"
                        + IntStream.range(0, 400).mapToObj(i -> i + ",995\n").collect(Collectors.joining()));
        return TestData.FILES
                .with(ReadAs.given(new ReadOptions(OptionalDouble.of(rateHz), Optional.empty())))
                .open(folder.resolve(name));
    }

    @Test
    void aListingBesideARecordIsItsReferenceAndNoRecord() throws IOException {
        Files.writeString(folder.resolve("100annotations.txt"), LISTING);
        Reference reference = Reference.of(open("100annotations.txt", 360));
        assertThat(reference.marks().all())
                .containsExactly(
                        Annotation.rhythm(18, "(N"),
                        Annotation.of(77, AnnotationType.of("N")),
                        new Annotation(370, AnnotationType.PACED, 0, 1, 0, ""));
        assertThat(reference.notices()).isEmpty();
        Files.writeString(
                folder.resolve("100annotations.txt"), LISTING + "    0:05.025     1809     N    0    0    0\n");
        assertThat(TestData.FILES.open(folder.resolve("100.csv")).rateHz()).isEqualTo(360);
        assertThat(TestData.FILES.expand(folder)).containsExactly(folder.resolve("100.csv"));
        assertThat(Reference.of(open("100.csv", 250)).notices())
                .anyMatch(notice -> notice.contains("by its times the record has 360 Hz"));
    }

    @Test
    void aBrokenLineIsNamed() throws IOException {
        Files.writeString(folder.resolve("100.atr"), LISTING + "    0:01.839      66\n");
        EcgRecord record = open("100.csv", 360);
        assertThatThrownBy(() -> Reference.of(record)).hasMessageContainingAll("100.atr", "line 5");
    }
}
