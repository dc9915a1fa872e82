package org.beatbench.inference.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;

class QuantisationTest {
    @Test
    void tiesRoundAwayFromZeroAndLargeValuesSaturate() {
        assertThat(new Quantisation(0.5f, 10).quantise(new float[] {0.25f, -0.25f, 0.2f, 1e9f, -1e9f}))
                .containsExactly(11, 9, 10, 127, -128);
    }

    @Property(seed = "1", tries = 200)
    void aValueInRangeComesBackWithinHalfAStep(@ForAll @FloatRange(min = -3, max = 5) float value) {
        Quantisation steps = Quantisation.covering(-3.1f, 5.1f);
        assertThat(steps.real(steps.quantise(new float[] {value}))[0]).isCloseTo(value, within(0.501f * steps.scale()));
    }
}
