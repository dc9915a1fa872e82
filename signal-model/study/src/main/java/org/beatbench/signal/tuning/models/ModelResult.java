package org.beatbench.signal.tuning.models;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.ModelSheet;
import org.beatbench.signal.scoring.Confusion;

/**
 * How one classifier did on a task that all of its sort share: ectopic beats (S, V, F) against N, or AF against other
 * rhythms.
 *
 * @param counts the confusion matrix, with Q for ectopic or AF
 * @param microsABeat the model's own time on one core, without preprocessing
 * @param shared whether any of the records shaped the model
 */
public record ModelResult(BeatClassifier classifier, Confusion counts, double microsABeat, boolean shared) {
    public static final List<String> HEADINGS =
            List.of("Model", "File kB", "Weights", "Multiply-adds", "Working kB", "µs a beat", "Accuracy %", "F1 %");

    /** Returns a row under {@link #HEADINGS}. A star marks a model that has seen these patients. */
    public List<String> cells() {
        Optional<ModelSheet> sheet = classifier.sheet();
        return List.of(
                classifier.id() + (shared ? " *" : ""),
                sheet.map(known -> Decimal.fixed(known.bytes() / 1000.0, 1)).orElse(""),
                sheet.map(known -> Decimal.grouped(known.parameters())).orElse(""),
                sheet.map(known -> Decimal.grouped(known.multiplyAdds())).orElse(""),
                sheet.map(known -> Decimal.fixed(known.workingBytes() / 1000.0, 1))
                        .orElse(""),
                Decimal.fixed(microsABeat, 1),
                Decimal.fixed(accuracy(), 2),
                Decimal.fixed(f1(), 2));
    }

    public double accuracy() {
        return counts.accuracy();
    }

    public double f1() {
        return counts.f1(BeatClass.Q);
    }

    /** Returns the size of the model and its working memory together; NaN for a model that does not report them. */
    public double memoryKilobytes() {
        return classifier.sheet().map(sheet -> sheet.memoryBytes() / 1000.0).orElse(Double.NaN);
    }

    /**
     * Returns the best trade-offs, the cheapest first: the results that no other beats in merit or cost while at least
     * equal in both.
     */
    public static List<ModelResult> unbeaten(
            List<ModelResult> all, ToDoubleFunction<ModelResult> merit, ToDoubleFunction<ModelResult> cost) {
        List<ModelResult> known = all.stream()
                .filter(one -> !Double.isNaN(merit.applyAsDouble(one) + cost.applyAsDouble(one)))
                .sorted(Comparator.comparingDouble(cost)
                        .thenComparing(Comparator.comparingDouble(merit).reversed()))
                .toList();
        List<ModelResult> best = new ArrayList<>();
        for (ModelResult one : known) {
            if (best.isEmpty() || merit.applyAsDouble(one) > merit.applyAsDouble(best.get(best.size() - 1))) {
                best.add(one);
            }
        }
        return best;
    }
}
