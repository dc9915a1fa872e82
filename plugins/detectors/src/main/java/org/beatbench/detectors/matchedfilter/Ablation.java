package org.beatbench.detectors.matchedfilter;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.LastDense;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.Influences;

/**
 * Finds what moved the network's decision. Its last layer weighs each filter's response and then the features of the
 * intervals, so putting a typical normal beat's value in the place of one changes the log odds by just that term.
 *
 * @param normal the network's inputs for a typical normal beat that comes on time
 */
record Ablation(LastDense layer, float[][] normal, int templates, List<BeatClass> classes) {
    /** Returns empty for a model that cannot be taken apart, or has no template of a normal beat. */
    static Optional<Ablation> of(CardedModel carded) {
        BeatInputs.Steps steps = carded.preprocessing(BeatInputs.Steps.class);
        List<Templates.Template> templates = carded.explanation(Templates.class).templates();
        return templates.stream()
                .filter(template -> template.symbol().equals("N"))
                .findFirst()
                .flatMap(normal -> LastDense.of(carded.model())
                        .map(layer -> new Ablation(
                                layer,
                                new float[][] {steps.input(normal.mean()), {1, 1, 1, 1}},
                                templates.size(),
                                carded.card().classes())));
    }

    Influences of(float[][] inputs, float[] probabilities) {
        // The rounded probabilities tie at 0 for a plainly normal beat; the first class is then the rival, as in its
        // score.
        int rival = IntStream.range(1, probabilities.length)
                .reduce((best, kind) -> probabilities[kind] > probabilities[best] ? kind : best)
                .orElseThrow();
        float[] own = layer.terms(inputs, rival, 0);
        float[] usual = layer.terms(normal, rival, 0);
        return new Influences(
                classes.get(rival),
                IntStream.range(0, templates)
                        .mapToObj(input -> own[input] - usual[input])
                        .toList(),
                (float) IntStream.range(templates, own.length)
                        .mapToDouble(input -> own[input] - usual[input])
                        .sum());
    }
}
