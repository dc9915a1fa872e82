package org.beatbench.alerts.findings;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.RrWindow;

/** Stands for the device that raised an alert: it calls all of the alert's record AF, for a reviewer to confirm or reject. */
public enum AlertClaim implements RhythmClassifier {
    INSTANCE;

    @Override
    public String id() {
        return "alert";
    }

    @Override
    public String title() {
        return "The device's alert";
    }

    @Override
    public ModelFacts model() {
        return new ModelFacts("0".repeat(64), List.of(BeatClass.N, AF), "Called AF", 0.5f, Map.of(), Set.of());
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        float[] scores = new float[beats.count()];
        Arrays.fill(scores, 1);
        float[] intervals = new float[Math.max(0, beats.count() - 1)];
        IntStream.range(0, intervals.length).forEach(i -> intervals[i] = (float) (1000 * beats.intervalSeconds(i + 1)));
        return new BeatScores(
                scores,
                Collections.nCopies(scores.length, AF).toArray(BeatClass[]::new),
                Map.of(),
                OptionalDouble.empty(),
                beat -> List.of(new RrWindow(intervals, beat - 1, 1)));
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return List.of();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of();
    }
}
