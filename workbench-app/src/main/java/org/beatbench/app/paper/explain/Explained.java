package org.beatbench.app.paper.explain;

import java.util.Optional;
import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.explain.ClassProbabilities;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.TemplateMatches;

/** What one classifier makes of the selected beat, at its present threshold. */
record Explained(BeatClassifier classifier, Probe.Reading reading, float threshold) {
    BeatClass label() {
        return Probe.Reading.label(reading.score(), reading.flaggedAs(), threshold);
    }

    <E> Optional<E> of(Class<E> kind) {
        return reading.explanations().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst();
    }

    /** The label, with the probabilities that are worth naming or else the score against the threshold. */
    String conclusion() {
        Vocabulary words = Vocabulary.of(classifier);
        String name = words.label(label(), reading.score()).title();
        if (Float.isInfinite(reading.score())) {
            return name;
        }
        if (of(Remark.class).isPresent()
                && of(ClassProbabilities.class).isPresent()
                && of(TemplateMatches.class).isEmpty()
                && classifier.cardHash().isEmpty()) {
            // A rule has overruled the network, whose probabilities would only confuse. The matched filter has no
            // rules.
            return name;
        }

        return name + ": "
                + of(ClassProbabilities.class)
                        .map(answer -> answer.probabilities().entrySet().stream()
                                .filter(share -> answer.probabilities().size() <= 3 || share.getValue() >= 0.005)
                                .map(share -> words.label(share.getKey()).symbol() + " "
                                        + Math.round(100 * share.getValue()) + "%")
                                .collect(Collectors.joining("  ")))
                        .orElse(Decimal.fixed(reading.score(), 3)
                                + (label() == BeatClass.N ? ", within " : ", over ")
                                + Decimal.fixed(threshold, 3));
    }
}
