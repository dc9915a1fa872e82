package org.beatbench.detectors.own;

import java.util.Optional;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.autoencoder.Segments;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.Reconstruction;

/** A user's autoencoder. Its error is the mean absolute one over the input's range, so it lies in 0..1 at any scale. */
final class OwnAutoencoder extends Autoencoder {
    OwnAutoencoder(CardedModel model) {
        super(model);
    }

    @Override
    public String id() {
        return carded().card().detector();
    }

    @Override
    public String title() {
        return id();
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new OwnAutoencoder(model);
    }

    @Override
    public Optional<DeviceChain> chain() {
        return Optional.empty();
    }

    @Override
    protected Cuts cuts(LeadBeats beats) {
        OwnInputs all = new OwnInputs(carded(), beats);
        return new Cuts() {
            @Override
            public boolean betweenBeats() {
                return !all.isWindowed();
            }

            @Override
            public Optional<float[][]> inputs(int cut) {
                return all.of(cut);
            }

            @Override
            public Reconstruction.Segment segment(int cut, float[] input, float[] output) {
                float lowest = Values.quantile(input, 0);
                float range = Math.max(1e-6f, Values.quantile(input, 1) - lowest);
                float[] given = Values.of(input.length, i -> (input[i] - lowest) / range);
                float[] made = Values.of(input.length, i -> (output[i] - lowest) / range);
                return new Reconstruction.Segment(
                        all.fromMs(),
                        all.fromMs() + all.lengthMs(cut),
                        given,
                        made,
                        Math.min(1, Segments.error(given, made)));
            }
        };
    }
}
