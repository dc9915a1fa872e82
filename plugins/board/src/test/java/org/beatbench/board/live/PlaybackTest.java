package org.beatbench.board.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.beatbench.board.Builds;
import org.beatbench.board.Cable;
import org.beatbench.board.Synthetic;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.link.Board;
import org.beatbench.detectors.af.WindowAf;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveResult;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlaybackTest {
    private static final LiveListener DEAF = new LiveListener() {};

    @TempDir
    Path folder;

    private static Findings desktop(Detector detector, EcgRecord record) {
        return new Setup(
                        detector,
                        BeatSource.Found.by(new Qrs()),
                        OptionalInt.empty(),
                        new MicroEngine(),
                        Optional.empty())
                .run(record, Progress.NONE)
                .against(Reference.NONE, Threshold.CARD);
    }

    private static LiveComparison play(String port, Findings desktop, double seconds, LiveListener listener) {
        try (Board board = new Board(port, Builds.options(line -> {}))) {
            return new Playback(desktop).play(board, Playback.FASTEST, seconds, listener, Progress.NONE);
        }
    }

    @ParameterizedTest
    @CsvSource({"HOST, 600", "RV32, 300"})
    @Tag(Tier.FIRMWARE)
    void theBoardFindsTheBeatsAndLabelsThemAsTheDesktopDoes(EmulatedChip target, double seconds) {
        assertBoardAndDesktopAgree(target, Synthetic.ectopy(), seconds);
    }

    /** The two beat finders differ only on beats that are hard to find, which synthetic records hardly have. */
    @Test
    @Tag(Tier.DATABASE)
    void theyAgreeAsWellOnRealRecords() {
        assertBoardAndDesktopAgree(EmulatedChip.HOST, TestData.record("mitdb/100"), 9999);
        assertBoardAndDesktopAgree(EmulatedChip.HOST, TestData.record("mitdb/208"), 9999);
        assertBoardAndDesktopAgree(EmulatedChip.RV32, TestData.record("mitdb/208"), 300);
    }

    private static void assertBoardAndDesktopAgree(EmulatedChip target, EcgRecord record, double seconds) {
        try (Emulator emulator = new Emulator(target, Builds.strict(target))) {
            for (Detector detector : List.of(new Autoencoder.Dense(), new MatchedFilter())) {
                LiveComparison run = play(emulator.port(), desktop(detector, record), seconds, DEAF);
                assertThat(run.beats().orElseThrow().sensitivity()).isGreaterThanOrEqualTo(99);
                assertThat(run.beats().orElseThrow().precision()).isGreaterThanOrEqualTo(99);
                assertThat(run.samePercent()).isGreaterThanOrEqualTo(98);
                assertThat(run.differences())
                        .allMatch(difference -> difference.origin() == LiveComparison.Origin.BEAT_DETECTION);
                assertThat(Ranks.median(run.delaysMs())).isBetween(300.0, 1500.0);
            }
        }
    }

    /** At 128 and 250 Hz the firmware resamples up and down, and the sanitisers watch it. */
    @ParameterizedTest
    @ValueSource(ints = {128, 250})
    @Tag(Tier.FIRMWARE)
    void onItsOwnBeatsTheBoardsScoresAreTheDesktops(int rateHz) {
        EcgRecord record = rateHz == 250 ? Synthetic.fibrillation() : Synthetic.repeated(rateHz, 600);
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, Builds.sanitised())) {
            for (BeatClassifier classifier : List.of(
                    new Autoencoder.Dense(),
                    new MatchedFilter(),
                    new WindowAf.Of25(),
                    new WindowAf.Of50(),
                    new WindowAf.Of100())) {
                List<LiveResult> results = new ArrayList<>();
                Detection board = play(emulator.port(), desktop(classifier, record), 300, new LiveListener() {
                            @Override
                            public void result(LiveResult result) {
                                results.add(result);
                            }
                        })
                        .board();
                float[] scores = classifier
                        .score(board.input(), new MicroEngine(), Progress.NONE)
                        .scores();
                assertThat(results).hasSizeGreaterThan(2);
                assertThat(results.stream()
                                .filter(result -> Math.abs(scores[Arrays.binarySearch(board.samples(), result.to())]
                                                - result.score())
                                        > 1e-5))
                        .as(classifier.id())
                        .hasSizeLessThanOrEqualTo(results.size() / 100);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "MODEL|runtime_get_outputs|void __real_runtime_get_outputs(char *); void __wrap_runtime_get_outputs(char *b) { __real_runtime_get_outputs(b); b[0] = -128; b[2] = 127; }",
                "PREPROCESSING|history_at|float __real_history_at(long long); float __wrap_history_at(long long p) { return -__real_history_at(p); }"
            })
    @Tag(Tier.FIRMWARE)
    void aFaultIsTracedToItsStep(LiveComparison.Origin origin, String function, String source) throws IOException {
        Assumptions.assumeTrue(System.getProperty("os.name").equals("Linux"), "only GNU's linker can wrap a function");
        Path firmware = Builds.strict(
                EmulatedChip.HOST,
                "-Wl,--wrap=" + function,
                Files.writeString(folder.resolve("fault.c"), source + "\n").toString());
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, firmware)) {
            // Upside down, only some of the synthetic PVCs get another label, so this takes half an hour of them.
            LiveComparison run =
                    play(emulator.port(), desktop(new MatchedFilter(), Synthetic.repeated(360, 1800)), 1800, DEAF);
            assertThat(run.count(origin))
                    .isGreaterThan(20)
                    .isGreaterThan(run.differences().size() * 8L / 10);
        }
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void aBoardIsFoundAlthoughTheFirstGreetingsAreDamaged() throws IOException {
        AtomicInteger passed = new AtomicInteger();
        try (Cable cable = new Cable(folder, Builds.strict(EmulatedChip.HOST).toString(), "-")) {
            cable.spoil(bytes -> {
                bytes[bytes.length / 2] ^= (byte) (passed.incrementAndGet() <= 10 ? 4 : 0);
                return bytes;
            });
            try (Board board = new Board(cable.port(), Builds.options(line -> {}))) {
                assertThat(board.device().title()).containsIgnoringCase("emulated");
            }
        }
    }

    /** Each try of a request is damaged (d), lost (l) or passed on whole. */
    @Test
    @Tag(Tier.FIRMWARE)
    void damagedFramesDoNotLengthenTheWaitForALostOne() throws IOException {
        String fates = "dddddd.ddddddll.";
        AtomicInteger tries = new AtomicInteger();
        try (Cable cable = new Cable(folder, Builds.strict(EmulatedChip.HOST).toString(), "-")) {
            cable.spoil(bytes -> {
                boolean greeting = bytes.length > 3 && bytes[2] == 1 && bytes[3] == 1;
                char fate = greeting ? fates.charAt(Math.min(tries.getAndIncrement(), fates.length() - 1)) : '.';
                bytes[0] ^= (byte) (fate == 'd' ? 4 : 0);
                return fate == 'l' ? new byte[0] : bytes;
            });
            try (Board board = new Board(cable.port(), Builds.options(line -> {}))) {
                assertThat(board.hello().device()).isEqualTo(board.device());
                assertThat(tries).hasValueGreaterThanOrEqualTo(fates.length());
            }
        }
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void aBadLineChangesNothingAndARebootCostsAFewBeats() throws IOException {
        Findings desktop = desktop(new MatchedFilter(), Synthetic.ectopy());
        try (Cable cable = new Cable(folder, Builds.strict(EmulatedChip.HOST).toString(), "-")) {
            long[] clean = play(cable.port(), desktop, 200, DEAF).board().samples();
            Random random = new Random(1);
            cable.spoil(bytes -> {
                bytes[random.nextInt(bytes.length)] ^= (byte) (random.nextInt(5) == 0 ? 4 : 0);
                return bytes;
            });
            assertThat(play(cable.port(), desktop, 200, DEAF).board().samples()).isEqualTo(clean);
            AtomicInteger packets = new AtomicInteger();
            LiveComparison rebooted = play(cable.port(), desktop, 200, new LiveListener() {
                @Override
                public void samples(float[] millivolts) {
                    assertThatNoException().isThrownBy(() -> {
                        if (packets.incrementAndGet() == 30) {
                            cable.reboot("ESP-ROM\r\n");
                        }
                    });
                }
            });
            assertThat(rebooted.beats().orElseThrow().errors()).isLessThanOrEqualTo(2);
            assertThat(rebooted.board().samples()).isSorted();
        }
    }

    @Test
    @Tag(Tier.FIRMWARE)
    void aDayOfStreamingLeavesMemoryFlat() throws IOException {
        Assumptions.assumeTrue(
                Files.exists(Path.of("/proc/self/statm")), "this system does not tell a process's memory");
        EcgRecord day = Synthetic.repeated(128, 86_400);
        Path firmware = Builds.strict(EmulatedChip.HOST);
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, firmware)) {
            long pid = ProcessHandle.current()
                    .children()
                    .filter(child -> child.info().command().equals(Optional.of(firmware.toString())))
                    .findFirst()
                    .orElseThrow()
                    .pid();
            LiveTail tail = new LiveTail(128);
            List<Long> heaps = new ArrayList<>();
            List<String> pages = new ArrayList<>();
            LiveListener gauge = new LiveListener() {
                @Override
                public void samples(float[] millivolts) {
                    if (tail.count() == 460_000 || tail.count() == 11_000_000) {
                        System.gc();
                        heaps.add(Runtime.getRuntime().totalMemory()
                                - Runtime.getRuntime().freeMemory());
                        pages.add(assertDoesNotThrow(() -> Files.readString(Path.of("/proc/" + pid + "/statm")))
                                .split(" ", 2)[0]);
                    }
                }
            };
            LiveComparison run = play(
                    emulator.port(), desktop(new MatchedFilter(), day), 86_400, LiveListener.all(List.of(tail, gauge)));
            assertThat(run.samePercent()).isGreaterThan(98);
            assertThat(pages.get(1)).isEqualTo(pages.get(0));
            // The findings themselves take 3 MB.
            assertThat(heaps.get(1) - heaps.get(0)).isLessThan(8_000_000);
        }
    }
}
