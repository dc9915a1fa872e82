package org.beatbench.training;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.Inference;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;

/** A network tried on some records at their reference beats, by the same code that {@code evaluate} runs. */
record Trial(CardedClassifier classifier, List<Findings> findings) {
    static final String SHARED = "shared with training";
    static final String UNSEEN = "unseen";
    static final String CHOOSING = "not trained on, but used to choose the seed";

    static Trial of(CardedClassifier classifier, Supplier<Inference> network, List<LabelledRecord> records) {
        return new Trial(
                classifier,
                records.stream()
                        .map(labelled -> {
                            long[] samples = labelled.samples();
                            BeatScores scores = classifier.score(labelled.signal(), samples, network, Progress.NONE);
                            return new Detection(
                                            labelled.record(),
                                            classifier,
                                            labelled.lead(),
                                            labelled.signal(),
                                            new BeatSource.Annotated("atr", Optional.empty()),
                                            "",
                                            samples,
                                            scores,
                                            List.of())
                                    .against(labelled.reference(), Threshold.CARD);
                        })
                        .toList());
    }

    static Trial int8(CardedClassifier classifier, Engine engine, List<LabelledRecord> records) {
        return of(classifier, () -> classifier.carded().model().open(engine), records);
    }

    Trial at(Threshold threshold) {
        return new Trial(
                classifier,
                findings.stream().map(record -> record.at(threshold)).toList());
    }

    /** The figures of the protocol's first evaluation, rounded for a card. */
    ModelCard.Run run(String title, String patients) {
        Map<String, Double> percent = classifier.evaluate(findings).get(0).ours();
        percent.values().removeIf(value -> value.isNaN());
        percent.replaceAll((id, value) -> Math.round(value * 100) / 100.0);
        return new ModelCard.Run(title, patients, percent);
    }
}
