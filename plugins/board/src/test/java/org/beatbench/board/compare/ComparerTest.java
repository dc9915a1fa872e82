package org.beatbench.board.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.beatbench.board.Builds;
import org.beatbench.board.Cable;
import org.beatbench.board.Synthetic;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.link.Board;
import org.beatbench.board.runs.RunBeat;
import org.beatbench.board.runs.RunSummary;
import org.beatbench.board.runs.Side;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparerTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"HOST, 300", "RV32, 12"})
    @Tag(Tier.FIRMWARE)
    void theFirmwareMatchesOnEveryBeatAndDjlDecidesNearlyAllAlike(EmulatedChip target, int count) {
        everyClassifierMatches(Synthetic.ectopy(), target, count);
    }

    /** Only real beats show how often DJL decides otherwise in practice. */
    @Test
    @Tag(Tier.DATABASE)
    void theSameHoldsOnEveryBeatOfARealRecord() {
        everyClassifierMatches(TestData.record("mitdb/208"), EmulatedChip.HOST, 2955);
    }

    static Runner begun(Board board, int count, Findings... records) {
        return Runner.begin(plan(count, records), Builds.STATED, Optional.of(board), Progress.NONE);
    }

    static Runner.Plan plan(int count, Findings... records) {
        return new Runner.Plan(
                Arrays.stream(records)
                        .map(one -> RunPart.of(one, 0, Long.MAX_VALUE, count))
                        .toList(),
                Optional.empty(),
                List.of());
    }

    private static void everyClassifierMatches(EcgRecord record, EmulatedChip target, int count) {
        Path firmware = Builds.strict(target);
        ServiceLoader.load(Detector.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(BeatClassifier.class::isInstance)
                .toList()
                .parallelStream()
                .forEach(detector -> matchesOnEveryBeat(detector, record, target, firmware, count));
    }

    private static void matchesOnEveryBeat(
            Detector detector, EcgRecord record, EmulatedChip target, Path firmware, int count) {
        Findings findings = Builds.findings(detector, record);
        try (Emulator emulator = new Emulator(target, firmware);
                Board board = new Board(emulator.port(), Builds.options(line -> {}));
                Comparer comparer = new Comparer(findings)) {
            Runner runner = begun(board, count, findings);
            runner.go(Optional.of(board), "tester", () -> false, (run, more) -> {});
            RunSummary summary = runner.summary();
            List<RunBeat> beats = summary.beats();
            assertThat(summary.compared()).isEqualTo(count);
            assertThat(summary.mismatches()).isZero();
            assertThat(beats.stream()
                            .filter(beat -> beat.of(Side.DESKTOP)
                                    .filter(djl -> djl.label()
                                            != beat.of(Side.EXPECTED)
                                                    .orElseThrow()
                                                    .label())
                                    .isPresent()))
                    .as(detector.id())
                    .hasSizeLessThanOrEqualTo((count + 99) / 100);
            assertThat(summary.time(0)).isPositive();
            assertThat(summary.verdict()).contains("emulated");
            IntStream.range(0, count)
                    .forEach(i -> assertThat(
                                    beats.get(i).of(Side.BOARD).orElseThrow().score())
                            .isEqualTo(findings.detection().scores().scores()[i]));
            assertThat(comparer.readings(beats.get(9))
                            .orElseThrow()
                            .get(Side.BOARD)
                            .score())
                    .isEqualTo(findings.detection().scores().scores()[9]);
        }
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void aBadLineARebootAndAnUnpluggingCostNoBeatAndSpoilNone() throws Exception {
        List<String> said = new CopyOnWriteArrayList<>();
        Random random = new Random(1);
        AtomicInteger faults = new AtomicInteger();
        try (Cable cable = new Cable(folder, Builds.strict(EmulatedChip.HOST).toString(), "-");
                Board board = new Board(cable.port(), Builds.options(said::add))) {
            cable.spoil(bytes -> random.nextInt(6) > 0 ? bytes : spoilt(bytes, faults.getAndIncrement(), random));
            Runner runner = begun(board, 600, Builds.findings(new MatchedFilter()));
            AtomicInteger reached = new AtomicInteger();
            BooleanSupplier meddling = () -> {
                if (reached.getAndSet(runner.compared()) < runner.compared()) {
                    if (runner.compared() == 200) {
                        assertThatNoException().isThrownBy(() -> cable.reboot("ESP-ROM:esp32s3-20210327\r\n"));
                    } else if (runner.compared() == 400) {
                        cable.unplug();
                    }
                }
                return false;
            };
            CompletableFuture<Void> going = CompletableFuture.runAsync(
                    () -> runner.go(Optional.of(board), "tester", meddling, (run, more) -> {}));
            while (!going.isDone() && said.stream().noneMatch(line -> line.contains("unplugged"))) {
                Thread.sleep(10);
            }
            cable.plug();
            going.join();

            List<RunBeat> beats = runner.summary().beats();
            assertThat(runner.summary().mismatches()).isZero();
            assertThat(runner.run().logbook().repeats()).isGreaterThan(100);
            assertThat(runner.run().logbook().events())
                    .map(event -> event.beats() + event.text().replace(cable.port(), ""))
                    .containsSubsequence(
                            "200: the board rebooted; going on.",
                            "400: the board was unplugged; waiting 20 s for it.",
                            "400: the board is back; going on.");
            assertThat(beats)
                    .extracting(RunBeat::sample)
                    .doesNotHaveDuplicates()
                    .hasSize(600);
            assertThat(faults.get()).isGreaterThan(150);
            assertThat(String.join("\n", said))
                    .contains("ESP-ROM:esp32s3", "the board rebooted", "the board is back", "I (12) a line of the log");
        }
    }

    private static byte[] spoilt(byte[] bytes, int fault, Random random) {
        int at = random.nextInt(bytes.length);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(bytes, 0, at);
        switch (fault % 5) {
            case 0 -> out.write(bytes[at] ^ 1 << random.nextInt(8));
            case 1 -> out.writeBytes(new byte[] {bytes[at], bytes[at]});
            case 2 -> {
                // The whole frame twice, so that an old answer is waiting when the next request goes out.
                out.write(bytes, at, bytes.length - at);
                out.write(bytes, 0, at + 1);
            }
            case 3 -> out.writeBytes("I (12) a line of the log\r\n".getBytes(StandardCharsets.UTF_8));
            default -> {}
        }
        out.write(bytes, at + 1, bytes.length - at - 1);
        return out.toByteArray();
    }
}
