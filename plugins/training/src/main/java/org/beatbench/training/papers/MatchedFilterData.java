package org.beatbench.training.papers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.detectors.matchedfilter.BeatInputs;
import org.beatbench.detectors.matchedfilter.Templates;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Example;

/** The matched-filter network's training examples, and the mean beats that its kernels start from. */
record MatchedFilterData(List<Example> examples, Templates templates, List<float[]> templateInputs) {
    /** The beat types of DS1, in the paper's order. */
    private static final List<String> SYMBOLS =
            List.of("N", "L", "R", "e", "j", "A", "a", "J", "S", "V", "E", "F", "Q");

    /**
     * Collects the examples and templates. With {@code weighted}, each class counts as much in the loss as any other.
     */
    static MatchedFilterData of(
            List<LabelledRecord> records, BeatInputs.Steps steps, List<BeatClass> classes, boolean weighted) {
        List<Example> examples = new ArrayList<>();
        Map<String, List<float[]>> windows = new HashMap<>();
        float[][] targets = new float[classes.size()][classes.size()];
        int[] counts = new int[classes.size()];
        for (LabelledRecord labelled : records) {
            BeatInputs inputs = new BeatInputs(steps, labelled.signal(), labelled.samples());
            List<Annotation> marks = labelled.beats();
            for (int beat = 0; beat < marks.size(); beat++) {
                Annotation mark = marks.get(beat);
                int kind = LabelledRecord.classOf(mark.type())
                        .map(classes::indexOf)
                        .orElse(-1);
                float[] window = inputs.window(beat).orElse(null);
                if (kind >= 0 && window != null) {
                    examples.add(new Example(List.of(steps.input(window), inputs.ratios(beat)), targets[kind]));
                    windows.computeIfAbsent(mark.symbol(), symbol -> new ArrayList<>())
                            .add(window);
                    counts[kind]++;
                }
            }
        }
        for (int kind = 0; kind < counts.length; kind++) {
            targets[kind][kind] = weighted ? (float) examples.size() / (counts.length * counts[kind]) : 1;
        }
        List<Templates.Template> templates = SYMBOLS.stream()
                .filter(windows::containsKey)
                .map(symbol -> template(symbol, requireNonNull(windows.get(symbol))))
                .toList();
        return new MatchedFilterData(
                examples,
                new Templates(templates),
                templates.stream().map(template -> steps.input(template.mean())).toList());
    }

    private static Templates.Template template(String symbol, List<float[]> windows) {
        float[] mean = new float[windows.get(0).length];
        for (int i = 0; i < mean.length; i++) {
            int at = i;
            mean[i] = Math.round(1e4
                            * windows.stream()
                                    .mapToDouble(window -> window[at])
                                    .average()
                                    .orElseThrow())
                    / 1e4f;
        }
        return new Templates.Template(symbol, windows.size(), mean);
    }

    /** Returns the middle {@code width} samples of each template, as the network sees it. */
    List<float[]> kernels(int width) {
        return templateInputs.stream()
                .map(input -> Arrays.copyOfRange(input, (input.length - width) / 2, (input.length + width) / 2))
                .toList();
    }
}
