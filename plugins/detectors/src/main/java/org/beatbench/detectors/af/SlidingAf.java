package org.beatbench.detectors.af;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.Parts;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.RrWindow;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.jspecify.annotations.Nullable;

/**
 * The detector {@code af}. Its network gives every interval a probability from the 65 beats on each side, by their
 * rhythm and, where there is a signal, their P waves. An episode thus begins and ends at a beat, and not at a window's
 * edge. A running median then drops flickers, and keeps those edges where they are.
 */
public final class SlidingAf extends AfClassifier {
    public static final String ID = "af";
    public static final SlidingAf SHIPPED = new SlidingAf();
    private static final int BARE_INPUT = (RrPattern.BARE_DECIDED + 2 * RrPattern.MARGIN) * RrPattern.CHANNELS;
    private static final int SHOWN_REACH = 32;
    private static final int BLOCKS_A_PART = 64;

    /** With fewer beats, irregular cannot be told from regular: by the intervals alone, and with the P waves. */
    private static final int FEWEST_BEATS = 16;

    public static final int FEWEST_WITH_WAVES = 7;
    /** From this correlation on, the P waves are said to be alike. */
    private static final double ALIKE = 0.6;

    /**
     * The steps as a model card states them: the running median takes {@code smoothing} beats on each side, and twice
     * as many where a model that reads the waves gets none.
     */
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

    @Override
    public Optional<Screener> screener() {
        return Optional.of(Screen.SHIPPED);
    }

    @Override
    public boolean wasDesignedOn(EcgRecord record) {
        return !record.readableLeads().isEmpty() && Screen.wasDesignedOn(record);
    }

    /**
     * Tells whether the model reads intervals alone, as those of the first design do. Users have trained such models.
     */
    private boolean isBare() {
        return carded().model().inputs().get(0).size() == BARE_INPUT;
    }

    private int decided() {
        return isBare() ? RrPattern.BARE_DECIDED : RrPattern.DECIDED;
    }

    private int smoothing(LeadBeats beats) {
        carded().requireSizes(
                        List.of(isBare() ? BARE_INPUT : RrPattern.LENGTH * RrPattern.ALL_CHANNELS), List.of(decided()));
        return carded().preprocessing(Steps.class).smoothing() * (isBare() || readsWaves(beats) ? 1 : 2);
    }

    /** Returns the input for each block of beats that one run decides. */
    private IntFunction<float[]> blocks(LeadBeats beats) {
        int size = decided();
        Lazy<Signal> filtered = new Lazy<>(() -> ScreenInput.filtered(beats.analysed()));
        RecentResults<float[][]> waves =
                new RecentResults<>(4, block -> WavePattern.of(beats, filtered, block * size, (block + 1) * size));
        return block -> {
            int first = block * size - RrPattern.LEAD_IN;
            return isBare()
                    ? RrPattern.input(
                            Values.of(size + 2 * RrPattern.LEAD_IN, i -> RrPattern.mirrored(beats, first + i)),
                            RrPattern.CHANNELS)
                    : RrPattern.input(
                            Values.of(RrPattern.NEEDED, i -> RrPattern.interval(beats, first + i)),
                            i -> waves.get(Math.floorDiv(first + i, size))[Math.floorMod(first + i, size)]);
        };
    }

    private boolean readsWaves(LeadBeats beats) {
        return !isBare() && WavePattern.hasSignal(beats);
    }

    private IntPredicate scored(LeadBeats beats) {
        boolean enough = beats.count() >= (readsWaves(beats) ? FEWEST_WITH_WAVES : FEWEST_BEATS);
        return beat ->
                enough && !beats.followsBreak(beat) && beats.intervalSeconds(beat) <= RrWindows.LONGEST_PAUSE_SECONDS;
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        return isShipped() && engine instanceof MicroEngine
                ? score(beats, BlockAnswers.shared(beats, decided()), this::onMicro, progress)
                : super.score(beats, engine, progress);
    }

    @Override
    public BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        return score(beats, new BlockAnswers(beats.count(), decided()), network, progress);
    }

    private BeatScores score(LeadBeats beats, BlockAnswers answers, Supplier<Inference> network, Progress progress) {
        float[] all = new float[beats.count()];
        Parts.run(
                all.length,
                BLOCKS_A_PART * decided(),
                progress,
                (from, to, told, none) ->
                        System.arraycopy(between(beats, answers, network, from, to, told), 0, all, from, to - from));
        return scores(all, reader(beats), network);
    }

    private float[] between(
            LeadBeats beats, BlockAnswers answers, Supplier<Inference> network, int from, int to, Progress progress) {
        int smoothing = smoothing(beats);
        int first = Math.max(0, from - smoothing);
        float[] smooth = RunningMedian.of(
                answers.between(first, Math.min(beats.count(), to + smoothing), blocks(beats), network, progress),
                smoothing);
        IntPredicate scored = scored(beats);
        return Values.of(to - from, index -> scored.test(from + index) ? smooth[from + index - first] : Float.NaN);
    }

    /**
     * Returns the shipped model's scores on the engine {@code micro} for some of the beats. {@code near} has the same
     * beats, with the lead as the caller has filtered it.
     */
    public static float[] shippedScores(LeadBeats beats, LeadBeats near, int from, int to) {
        return SHIPPED.between(
                near, BlockAnswers.shared(beats, SHIPPED.decided()), SHIPPED::onMicro, from, to, Progress.NONE);
    }

    private Inference onMicro() {
        return carded().model().open(new MicroEngine());
    }

    @Override
    protected Reader reader(LeadBeats beats) {
        IntFunction<float[]> inputs = blocks(beats);
        IntPredicate scored = scored(beats);
        int smoothing = smoothing(beats);
        int size = decided();
        return (beat, network) -> {
            if (!scored.test(beat)) {
                return new Probe.Reading(Float.NaN, BeatClass.N, List.of());
            }
            RecentResults<float[]> blocks = new RecentResults<>(1, block -> network.run(inputs.apply(block))[0]);
            int from = Math.max(0, beat - smoothing);
            float probability = Values.quantile(
                    Values.of(
                            Math.min(beats.count(), beat + smoothing + 1) - from,
                            i -> blocks.get((from + i) / size)[(from + i) % size]),
                    0.5);
            int first = Math.max(1, beat - SHOWN_REACH);
            float[] shown = Values.of(
                    Math.min(beats.count(), beat + SHOWN_REACH + 1) - first,
                    i -> 1000 * beats.intervalSeconds(first + i));
            List<Explanation> explanations = new ArrayList<>(List.of(new RrWindow(shown, beat - first, probability)));
            if (readsWaves(beats)) {
                explanations.add(pWaves(beats, beat));
            }
            return new Probe.Reading(probability, AF, explanations);
        };
    }

    private static Remark pWaves(LeadBeats beats, int beat) {
        float[][] near = WavePattern.of(beats, Math.max(0, beat - 3), Math.min(beats.count(), beat + 4));
        float likeness = Values.quantile(Values.of(near.length, i -> near[i][WavePattern.P_LIKENESS]), 0.5);
        return new Remark("The waves before the beats here have a correlation of " + Decimal.fixed(likeness, 2)
                + (likeness >= ALIKE ? ", as P waves have. That speaks against AF." : ", so no steady P wave shows."));
    }
}
