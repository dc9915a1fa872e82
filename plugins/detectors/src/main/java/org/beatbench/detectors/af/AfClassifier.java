package org.beatbench.detectors.af;

import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.jspecify.annotations.Nullable;

/** The base of the AF detectors, which give each beat one probability and are evaluated by time. */
public abstract class AfClassifier extends CardedClassifier implements RhythmClassifier {

    protected AfClassifier(@Nullable CardedModel carded) {
        super("Probability of AF", carded);
    }

    /** Wraps the probabilities of AF as scores. A beat without a score is never flagged. */
    protected static BeatScores scores(float[] scores, Reader reader, Supplier<Inference> network) {
        BeatClass[] flaggedAs = new BeatClass[scores.length];
        Arrays.setAll(flaggedAs, beat -> Float.isNaN(scores[beat]) ? BeatClass.N : AF);
        return new BeatScores(scores, flaggedAs, Map.of(), OptionalDouble.empty(), reader.explainer(network));
    }

    protected final Figures overTime(List<Findings> records) {
        return new Figures(
                "time",
                "Whole records with all their rhythms, by time",
                records,
                false,
                Findings.confusion(records),
                metrics(records));
    }

    @Override
    public final List<Figures.Metric> metrics(List<Findings> records) {
        return Episodes.metrics(records);
    }
}
