package org.beatbench.training.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.beatbench.training.network.Example;

/** A training beat in one or more forms, such as with and without noise. {@code kind} is the index of its class. */
public record LabelledBeat(List<float[][]> forms, int kind) {
    /**
     * Draws one epoch's examples, each beat in a randomly chosen form. Nine in ten beats are N and teach little, so
     * only one in {@code thinning} of them is drawn, which then counts {@code weightOfN} times.
     */
    public static List<Example> draw(
            List<LabelledBeat> beats, int classes, int thinning, float weightOfN, Random random) {
        List<Example> examples = new ArrayList<>();
        for (LabelledBeat beat : beats) {
            if (beat.kind > 0 || random.nextInt(thinning) == 0) {
                examples.add(Example.of(
                        beat.forms.get(random.nextInt(beat.forms.size())),
                        beat.kind,
                        classes,
                        beat.kind > 0 ? 1 : weightOfN));
            }
        }
        return examples;
    }
}
