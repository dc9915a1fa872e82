package org.beatbench.training.run;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.Inference;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;
import org.beatbench.training.data.LabelledRecord;

/** A network tried on some records at their given beats, by the same code that {@code evaluate} runs. */
public record Trial(CardedClassifier classifier, List<Findings> findings) {
    public static final String SHARED = "shared with training";
    public static final String UNSEEN = "unseen";
    public static final String DESIGNING = "left out of the training that tested them, but used to choose the design";
    public static final String CHOOSING = "not trained on, but used to choose the seed";

    public static Trial of(CardedClassifier classifier, Supplier<Inference> network, List<LabelledRecord> records) {
        return new Trial(
                classifier,
                records.stream()
                        .map(labelled -> findings(classifier, network, labelled))
                        .toList());
    }

    private static Findings findings(
            CardedClassifier classifier, Supplier<Inference> network, LabelledRecord labelled) {
        return new Detection(
                        labelled.record(),
                        classifier,
                        labelled.lead(),
                        labelled.input(),
                        new BeatSource.Annotated(labelled.reference().annotator(), Optional.empty()),
                        "",
                        classifier.score(labelled.input(), network, Progress.NONE),
                        List.of())
                .against(labelled.reference(), Threshold.CARD);
    }

    /** Joins the folds of a cross-validation into one trial. */
    static Trial joined(List<Trial> folds) {
        return new Trial(
                folds.get(0).classifier,
                folds.stream().flatMap(fold -> fold.findings.stream()).toList());
    }

    Trial only(Collection<LabelledRecord> records) {
        Set<Path> paths =
                records.stream().map(labelled -> labelled.record().path()).collect(Collectors.toSet());
        return new Trial(
                classifier,
                findings.stream()
                        .filter(one -> paths.contains(one.detection().record().path()))
                        .toList());
    }

    public static Trial int8(CardedClassifier classifier, Engine engine, List<LabelledRecord> records) {
        return of(classifier, () -> classifier.carded().model().open(engine), records);
    }

    public Trial at(Threshold threshold) {
        return new Trial(
                classifier,
                findings.stream().map(record -> record.at(threshold)).toList());
    }

    /** Returns the figures of the classifier's first evaluation, rounded for a card. */
    public ModelCard.Run run(String title, String patients) {
        Map<String, Double> percent = classifier.evaluate(findings).get(0).ours();
        percent.values().removeIf(value -> value.isNaN());
        percent.replaceAll((id, value) -> Math.round(value * 100) / 100.0);
        return new ModelCard.Run(title, patients, percent);
    }
}
