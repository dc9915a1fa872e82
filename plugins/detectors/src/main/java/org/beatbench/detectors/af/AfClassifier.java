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

/** What the AF detectors share: scores without a class to choose, and figures over time. */
public abstract class AfClassifier extends CardedClassifier implements RhythmClassifier {

    protected AfClassifier(@Nullable CardedModel carded) {
        super("Probability of AF", carded);
    }

    /** A beat without a score is flagged as nothing. */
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
