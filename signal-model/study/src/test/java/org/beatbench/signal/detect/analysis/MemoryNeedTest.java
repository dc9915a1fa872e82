package org.beatbench.signal.detect.analysis;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.junit.jupiter.api.Test;

class MemoryNeedTest {
    private static EcgRecord days(int days) {
        return new MadeRecord(
                Path.of("patch.hea"),
                128,
                128L * 86_400 * days,
                List.of(new Lead("II", "mV", 200, 0, true)),
                List.of(EcgRecord.SYNTHETIC_MARK),
                (lead, sample) -> 0);
    }

    @Test
    void aRecordThatCannotFitIsRefusedByNameWithTheRemedy() {
        assertThatCode(() -> MemoryNeed.REVIEW.require(days(14), 1_400_000, 1L << 30))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> MemoryNeed.ANALYSIS.require(days(14), 1_400_000, 300L << 20))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() -> MemoryNeed.REVIEW.require(days(60), 0, 1L << 30))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("patch.hea", "60 days", "1,024 MB", "BEATBENCH_OPTS=-Xmx");
    }
}
