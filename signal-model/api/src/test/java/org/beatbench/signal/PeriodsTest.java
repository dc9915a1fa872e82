package org.beatbench.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PeriodsTest {
    private static BitSet samples(Periods periods) {
        BitSet set = new BitSet();
        periods.all().forEach(period -> set.set((int) period.from(), (int) period.to()));
        return set;
    }

    private static Periods some(Random random) {
        return Periods.of(random.ints(6, 0, 90).mapToObj(from -> new Periods.Period(from, from + random.nextInt(12))));
    }

    @Test
    void periodsBehaveLikeSetsOfSamples() {
        Random random = new Random(3);
        for (int round = 0; round < 500; round++) {
            Periods one = some(random);
            Periods other = some(random);
            BitSet union = samples(one);
            union.or(samples(other));
            BitSet rest = samples(one);
            rest.andNot(samples(other));
            int from = random.nextInt(100);
            int to = from + 1 + random.nextInt(20);
            assertThat(samples(one.plus(other))).isEqualTo(union);
            assertThat(samples(one.minus(other))).isEqualTo(rest);
            assertThat(one.within(from, to))
                    .isEqualTo(samples(one).get(from, to).cardinality());
            assertThat(one.contains(from)).isEqualTo(samples(one).get(from));
        }
    }
}
