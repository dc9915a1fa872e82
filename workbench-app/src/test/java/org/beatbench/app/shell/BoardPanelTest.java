package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.beatbench.app.FaultyFirmware;
import org.beatbench.app.Synthetic;
import org.beatbench.app.device.board.Runs;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoardPanelTest {
    @TempDir
    Path home;

    @Test
    void aRunOnTheEmulatedBoardIsPausedResumedAndFoundAgain() throws Exception {
        TestData.requireProgram("cc");
        String verdict;
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            Runs runs = bench.parts.device().runs();
            bench.keys(KeyCode.F8).click("#board-emulate");
            assertThat(bench.text("#board-facts")).contains("Host (emulated)");
            bench.run(() -> {
                runs.start(0, Long.MAX_VALUE);
                runs.pause();
            });
            int all = Bench.onFx(() -> runs.shown().leftProperty().get());
            assertThat(all).isGreaterThan(Synthetic.beats(Synthetic.ectopy()).size() * 99 / 100);
            assertThat(bench.text("#board-verdict")).endsWith("The run is incomplete.");
            bench.run(() -> runs.open(runs.shown().runProperty().get().orElseThrow()));
            assertThat(Bench.onFx(() -> runs.shown().leftProperty().get())).isEqualTo(all);
            bench.click("#board-pause");
            verdict = bench.text("#board-verdict");
            assertThat(verdict).isEqualTo("The emulated board equals micro on all " + Decimal.grouped(all) + " beats.");
            bench.clickOn("#board-power").write("20");
            assertThat(bench.text("#board-energy")).endsWith("µJ a beat (emulated)");
            assertThat(Bench.onFx(
                            () -> List.copyOf(bench.parts.device().connection().log())))
                    .contains("Beatbench firmware is ready");
        }
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.run(() -> bench.parts
                    .device()
                    .runs()
                    .open(bench.parts.device().runs().shown().saved().get(0)));
            assertThat(bench.text("#board-verdict")).isEqualTo(verdict);
            bench.keys(KeyCode.RIGHT);
            assertThat(bench.text("#board-beat")).isEqualTo("Board equals micro in every byte.");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aTypedPortsMismatchNamesItsLayerAndWithoutABoardTheEnginesAreCompared() throws Exception {
        try (Emulator emulator = new Emulator(EmulatedChip.HOST, FaultyFirmware.build(home));
                Bench bench = new Bench(home, Synthetic.ectopy())) {
            bench.choose("ae-dense").keys(KeyCode.F8).click("#board-range");
            assertThat(bench.text("#board-verdict")).startsWith("DJL ");
            bench.clickOn("#board-port .text-field").write(emulator.port());
            bench.click("#board-connect").click("#board-range").click("#board-differing");
            bench.clickOn(bench.at("#board-table", 0.3, 0.16));
            assertThat(bench.settle().text("#board-beat")).contains("first in layer 2, FULLY_CONNECTED");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void typingAPortFiresNoShortcut() throws Exception {
        try (Bench bench =
                new Bench(home, Scripted.record(home, "r", "NVNNNNNNNNNN").path())) {
            long selected = bench.keys(KeyCode.RIGHT)
                    .keys(KeyCode.F8)
                    .click("#board-port .text-field")
                    .selected();
            bench.type(KeyCode.D, KeyCode.E, KeyCode.V, KeyCode.A, KeyCode.C, KeyCode.M, KeyCode.X, KeyCode.BACK_SPACE);
            bench.keys(KeyCode.CONTROL, KeyCode.B);
            assertThat(bench.parts.device().connection().portProperty().get()).endsWith("devacm");
            assertThat(bench.studyLog().steps()).isEmpty();
            assertThat(bench.selected()).isEqualTo(selected);
            assertThat(bench.parts.shared().blindMode().isOn()).isFalse();
        }
    }
}
