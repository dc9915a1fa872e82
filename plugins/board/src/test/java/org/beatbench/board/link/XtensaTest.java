package org.beatbench.board.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.beatbench.board.Builds;
import org.beatbench.board.Cable;
import org.beatbench.board.compare.BoardCheck;
import org.beatbench.board.emulate.Firmware;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.WholeFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The protocol server and our runtime as Xtensa code, which is the ESP32-S3's instruction set. It is not that chip. */
@Tag(Tier.FIRMWARE)
class XtensaTest {
    private static final String LIBRARY = "/usr/lib/xtensa-lx106-elf";

    @TempDir
    Path folder;

    @Test
    void everyShippedModelThatFitsABareEsp32MatchesInEveryByte() throws IOException {
        List.of("xtensa-lx106-elf-gcc", "qemu-system-xtensa").forEach(TestData::requireProgram);
        Firmware.sources().forEach((name, text) -> WholeFile.replace(folder.resolve(name), text));
        TestData.fixture(XtensaTest.class, "xtensa_board.c", folder);
        TestData.fixture(XtensaTest.class, "xtensa_arithmetic.c", folder);
        Builds.shell(
                folder,
                "xtensa-lx106-elf-gcc -std=c99 -O2 -ffp-contract=off -Wall -Wextra -Werror -mlongcalls"
                        + " -Icore -Iint8 -Istream -isystem " + LIBRARY
                        + "/include -nostdlib -Wl,-e,start,-Ttext=0x60010000"
                        + " core/*.c int8/*.c stream/*.c xtensa_*.c -L" + LIBRARY + "/lib -lc -lgcc -o image");
        String qemu = "exec qemu-system-xtensa -M sim -cpu de212 -m 16 -semihosting -display none -monitor none"
                + " -serial none -device loader,cpu-num=0,file='" + folder.resolve("image") + "'";

        try (Cable cable = new Cable(folder, "sh", "-c", qemu);
                Board board = new Board(cable.port(), Builds.options(line -> {}))) {
            BoardCheck check = BoardCheck.run(
                    board,
                    Builds.detectors(),
                    Builds.findings(new Qrs()).detection(),
                    Builds.STATED,
                    forecast -> {},
                    Progress.NONE);

            assertThat(check.device().chip()).startsWith("Xtensa");
            assertThat(check.rows())
                    .hasSize(12)
                    .filteredOn(row -> row.outcome() != BoardCheck.Outcome.MATCHES || row.beats() != 36)
                    .extracting(BoardCheck.Row::model, BoardCheck.Row::outcome)
                    .containsExactly(tuple("feature-lstm", BoardCheck.Outcome.DOES_NOT_FIT));
        }
    }
}
