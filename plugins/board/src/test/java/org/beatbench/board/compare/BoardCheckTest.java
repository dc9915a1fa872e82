package org.beatbench.board.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalInt;
import org.beatbench.board.Builds;
import org.beatbench.board.emulate.EmulatedChip;
import org.beatbench.board.emulate.Emulator;
import org.beatbench.board.link.Board;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Tier.FIRMWARE)
class BoardCheckTest {
    @Test
    void withTheMemoryOfABareEsp32EveryModelButTheLstmMatches() {
        Builds.strict(EmulatedChip.HOST);

        try (Emulator emulator = Emulator.start(
                        EmulatedChip.HOST,
                        TestData.root().resolve("plugins/board/target/firmware"),
                        OptionalInt.of(230_000),
                        Optional.empty());
                Board board = new Board(emulator.port(), Builds.options(line -> {}))) {
            BoardCheck check = BoardCheck.run(
                    board,
                    Builds.detectors(),
                    Builds.findings(new Qrs()).detection(),
                    Builds.STATED,
                    forecast -> {},
                    Progress.NONE);
            assertThat(check.rows())
                    .hasSize(12)
                    .filteredOn(row -> row.outcome() != BoardCheck.Outcome.MATCHES || row.beats() != 36)
                    .singleElement()
                    .satisfies(row -> {
                        assertThat(row.model()).isEqualTo("feature-lstm");
                        assertThat(row.remark()).contains(Decimal.grouped(row.bytes()), "230,000", "external RAM");
                    });
            assertThat(check.report()).contains("(emulated)", "does not fit", "The check is passed.");
        }
    }
}
