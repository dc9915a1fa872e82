package org.beatbench.detectors.own.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.own.card.CardForm;
import org.beatbench.detectors.own.card.Setting;
import org.beatbench.inference.TfliteModel;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Test;

class OwnInputsTest {
    private static final long[] BEATS = {100, 200, 280, 400, 500, 600};

    /** On leads of 100 Hz whose values are their samples' numbers, and those negated. */
    private static float[][] inputs(List<Integer> tensor, int rrValues, int span, String pairs) {
        int size = tensor.stream().reduce(1, Math::multiplyExact);
        List<TfliteModel.Port> ports = new ArrayList<>(List.of(new TfliteModel.Port(tensor, size, Optional.empty())));
        if (rrValues > 0) {
            ports.add(0, new TfliteModel.Port(List.of(rrValues), rrValues, Optional.empty()));
        }
        TfliteModel model = new TfliteModel(
                new Autoencoder.Conv().carded().model().bytes(),
                ports,
                List.of(new TfliteModel.Port(List.of(2), 2, Optional.empty())));
        InputShape shape = InputShape.of(Path.of("m"), model);
        CardForm form = CardForm.standard(Path.of("m"), model, shape);
        for (String pair : ("rate=100 scale=mV " + pairs).split(" ", -1)) {
            form = form.with(Setting.withKey(pair.split("=", 2)[0]).orElseThrow(), pair.split("=", 2)[1]);
        }
        LeadBeats beats = new LeadBeats(
                Signal.of(100, Values.of(1000, i -> i)), Optional.of(Signal.of(100, Values.of(1000, i -> -i))), BEATS);
        return new OwnInputs(form.steps(shape), shape, beats).of(span).orElseThrow();
    }

    @Test
    void channelsFollowTheTensorsLayout() {
        assertThat(inputs(List.of(1, 3, 2), 0, 1, "before=1 channels=lead,second")[0])
                .containsExactly(199, -199, 200, -200, 201, -201);
        assertThat(inputs(List.of(1, 2, 3), 0, 1, "before=1 channels=lead,second")[0])
                .containsExactly(199, 200, 201, -199, -200, -201);
        assertThat(inputs(List.of(1, 4, 3), 0, 1, "before=0 channels=previous,lead,next")[0])
                .startsWith(100, 200, 280);
    }

    @Test
    void aFixedScaleFollowsTheNormalisation() {
        assertThat(inputs(List.of(3), 0, 1, "before=1 scale=0..1 gain=200 offset=1024")[0])
                .containsExactly(1024, 1124, 1224);
        assertThat(inputs(List.of(3), 0, 1, "before=1 scale=peak over=record gain=999")[0])
                .containsExactly(new float[] {199, 200, 201}, within(1e-3f));
    }

    @Test
    void kagglesCutIsScaledByItsTenSecondsAndPadded() {
        float[] cut = inputs(List.of(130), 0, 1, "cut=kaggle scale=0..1")[0];
        assertThat(new float[] {cut[0], cut[119], cut[120]})
                .containsExactly(new float[] {200 / 999f, 319 / 999f, 0}, within(1e-6f));
    }

    @Test
    void intervalsAndTheirMeasuresAreThoseOfTheBeats() {
        assertThat(inputs(List.of(3), 0, 1, "cut=intervals gain=1000")[0])
                .containsExactly(new float[] {1200, 1000, 1000}, within(1e-3f));
        // The intervals up to the fourth beat are 1, 0.8 and 1.2 s.
        assertThat(inputs(List.of(8), 5, 3, "rr=before/after,mean,sdnn,(1000*rmssd-16)/-100,pnn50")[0])
                .containsExactly(new float[] {1.2f, 1, 0.2f, -3.00228f, 1}, within(1e-4f));
        assertThatThrownBy(() -> RrFormula.parse("before/(mean")).hasMessageContaining("is no formula");
    }

    @Test
    void zeroPhaseFiltersLeaveARampWhereItIsAndACausalOneDelaysIt() {
        assertThat(inputs(List.of(41), 0, 2, "before=20 smooth=7 phase=zero-phase")[0][20])
                .isCloseTo(280, within(1e-2f));
        assertThat(inputs(List.of(41), 0, 2, "before=20 smooth=7 phase=zero-phase-window")[0][0])
                .isCloseTo(260, within(1e-2f));
        assertThat(inputs(List.of(41), 0, 2, "before=20 smooth=4")[0][20]).isCloseTo(278.5f, within(1e-2f));
        assertThat(inputs(List.of(41), 0, 2, "before=20 baseline=median")[0][20])
                .isZero();
    }
}
