package org.beatbench.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.ContentKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleRecordsTest {
    @TempDir
    Path folder;

    @Test
    void theyAreShapedLikeTheDatabasesAndSayThatTheyAreSynthetic() {
        List<EcgRecord> records = SampleRecords.write(folder, 1).stream()
                .map(TestData.FILES::open)
                .toList();
        assertThat(records)
                .map(record -> record.leads().size() + " at " + record.rateHz())
                .containsExactly("2 at 360.0", "2 at 250.0", "12 at 257.0");
        assertThat(records)
                .allMatch(record -> record.synthetic()
                        && record.title().contains("synthetic")
                        && record.verify(Progress.NONE).isEmpty());
        assertThat(records.get(0).annotations("atr").all())
                .map(Annotation::symbol)
                .contains("N", "V", "A", "F", "~");
        assertThat(Reference.of(records.get(1)).rhythms()).anyMatch(Rhythm::isAtrialFibrillation);
    }

    @Test
    void theSeedAloneDecides() {
        BiFunction<String, Long, List<String>> keys =
                (name, seed) -> SampleRecords.write(folder.resolve(name), seed).stream()
                        .map(TestData.FILES::open)
                        .map(ContentKey::of)
                        .toList();
        assertThat(keys.apply("a", 5L)).isEqualTo(keys.apply("b", 5L)).doesNotContainAnyElementsOf(keys.apply("c", 6L));
    }
}
