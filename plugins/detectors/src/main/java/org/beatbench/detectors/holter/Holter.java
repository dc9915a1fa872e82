package org.beatbench.detectors.holter;

import java.util.List;
import java.util.Optional;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.Explanation;
import org.jspecify.annotations.Nullable;

/** {@code holter}. It adapts to a patient without labels: all that its network reads is relative to that patient's usual beat. */
public final class Holter extends SoftmaxClassifier {
    public static final String ID = "holter";

    public Holter() {
        this(null);
    }

    private Holter(@Nullable CardedModel model) {
        super(model);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Holter";
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new Holter(model);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return metrics(Findings.confusion(records));
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(allBeats(records, false));
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        Scaling scaling = carded().preprocessing(Scaling.class);
        carded().requireSizes(
                        List.of(scaling.centres().length),
                        List.of(model().classes().size()));
        carded().requireSizes(
                        List.of(HolterInputs.MEASURES),
                        List.of(model().classes().size()));
        HolterInputs all = new HolterInputs(beats);
        return new Cases() {
            @Override
            public Optional<float[][]> inputs(int beat) {
                return all.measures(beat).map(measures -> new float[][] {scaling.apply(measures)});
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] outputs) {
                return all.explain(beat, probabilities(outputs));
            }
        };
    }
}
