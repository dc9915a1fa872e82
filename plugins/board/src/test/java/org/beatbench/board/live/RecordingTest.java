package org.beatbench.board.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.beatbench.board.Cable;
import org.beatbench.board.Synthetic;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.BeatCounts;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag(Tier.WAITING)
class RecordingTest {
    @TempDir
    Path folder;

    /** A sketch that greets, and then prints the start of a record as fast as it is read. */
    private String[] sketch(EcgRecord source, int samples) throws IOException {
        Path lines = Files.writeString(
                folder.resolve("lines.txt"),
                "cut\r\nAD8232 ready\r\n"
                        + Arrays.stream(source.digital(0, 0, samples))
                                .mapToObj(value -> value + "\r\n")
                                .collect(Collectors.joining()));
        return new String[] {
            "sh",
            "-c",
            "while [ ! -f \"$0.go\" ]; do sleep 0.05; done; rm \"$0.go\"; cat \"$0\"; exec sleep 600",
            lines.toString()
        };
    }

    private void go() {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS)
                .execute(() -> WholeFile.replace(folder.resolve("lines.txt.go"), "go"));
    }

    private Recording recording(Cable cable, double seconds, LiveTail tail, List<String> events) {
        return new Recording(
                new Recorder.Settings(
                        cable.port(),
                        115_200,
                        360,
                        OptionalDouble.of(200),
                        folder.resolve("out/live.hea"),
                        seconds,
                        Duration.ofSeconds(3)),
                new Setup(
                        new Holter(),
                        BeatSource.Found.by(new Qrs()),
                        OptionalInt.empty(),
                        new MicroEngine(),
                        Optional.empty()),
                Threshold.CARD,
                tail,
                new LiveListener() {},
                events::add);
    }

    @Test
    void whatADevicePrintsIsSavedExactlyAndAnalysedAsItComes() throws IOException {
        EcgRecord source = Synthetic.ectopy();
        try (Cable cable = new Cable(folder, sketch(source, 108_000))) {
            go();
            recording(cable, 300, new LiveTail(360), new ArrayList<>()).run(TestData.FILES, Progress.NONE);
        }
        EcgRecord saved = TestData.FILES.open(folder.resolve("out/live"));
        assertThat(saved.digital(0, 0, saved.length())).isEqualTo(source.digital(0, 0, 108_000));
        BeatCounts counts = BeatCounts.of(
                source.annotations("atr").all(), saved.annotations("det").all(), 360, 0, 107_900, ClassMapping.EC57);
        assertThat(counts.qrs().errors()).isZero();
        assertThat(counts.ventricular().found()).isGreaterThan(20);
        assertThat(counts.ventricular().errors()).isLessThanOrEqualTo(2);
    }

    @Test
    void anUnpluggingLeavesAGapAndOneThatLastsLeavesAWholeRecord() throws Exception {
        List<String> events = new CopyOnWriteArrayList<>();
        LiveTail tail = new LiveTail(360);
        try (Cable cable = new Cable(folder, sketch(Synthetic.ectopy(), 3600))) {
            go();
            CompletableFuture<Void> run = CompletableFuture.runAsync(
                    () -> recording(cable, 999, tail, events).run(TestData.FILES, Progress.NONE));
            await(() -> tail.count() == 3600, run);
            cable.unplug();
            await(() -> !events.isEmpty(), run);
            cable.plug();
            await(() -> events.size() == 2, run);
            long resumed = tail.count();
            go();
            await(() -> tail.count() == resumed + 3600, run);
            cable.unplug();
            assertThatThrownBy(run::join).hasMessageContaining("unplugged");
        }
        EcgRecord saved = TestData.FILES.open(folder.resolve("out/live"));
        int[] values = saved.digital(0, 0, saved.length());
        assertThat(Arrays.stream(values).filter(value -> value != EcgRecord.GAP))
                .hasSize(7200);
        assertThat(values[3600]).isEqualTo(EcgRecord.GAP);
        assertThat(saved.annotations("det").beats()).hasSizeGreaterThan(15);
    }

    private static void await(BooleanSupplier condition, CompletableFuture<Void> run) throws InterruptedException {
        for (int round = 0; !condition.getAsBoolean(); round++) {
            assertThat(run).isNotDone();
            assertThat(round).isLessThan(3000);
            Thread.sleep(10);
        }
    }
}
