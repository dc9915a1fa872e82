package org.beatbench.training.af;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Values;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.engine.Engine;
import org.beatbench.training.data.HandheldStrip;
import org.beatbench.training.run.Trial;
import org.beatbench.training.screen.OwnBeats;

/** Counts how {@code af} calls handheld strips, whole and cut to ten seconds. A strip is called AF if any beat is. */
final class StripTrial {
    /** The second from which the ten are taken, since a strip often begins with noise. */
    private static final int BRIEF_FROM = 10;

    private record Call(boolean isAf, boolean called) {}

    private final List<Call> whole = new ArrayList<>();
    private final List<Call> brief = new ArrayList<>();

    void add(HandheldStrip strip, CardedClassifier classifier, Engine engine) {
        Function<LeadBeats, Call> call = beats -> new Call(
                strip.isAf(),
                Values.quantile(classifier.score(beats, engine, Progress.NONE).scores(), 1)
                        > classifier.model().threshold());
        LeadBeats beats = OwnBeats.of(strip);
        whole.add(call.apply(beats));
        if (strip.record().length()
                >= (BRIEF_FROM + RhythmExamples.BRIEF_SECONDS) * strip.record().rateHz()) {
            brief.add(call.apply(RhythmExamples.briefly(beats, BRIEF_FROM)));
        }
    }

    List<ModelCard.Run> figures() {
        return whole.isEmpty() ? List.of() : List.of(run("", whole), run("10 s of ", brief));
    }

    private static ModelCard.Run run(String part, List<Call> calls) {
        ToDoubleFunction<Call> count = call -> Collections.frequency(calls, call);
        double found = count.applyAsDouble(new Call(true, true));
        double missed = count.applyAsDouble(new Call(true, false));
        double extra = count.applyAsDouble(new Call(false, true));
        Map<String, Double> percent = new TreeMap<>(Map.of(
                "strip_se", found / (found + missed),
                "strip_pp", found / (found + extra),
                "strip_f1", 2 * found / (2 * found + missed + extra)));
        percent.values().removeIf(share -> share.isNaN());
        percent.replaceAll((id, share) -> Math.round(10_000 * share) / 100.0);
        return new ModelCard.Run("int8, " + part + "cinc2017 in folds", Trial.DESIGNING, percent);
    }
}
