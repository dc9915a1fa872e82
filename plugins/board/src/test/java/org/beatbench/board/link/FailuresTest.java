package org.beatbench.board.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beatbench.board.Builds;
import org.beatbench.board.Cable;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.inference.SmallModels;
import org.beatbench.signal.Os;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailuresTest {
    @TempDir
    Path folder;

    private static Board connect(String port) {
        return new Board(port, new Board.Options(Board.USUAL_BAUD, Duration.ZERO, line -> {}, event -> {}));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "the port is silent # exec sleep 60",
                "baud rate is probably wrong # while printf '\\376\\200\\370\\000\\340\\230'; do sleep 0.1; done",
                "download mode # while echo 'rst:0x1 (POWERON),boot:0x0 (DOWNLOAD(USB/UART0))'; do sleep 0.1; done",
                "other firmware; flash Beatbench's. It printed: Hello world # while echo 'Hello world'; do sleep 0.1; done",
                "sends our own bytes back # exec cat"
            })
    @Tag(Tier.WAITING)
    void whatIsNoBoardIsToldApart(String message, String peer) throws IOException {
        try (Cable cable = new Cable(folder, "sh", "-c", peer)) {
            assertThatThrownBy(() -> connect(cable.port())).hasMessageContainingAll(cable.port(), message);
        }
    }

    @Test
    void anotherVersionOfTheProtocolIsNamed() throws IOException {
        Path reply = Files.write(folder.resolve("reply"), FrameCodec.encode(new byte[] {9, -1}));
        try (Cable cable = new Cable(folder, "sh", "-c", "while cat \"$0\"; do sleep 0.1; done", reply.toString())) {
            assertThatThrownBy(() -> connect(cable.port())).hasMessageContaining("speaks version 9");
        }
    }

    @Test
    void aChannelOfAChipIsFoundAgainUnderAnotherPathOnceAllAreBack() {
        IntFunction<List<Port>> chip = first -> IntStream.range(first, first + 4)
                .mapToObj(number -> Port.of("/dev/ttyUSB" + number, "FT4232H", 0x0403, 0x6011, "FT1"))
                .toList();
        List<Port> before = chip.apply(0);
        assertThat(before.get(2).foundAgain(before, chip.apply(8)).orElseThrow().path())
                .isEqualTo("/dev/ttyUSB10");
        assertThat(before.get(2).foundAgain(before, chip.apply(8).subList(0, 3)))
                .isEmpty();
    }

    @Test
    void otherFirmwareAfterARebootIsNotTakenForTheSame() throws IOException {
        Path pool = Files.writeString(folder.resolve("pool"), "100000");
        try (Cable cable = new Cable(
                        folder,
                        "sh",
                        "-c",
                        "exec \"$0\" - $(cat \"$1\")",
                        Builds.strict(EmulatedChip.HOST).toString(),
                        pool.toString());
                Board board = connect(cable.port())) {
            board.load(SmallModels.relu(8), Progress.NONE);
            Files.writeString(pool, "200000");
            cable.reboot("");
            assertThatThrownBy(() -> board.run(new byte[8])).hasMessageContaining("another board or firmware");
        }
    }

    @Test
    void aCancelledConnectionFreesThePort() throws IOException {
        try (Cable cable = new Cable(folder, "sh", "-c", "exec sleep 60")) {
            for (int attempt = 0; attempt < 2; attempt++) {
                assertThatThrownBy(() -> new Board(cable.port(), Builds.options(line -> {}), share -> {
                            throw new CancellationException();
                        }))
                        .isInstanceOf(CancellationException.class);
            }
        }
    }

    @Test
    void aPortThatCannotBeHadSaysWhy() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "mine");
        assertThatThrownBy(() -> connect(file.toString()))
                .hasMessageContaining(Os.WINDOWS.isCurrent() ? "no such port" : "not a serial port");
        assertThat(file).hasContent("mine");
        assertThatThrownBy(() -> connect(folder.resolve("absent").toString())).hasMessageContaining("no such port");
        assertThat(SerialLine.refusal("p", 13, false, true)).hasMessageContaining("dialout");
        assertThat(SerialLine.refusal("COM3", 5, true, false)).hasMessageContaining("busy");
        assertThat(Port.of("p", "USB JTAG", 0x303A, 0x1001, "Unknown").title()).contains("ESP32-S3");
    }

    @Test
    void aBoardSaysWhatItCannotTakeAndWhenItIsGone() throws IOException {
        Cable cable = new Cable(folder, Builds.strict(EmulatedChip.HOST).toString(), "-");
        try (Board board = connect(cable.port())) {
            assertThatThrownBy(() -> connect(cable.port())).hasMessageContaining("the port is busy");
            assertThatThrownBy(() -> board.load(new byte[2_000_000], Progress.NONE))
                    .hasMessageContaining("too large: it has 2,000,000 bytes, and the board has room for 1,048,576");
            assertThatThrownBy(() -> board.load(SmallModels.unsupported(), Progress.NONE))
                    .hasMessageContaining("does not support the operator of layer 0, GELU");
            assertThatThrownBy(() -> board.load(SmallModels.relu(400_000), Progress.NONE))
                    .hasMessageContainingAll("arena of 524,288 bytes", "external RAM");
            assertThatThrownBy(() -> board.load(SmallModels.relu(5000), Progress.NONE))
                    .hasMessageContaining("FRAME_CAPACITY");
            assertThatThrownBy(() -> board.load(SmallModels.relu(8), share -> {
                        try {
                            cable.reboot("");
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    }))
                    .hasMessageContaining("keeps rebooting");
            cable.close();
            assertThatThrownBy(board::hello).hasMessageContaining("the board was unplugged");
        } finally {
            cable.close();
        }
    }
}
