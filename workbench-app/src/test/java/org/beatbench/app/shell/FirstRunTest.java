package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Synthetic;
import org.beatbench.app.device.board.Connection;
import org.beatbench.app.device.board.Runs;
import org.beatbench.app.device.live.LiveRun;
import org.beatbench.app.session.OpenRecord;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.util.WaitForAsyncUtils;

/** What lab staff meet when they plug in a device: another board than before, or firmware that is not ours. */
@Tag(Tier.WINDOW)
class FirstRunTest {
    @TempDir
    Path home;

    /** A sketch on a pseudo-terminal that prints samples from 500 to 549, with a status line among them. */
    private static final class Sketch implements AutoCloseable {
        private final Process socat;
        private final Path port;

        Sketch(Path folder) throws Exception {
            TestData.requireProgram("socat");
            port = folder.resolve("port");
            socat = new ProcessBuilder("socat", "PTY,raw,echo=0,link=" + port, "STDIO")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            WaitForAsyncUtils.waitFor(30, TimeUnit.SECONDS, () -> Files.exists(port));
            new Thread(this::print).start();
        }

        private void print() {
            try (Writer out = socat.outputWriter(StandardCharsets.UTF_8)) {
                for (int sample = 0; socat.isAlive(); sample++) {
                    out.write((500 + sample % 50) + (sample % 40 == 0 ? "\r\nBPM: 72\r\n" : "\r\n"));
                    out.flush();
                    Thread.sleep(4);
                }
            } catch (IOException | InterruptedException unplugged) {
                socat.destroy();
            }
        }

        @Override
        public void close() {
            socat.destroy();
        }
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> Bench.onFx(condition));
    }

    @Test
    void resumingOnAnotherBoardMakesARunOfItsOwn() throws Exception {
        TestData.requireProgram("cc");
        try (Emulator small = Emulator.start(EmulatedChip.HOST, home, OptionalInt.of(230_000), Optional.empty());
                Bench bench = new Bench(home, Synthetic.ectopy())) {
            Runs runs = bench.parts.device().runs();
            Connection connection = bench.parts.device().connection();
            bench.choose("matched-filter").keys(KeyCode.F8).click("#board-emulate");
            bench.run(() -> {
                runs.start(0, 36_000);
                runs.pause();
            });
            int left = Bench.onFx(() -> runs.shown().leftProperty().get());
            bench.run(() -> {
                connection.portProperty().set(small.port());
                connection.connect();
            });
            bench.run(runs::resume);
            assertThat(bench.notices()).anyMatch(text -> text.contains("another board or other firmware"));
            assertThat(Bench.onFx(() -> runs.shown().beats().size()))
                    .isPositive()
                    .isEqualTo(left);
        }
    }

    @Test
    void connectingIsCancelledAndOtherFirmwareIsRecordedFromWithoutItsStatusLines() throws Exception {
        try (Sketch sketch = new Sketch(home);
                Bench bench = new Bench(home, Synthetic.ectopy())) {
            Connection connection = bench.parts.device().connection();
            LiveRun live = bench.parts.device().live();
            bench.keys(KeyCode.F8).interact(() -> {
                connection.portProperty().set(sketch.port.toString());
                connection.connect();
                bench.lookup("#board-connect").queryButton().fire();
            });
            assertThat(bench.settle().notices()).noneMatch(text -> text.contains("firmware"));
            assertThat(Bench.onFx(() -> connection.busyProperty().get())).isFalse();

            bench.click("#board-connect");
            await(() -> bench.lookup("Record from it…").tryQuery().isPresent());
            bench.click("Record from it…").interact(() -> {
                live.recorderFields().get(2).set("250");
                live.record();
            });
            await(() -> !bench.parts
                    .shared()
                    .session()
                    .current()
                    .orElseThrow()
                    .record()
                    .name()
                    .equals("synthetic-ectopy"));
            OpenRecord early =
                    Bench.onFx(() -> bench.parts.shared().session().current().orElseThrow());
            await(() -> {
                live.paper().update();
                return bench.parts
                                .shared()
                                .session()
                                .current()
                                .orElseThrow()
                                .record()
                                .length()
                        > early.record().length();
            });
            bench.run(live::stop);
            await(() -> bench.parts.shared().notices().shown().stream()
                    .anyMatch(notice -> notice.text().contains("is saved as")));
            bench.settle();
            OpenRecord whole =
                    Bench.onFx(() -> bench.parts.shared().session().current().orElseThrow());
            assertThat(whole.key()).isNotEqualTo(early.key());
            assertThat(whole.identity().matches(early.identity()))
                    .as("answers given early still apply")
                    .isTrue();
            assertThat(Bench.onFx(
                            () -> List.copyOf(bench.parts.shared().session().records())))
                    .contains(Synthetic.ectopy(), whole.path());
            EcgRecord recorded = whole.record();
            assertThat(recorded.path()).startsWith(home.resolve("recordings"));
            int[] steps = recorded.digital(0, 0, recorded.length());
            assertThat(steps.length).isGreaterThan(20);
            assertThat(IntStream.range(1, steps.length).mapToObj(i -> steps[i] - steps[i - 1]))
                    .isSubsetOf(List.of(1, -49));
        }
    }
}
