package org.beatbench.detectors.af;

import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.Sweep;
import org.beatbench.detectors.Values;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.RrWindow;
import org.beatbench.signal.filter.RunningMedian;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@code af} that reads intervals alone. The network gives every interval a probability from the 65 on each side, so an episode begins and ends
 * at a beat and not at a window's edge. A running median then drops flickers, and keeps those edges where they are.
 */
public class SlidingAf extends AfClassifier {
    public static final String ID = "af";
    private static final int SHOWN_REACH = 32;

    /** With fewer beats, irregular cannot be told from regular. */
    protected static final int FEWEST_BEATS = 16;

    /** The steps as a model card states them: the running median takes {@code smoothing} beats on each side. */
    public record Steps(int smoothing) {
        public Steps {
            if (smoothing < 0 || smoothing > RrPattern.MARGIN) {
                throw new IllegalArgumentException("'smoothing' in 'preprocessing' is out of range");
            }
        }
    }

    public SlidingAf() {
        this(null);
    }

    public SlidingAf(@Nullable CardedModel model) {
        super(model);
    }

    @Override
    protected final Class<?> home() {
        return SlidingAf.class;
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "AF episodes";
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new SlidingAf(model);
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(overTime(records));
    }

    private int smoothing() {
        carded().requireSizes(List.of(RrPattern.LENGTH * RrPattern.CHANNELS), List.of(RrPattern.DECIDED));
        return carded().preprocessing(Steps.class).smoothing();
    }

    private static float[] input(LeadBeats beats, int block) {
        return RrPattern.input(RrPattern.intervals(beats, block * RrPattern.DECIDED));
    }

    private static boolean isScored(LeadBeats beats, int beat) {
        return beats.count() >= FEWEST_BEATS
                && !beats.followsBreak(beat)
                && beats.intervalSeconds(beat) <= RrWindows.LONGEST_PAUSE_SECONDS;
    }

    @Override
    public BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        int smoothing = smoothing();
        float[] raw = new float[beats.count()];
        Sweep.run(
                network,
                (raw.length + RrPattern.DECIDED - 1) / RrPattern.DECIDED,
                block -> Optional.of(new float[][] {input(beats, block)}),
                (block, inputs, outputs) -> System.arraycopy(
                        outputs[0],
                        0,
                        raw,
                        block * RrPattern.DECIDED,
                        Math.min(RrPattern.DECIDED, raw.length - block * RrPattern.DECIDED)),
                progress);
        float[] smooth = RunningMedian.of(raw, smoothing);
        return scores(
                Values.of(raw.length, beat -> isScored(beats, beat) ? smooth[beat] : Float.NaN),
                intervalReader(beats),
                network);
    }

    @Override
    protected Reader reader(LeadBeats beats) {
        return intervalReader(beats);
    }

    protected final Reader intervalReader(LeadBeats beats) {
        int smoothing = smoothing();
        return (beat, network) -> {
            if (!isScored(beats, beat)) {
                return new Probe.Reading(Float.NaN, BeatClass.N, List.of());
            }
            RecentResults<float[]> blocks = new RecentResults<>(1, block -> network.run(input(beats, block))[0]);
            int from = Math.max(0, beat - smoothing);
            float probability = Values.quantile(
                    Values.of(
                            Math.min(beats.count(), beat + smoothing + 1) - from,
                            i -> blocks.get((from + i) / RrPattern.DECIDED)[(from + i) % RrPattern.DECIDED]),
                    0.5);
            int first = Math.max(1, beat - SHOWN_REACH);
            float[] shown = Values.of(
                    Math.min(beats.count(), beat + SHOWN_REACH + 1) - first,
                    i -> 1000 * beats.intervalSeconds(first + i));
            return new Probe.Reading(probability, AF, List.of(new RrWindow(shown, beat - first, probability)));
        };
    }
}
