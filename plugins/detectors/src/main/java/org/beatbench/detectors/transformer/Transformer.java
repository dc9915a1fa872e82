package org.beatbench.detectors.transformer;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.beatbench.detectors.BeatSplit;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.detectors.Values;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.Attention;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.scoring.Split;
import org.jspecify.annotations.Nullable;

/**
 * The detector {@code transformer}. Its second output is the attention that each token gets from each head, over all
 * queries.
 */
public final class Transformer extends SoftmaxClassifier {
    public static final String ID = "transformer";
    public static final int HEADS = 8;
    public static final int TOKEN_SAMPLES = 3;
    public static final BeatSplit SPLIT = new BeatSplit(70, 20);
    private static final double PAPER_ACCURACY = 98.97;

    public Transformer() {
        this(null);
    }

    private Transformer(@Nullable CardedModel model) {
        super(model);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Transformer";
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new Transformer(model);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return metrics(Findings.confusion(records), PAPER_ACCURACY);
    }

    /**
     * Evaluates the test beats. As in the paper, the paced records are left out, but only if all the paper's records
     * are given.
     */
    @Override
    public List<Figures> evaluate(List<Findings> records) {
        List<String> paper = Split.unpaced();
        boolean whole = records.stream().map(Findings::recordName).toList().containsAll(paper);
        return List.of(testBeats(
                records.stream()
                        .filter(findings -> !whole || !Split.PACED.contains(findings.recordName()))
                        .toList(),
                SPLIT,
                paper,
                PAPER_ACCURACY));
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        TransformerInputs.Steps steps = carded().preprocessing(TransformerInputs.Steps.class);
        int tokens = steps.windowSamples() / TOKEN_SAMPLES;
        carded().requireSizes(
                        List.of(steps.windowSamples(), TransformerInputs.INTERVALS),
                        List.of(model().classes().size(), HEADS * tokens));
        TransformerInputs all = new TransformerInputs(steps, beats);
        return new Cases() {
            @Override
            public Optional<float[][]> inputs(int beat) {
                return all.of(beat);
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] outputs) {
                float[][] heads = new float[HEADS][];
                Arrays.setAll(heads, head -> Arrays.copyOfRange(outputs[1], head * tokens, (head + 1) * tokens));
                return List.of(new Attention(
                        steps.rateHz(),
                        inputs[0],
                        heads,
                        named(
                                List.of("RR before (ms)", "RR after (ms)"),
                                Values.of(2, side -> 1000 * beats.intervalSeconds(beat + side))),
                        probabilities(outputs)));
            }
        };
    }
}
