package org.beatbench.signal.contest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beatbench.signal.alerts.AlertClaim;
import org.beatbench.signal.scoring.Confusion;

class StandingTest {
    @Property(seed = "1", tries = 200)
    void theUnbeatenAreThoseThatNoOtherDominates(@ForAll long seed) {
        Random random = new Random(seed);
        IdentityHashMap<Standing, Double> merits = new IdentityHashMap<>();
        random.doubles(8)
                .forEach(cost -> merits.put(
                        new Standing(AlertClaim.INSTANCE, new Confusion(), cost, false), (double) random.nextInt(5)));
        List<Standing> all = List.copyOf(merits.keySet());
        assertThat(Standing.unbeaten(all, merits::get, Standing::microsABeat))
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(one -> all.stream()
                                .noneMatch(other -> other.microsABeat() < one.microsABeat()
                                        && merits.get(other) >= merits.get(one)))
                        .toList());
    }
}
