package org.beatbench.signal.tuning.models;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.scoring.Confusion;

class ModelResultTest {
    @Property(seed = "1", tries = 200)
    void theUnbeatenAreThoseThatNoOtherDominates(@ForAll long seed) {
        Random random = new Random(seed);
        IdentityHashMap<ModelResult, Double> merits = new IdentityHashMap<>();
        random.doubles(8)
                .forEach(cost -> merits.put(
                        new ModelResult(new Scripted(new float[0], ""), new Confusion(), cost, false),
                        (double) random.nextInt(5)));
        List<ModelResult> all = List.copyOf(merits.keySet());
        assertThat(ModelResult.unbeaten(all, merits::get, ModelResult::microsABeat))
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(one -> all.stream()
                                .noneMatch(other -> other.microsABeat() < one.microsABeat()
                                        && merits.get(other) >= merits.get(one)))
                        .toList());
    }
}
