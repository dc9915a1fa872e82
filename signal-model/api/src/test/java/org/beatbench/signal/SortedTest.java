package org.beatbench.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SortedTest {
    @Test
    void indicesComeInTheOrderOfAStableSort() {
        Random random = new Random(1);
        for (int size = 0; size < 200; size++) {
            long[] keys = random.longs(size, -20, 20).toArray();

            assertThat(Sorted.order(size, index -> keys[index]))
                    .isEqualTo(IntStream.range(0, size)
                            .boxed()
                            .sorted(Comparator.comparingLong(index -> keys[index]))
                            .mapToInt(index -> index)
                            .toArray());
        }
    }
}
