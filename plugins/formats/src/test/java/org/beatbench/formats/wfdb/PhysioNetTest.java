package org.beatbench.formats.wfdb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhysioNetTest {
    @Test
    @Tag(Tier.DATABASE)
    void allMitdbSignalsMatchTheirChecksumsAndTheBeatsAddUp() throws IOException {
        int signals = 0;
        int beats = 0;
        for (EcgRecord record : TestData.records("mitdb")) {
            List<String> lines = Files.readAllLines(record.path());
            for (int lead = 0; lead < record.leads().size(); lead++, signals++) {
                short stated = Short.parseShort(lines.get(1 + lead).split(" ", -1)[6]);
                assertThat((short) Arrays.stream(record.digital(lead, 0, record.length()))
                                .sum())
                        .as(record.name())
                        .isEqualTo(stated);
            }
            assertThat(record.verify(Progress.NONE)).isEmpty();
            beats += record.annotations("atr").beats().size();
        }
        assertThat(signals).isEqualTo(96);
        assertThat(beats).isEqualTo(109_494);
    }

    @ParameterizedTest
    @CsvSource({
        "mitdb,48",
        "afdb,25",
        "afdb/excerpts,14",
        "incartdb,75",
        "incartdb/v1v2,3",
        "svdb,39",
        "ltafdb,42",
        "nstdb,1",
        "qtdb,2"
    })
    @Tag(Tier.DATABASE)
    void everyReferenceFileIsWrittenBackAsItWasRead(String database, int least, @TempDir Path folder)
            throws IOException {
        try (Stream<Path> files = Files.list(TestData.path(database))) {
            List<Path> references =
                    files.filter(file -> file.toString().endsWith(".atr")).toList();
            assertThat(references).hasSizeGreaterThanOrEqualTo(least);
            for (Path file : references) {
                double rateHz = Files.exists(file.resolveSibling(FileNames.nameOf(file) + ".hea"))
                        ? TestData.FILES.open(file).rateHz()
                        : 128;
                AnnotationSet read = AnnotationFile.read(file, rateHz, 1);
                AnnotationFile.write(folder.resolve("copy.atr"), read.all());
                assertThat(read.all()).isNotEmpty();
                assertThat(AnnotationFile.read(folder.resolve("copy.atr"), rateHz, 1))
                        .as(file.toString())
                        .isEqualTo(read);
            }
        }
    }

    @Test
    void incartHasItsPublishedBeatsSomeOfThemBeforeSampleZero() {
        List<EcgRecord> records = TestData.records("incartdb");
        assertThat(records.stream()
                        .mapToInt(record -> record.annotations("atr").beats().size())
                        .sum())
                .isEqualTo(175_907);
        assertThat(records.stream()
                        .filter(record -> record.annotations("atr").all().get(0).sample() < 0)
                        .map(EcgRecord::name))
                .containsExactly("I04", "I17", "I35", "I44", "I57", "I72", "I74");
    }

    @Test
    void afdbIsUncalibratedAndTakesItsBeatsFromQrs() {
        EcgRecord record = TestData.record("afdb/04043");
        assertThat(record.leads()).allMatch(lead -> !lead.calibrated() && lead.gain() == 200);
        assertThat(Reference.of(record).annotator()).isEqualTo("qrs");
        assertThat(Reference.of(record).rhythms()).anyMatch(Rhythm::isAtrialFibrillation);
    }
}
