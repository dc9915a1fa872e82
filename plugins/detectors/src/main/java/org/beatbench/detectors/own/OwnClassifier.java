package org.beatbench.detectors.own;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.detectors.Values;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.FeatureTable;

/** A user's classifier. Its outputs may be probabilities or logits, in any order of classes. */
final class OwnClassifier extends SoftmaxClassifier {
    private final List<BeatClass> outputs;
    private final boolean logits;

    OwnClassifier(CardedModel model) {
        super(model);
        OwnSteps steps = model.preprocessing(OwnSteps.class);
        outputs = steps.outputs();
        logits = steps.logits();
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
        return new OwnClassifier(model);
    }

    /** With two classes, the second stands for all that is not N. */
    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        List<BeatClass> classes = model().classes();
        return classes.equals(List.of(BeatClass.N, BeatClass.Q))
                ? ClassMapping.DE_CHAZAL.classOf(type).map(kind -> kind == BeatClass.N ? kind : BeatClass.Q)
                : super.expected(type);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return metrics(Findings.confusion(records)).stream()
                .filter(metric -> model().classes().size() > 2 || !metric.id().matches("[sv]_.*"))
                .toList();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(allBeats(records, false));
    }

    /** A lone output is that of its class against N. */
    @Override
    protected float[] shares(float[] answer) {
        float highest = Values.quantile(answer, 1);
        float[] weights = answer.length == 1
                ? Values.of(1, i -> logits ? 1 / (1 + Math.exp(-answer[0])) : answer[0])
                : Values.of(answer.length, i -> logits ? Math.exp(answer[i] - highest) : answer[i]);
        double total = answer.length == 1
                ? 1
                : IntStream.range(0, weights.length)
                        .mapToDouble(i -> weights[i])
                        .sum();
        float[] shares = new float[model().classes().size()];
        shares[0] = answer.length == 1 ? 1 - weights[0] : 0;
        for (int i = 0; i < weights.length; i++) {
            shares[model().classes().indexOf(outputs.get(i))] += (float) (weights[i] / total);
        }
        return shares;
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        OwnInputs all = new OwnInputs(carded(), beats);
        return new Cases() {
            @Override
            public Optional<float[][]> inputs(int beat) {
                return all.of(beat);
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] answers) {
                return List.of(
                        new BeatWaves(
                                "The model's input",
                                all.unit(),
                                all.fromMs(),
                                all.lengthMs(beat) / (inputs[0].length - 1),
                                List.of(new BeatWaves.Curve("Input", inputs[0], new float[0])),
                                List.of()),
                        new FeatureTable(List.of(), probabilities(answers)));
            }
        };
    }
}
