package org.beatbench.board.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.beatbench.board.Builds;
import org.beatbench.board.Cable;
import org.beatbench.board.Synthetic;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.emulate.Fault;
import org.beatbench.board.link.Board;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.Logbook;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.study.store.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag(Tier.FIRMWARE)
class RunnerTest {
    @TempDir
    Path folder;

    private static Detector dense() {
        return Builds.detectors().stream()
                .filter(one -> one.id().equals("ae-dense"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aRunOverTwoRecordsThatIsResumedFromItsStudyEqualsAnUnbrokenOne() {
        Findings[] records = {Builds.findings(dense()), Builds.findings(dense(), Synthetic.fibrillation())};
        StudyRuns study = new StudyRuns(new Study(folder.resolve("study.sqlite")));
        try (Emulator emulator =
                        new Emulator(EmulatedChip.HOST, Builds.strict(EmulatedChip.HOST, Fault.ROUNDING.option()));
                Board board = new Board(emulator.port(), Builds.options(line -> {}))) {
            Runner whole = ComparerTest.begun(board, 40, records);
            whole.go(Optional.of(board), "tester", () -> false, (run, more) -> {});
            for (int stop : new int[] {39, 40, 41}) {
                Runner first = ComparerTest.begun(board, 40, records);
                first.go(Optional.of(board), "tester", () -> first.compared() == stop, study::add);
                BoardRun saved = study.all().get(0);
                RunSummary part = RunSummary.of(saved, study.beatsOf(saved));
                assertThat(part.verdict()).endsWith("The run is incomplete.");

                Runner second = Runner.resuming(part, ComparerTest.plan(1000, records[1], records[0]));
                second.go(Optional.of(board), "second", () -> false, study::add);

                BoardRun read = study.all().get(0);
                assertThat(read).isEqualTo(second.run());
                assertThat(read.logbook().first())
                        .hasSize(1)
                        .isEqualTo(whole.run().logbook().first());
                assertThat(read.logbook().events())
                        .map(event -> event.beats() + " " + event.text())
                        .containsExactly(
                                stop + " The run was paused.",
                                stop + " The run was resumed by second on " + board.port() + ".");
                assertThat(study.beatsOf(read))
                        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("time")
                        .isEqualTo(whole.summary().beats());
            }
            assertThat(study.all()).hasSize(3);
            study.add(whole.run().with(Logbook.EMPTY.at(new Logbook.Reached(1, 7, true)), Builds.STATED), List.of());
            assertThat(study.all().get(0).logbook().events())
                    .singleElement()
                    .matches(event -> event.beats() == 7 && event.text().contains("broke off"));
            assertThat(whole.summary().mismatches()).isPositive();
            assertThat(whole.run().testedTitle()).contains("deliberate rounding fault");
        }
    }

    @Test
    void aRunGoesOnWithNoOtherRecordThresholdOrFirmware() {
        Findings findings = Builds.findings(dense());
        try (Emulator one = new Emulator(EmulatedChip.HOST, Builds.strict(EmulatedChip.HOST));
                Emulator other =
                        new Emulator(EmulatedChip.HOST, Builds.strict(EmulatedChip.HOST, Fault.ROUNDING.option()));
                Board board = new Board(one.port(), Builds.options(line -> {}));
                Board swapped = new Board(other.port(), Builds.options(line -> {}))) {
            Runner runner = ComparerTest.begun(board, 40, findings);
            Findings stricter = findings.detection().against(Reference.NONE, Threshold.parse("0.5"));

            assertThatThrownBy(() -> Runner.resuming(runner.summary(), ComparerTest.plan(40, stricter)))
                    .hasMessageContaining("only with the settings that it began with");
            assertThatThrownBy(() -> Runner.resuming(
                            runner.summary(),
                            ComparerTest.plan(40, Builds.findings(dense(), Synthetic.fibrillation()))))
                    .hasMessageContaining("is not among these");
            assertThatThrownBy(() -> runner.go(Optional.of(swapped), "tester", () -> false, (run, more) -> {}))
                    .hasMessageContaining("another board or other firmware");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ae-dense", "matched-filter"})
    void theForecastCountsTheBytesThatGoOverTheLine(String id) throws IOException {
        Findings findings = Builds.findings(Builds.detectors().stream()
                .filter(one -> one.id().equals(id))
                .findFirst()
                .orElseThrow());
        AtomicLong bytes = new AtomicLong();
        try (Cable cable = new Cable(folder, Builds.strict(EmulatedChip.HOST).toString(), "-");
                Board board = new Board(cable.port(), Builds.options(line -> {}))) {
            List<RunPart> parts = ComparerTest.plan(500, findings).parts();
            double seconds = Forecast.seconds(parts, board);
            assertThat(Forecast.of(List.of(parts.get(0), parts.get(0), parts.get(0)), board))
                    .contains("At 115,200 baud, 1,500 beats", "921,600 baud");
            cable.spoil(passing -> {
                bytes.addAndGet(passing.length);
                return passing;
            });

            ComparerTest.begun(board, 500, findings).go(Optional.of(board), "tester", () -> false, (run, more) -> {});

            assertThat(seconds).isCloseTo(bytes.get() / 11_520.0, withinPercentage(2));
        }
    }
}
