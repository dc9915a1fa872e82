package org.beatbench.board.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SilenceTest {
    @Test
    void burstsMakeNoGapAndAStopMakesOneOfItsWholeLength() {
        Silence silence = new Silence(Duration.ofSeconds(3), 250);
        assertThat(IntStream.of(0, 0, 0, 0, 0, 500, 0, 0, 750, 0, 0, 0, 0, 0, 250, 0)
                        .mapToLong(samples -> silence.missedAfter(samples, 1_000_000_000)))
                .containsExactly(0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 0L, 1000L, 250L, 0L, 0L);
    }
}
