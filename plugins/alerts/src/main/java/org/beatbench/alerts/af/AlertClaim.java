package org.beatbench.alerts.af;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.RrWindow;
import org.beatbench.signal.record.EcgRecord;

/** What the device that raised an alert said: that all of the alert's record is AF. */
public enum AlertClaim implements LabelSource, RhythmClassifier {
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
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        Detection beats = positions.apply(AlertRecords.BEATS);
        return new Detection(
                record, this, beats.lead(), beats.input(), beats.beats(), "", claim(beats.input()), List.of());
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        return claim(beats);
    }

    private static BeatScores claim(LeadBeats beats) {
        BeatScores all = BeatScores.fixed(Collections.nCopies(beats.count(), AF));
        float[] intervals = new float[Math.max(0, beats.count() - 1)];
        IntStream.range(0, intervals.length).forEach(i -> intervals[i] = (float) (1000 * beats.intervalSeconds(i + 1)));
        return new BeatScores(
                all.scores(),
                all.flaggedAs(),
                Map.of(),
                OptionalDouble.empty(),
                beat -> List.of(new RrWindow(intervals, beat - 1, 1)));
    }
}
