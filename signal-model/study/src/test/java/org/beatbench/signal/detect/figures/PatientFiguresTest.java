package org.beatbench.signal.detect.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatientFiguresTest {
    @TempDir
    Path folder;

    private Findings scored(String name, String reference, String labels) {
        return Scripted.labelled(Scripted.record(folder, name, reference), labels);
    }

    @Test
    void aRunCountsIfItSharesABeatWithARunOfTheOtherSideAndTheMedianRecordIgnoresThePool() {
        Map<String, Double> figures = PatientFigures.of(List.of(
                        scored("a", "NAAANNAAAANNNNNVVVN", "NNSSSNSSNSNSSSNVVVN"),
                        scored("b", "NNNVNN", "NNNVNN"),
                        scored("c", "NNVVNN", "NNVNNN")))
                .stream()
                .collect(Collectors.toMap(Figures.Metric::id, Figures.Metric::ours));
        assertThat(figures)
                .containsEntry("s_run_se", 50.0)
                .containsEntry("s_run_pp", 50.0)
                .containsEntry("v_run_se", 100.0)
                .containsEntry("v_run_pp", 100.0);
        // Record c lies between the others, with an F1 of 8/9 for N and 2/3 for V.
        assertThat(figures.get("median_f1")).isCloseTo(100 * (8.0 / 9 + 2.0 / 3) / 2, within(1e-9));
    }
}
