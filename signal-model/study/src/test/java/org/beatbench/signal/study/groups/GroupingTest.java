package org.beatbench.signal.study.groups;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupingTest {
    private static final String SYMBOLS = "NNNNNVNNNNNNNVNN".repeat(8);

    @TempDir
    Path folder;

    private static Grouping grouping(Findings findings) {
        return new Grouping(findings, new BeatShapes(findings, Progress.NONE));
    }

    private static int[] ventricular() {
        return IntStream.range(0, SYMBOLS.length())
                .filter(beat -> SYMBOLS.charAt(beat) == 'V')
                .toArray();
    }

    @Test
    void shapesThatTheDetectorMissedGetTheirOwnGroup() {
        Grouping grouping =
                grouping(Scripted.labelled(Scripted.record(folder, "r", SYMBOLS), "N".repeat(SYMBOLS.length())));
        assertThat(grouping.groups(2).get(1).members()).isEqualTo(ventricular());
        assertThat(grouping.groups(1).get(0).outliers()).containsExactlyInAnyOrder(ventricular());
        assertThat(grouping.split(grouping.groups(1).get(0)))
                .map(group -> group.members().length)
                .containsExactlyInAnyOrder(16, 112);
        assertThat(grouping.like(5)).containsExactlyInAnyOrder(ventricular());
    }

    @Test
    void groupsHoldEveryBeatOnceAndIgnoreTheReferencesLabels() {
        EcgRecord record = Scripted.record(folder, "r", SYMBOLS);
        String labels = "NNNS".repeat(32);
        List<Group> groups = grouping(Scripted.labelled(record, labels)).groups(6);
        assertThat(groups.stream()
                        .flatMapToInt(group -> Arrays.stream(group.members()))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, 128).toArray());
        assertThat(groups)
                .allSatisfy(group -> assertThat(Arrays.stream(group.members())
                                .map(labels::charAt)
                                .distinct())
                        .hasSize(1));
        AnnotationFile.write(
                folder.resolve("r.atr"),
                record.annotations("atr").all().stream()
                        .map(mark -> Annotation.of(mark.sample(), AnnotationType.of("F")))
                        .toList());
        assertThat(grouping(Scripted.labelled(record, labels)).groups(6))
                .usingRecursiveComparison()
                .isEqualTo(groups);
    }
}
