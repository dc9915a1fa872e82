package org.beatbench.detectors.own;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.own.feed.OwnInputs;
import org.beatbench.detectors.own.feed.OwnSteps;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.Reconstruction;

/** A user's autoencoder. */
final class OwnAutoencoder extends Autoencoder implements OwnDetector {
    private final OwnModel own;

    OwnAutoencoder(OwnModel own) {
        super(own.carded());
        this.own = own;
    }

    @Override
    public OwnModel own() {
        return own;
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.of(Rule.ofError(
                switch (own.steps().meaning().error()) {
                    case RELATIVE -> Rule.Kind.RELATIVE_ERROR;
                    case ABSOLUTE -> Rule.Kind.ABSOLUTE_ERROR;
                    case SQUARED -> Rule.Kind.SQUARED_ERROR;
                }));
    }

    @Override
    public Optional<DeviceChain> chain() {
        return Optional.empty();
    }

    /**
     * Cuts the record as the card says. The curves shown are those of the first channel, scaled by the input's range.
     */
    @Override
    protected Cuts cuts(LeadBeats beats) {
        OwnInputs all = own.inputs(beats);
        return new Cuts() {
            @Override
            public boolean betweenBeats() {
                return own.steps().cut() == OwnSteps.Cut.R_TO_R;
            }

            @Override
            public Optional<float[][]> inputs(int cut) {
                return all.of(cut);
            }

            @Override
            public Reconstruction.Segment segment(int cut, float[] input, float[] output) {
                float lowest = Values.quantile(input, 0);
                float range = Math.max(1e-6f, Values.quantile(input, 1) - lowest);
                UnaryOperator<float[]> shown =
                        tensor -> all.channel(Values.of(input.length, i -> (tensor[i] - lowest) / range), 0);
                double fromMs = all.spans().fromMs(cut, cut);
                return new Reconstruction.Segment(
                        fromMs,
                        fromMs + all.spans().lengthMs(cut),
                        shown.apply(input),
                        shown.apply(output),
                        own.steps().error(input, output));
            }
        };
    }
}
