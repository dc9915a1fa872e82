package org.beatbench.detectors.holter;

import static java.util.Objects.requireNonNull;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.filter.RunningMedian;
import org.beatbench.signal.record.EcgRecord;

/**
 * The detector {@code af}. Where there is a signal and the intervals are irregular at all, it looks at the beats too.
 * The network then reads only the intervals between beats that are neither ventricular, paced nor doubtful in noise,
 * and P waves that are alike speak against what it finds.
 */
public final class HolterAf extends SlidingAf {

    /** A beat takes the probability of the nearest interval that was read, if that is at most this far off. */
    private static final double NEAR_SECONDS = 8;

    /** In a noisy stretch, a beat is doubtful unless it is at least this likely to be normal. */
    private static final float SURE_IN_NOISE = 0.5f;

    private static final int STEADY_REACH = 12;
    private static final float FLICKER = 0.02f;
    private static final Holter HOLTER = new Holter();

    /**
     * What the signal adds to a record's intervals.
     *
     * @param kept the intervals that the network reads, as beats of their own
     * @param sources for each beat, the index in {@code kept} whose probability it takes; -1 if there is none
     * @param factors for each beat, what its probability is multiplied by
     * @param proxies for each beat, itself or, where its probability only flickers, the near beat that has their median
     */
    private record Evidence(LeadBeats kept, int[] sources, float[] factors, int[] proxies) {
        /**
         * Returns each beat's final probability, from those for all intervals ({@code alone}) and for the kept ones.
         */
        float[] combined(float[] alone, float[] ofKept) {
            return Values.of(alone.length, own -> {
                int beat = proxies[own];
                return factors[beat] * (sources[beat] < 0 ? alone[beat] : ofKept[sources[beat]]);
            });
        }
    }

    public HolterAf() {
        super();
    }

    private HolterAf(CardedModel model) {
        super(model);
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new HolterAf(model);
    }

    @Override
    public Optional<Screener> screener() {
        return HOLTER.screener();
    }

    @Override
    public boolean wasDesignedOn(EcgRecord record) {
        return !record.readableLeads().isEmpty() && HOLTER.wasDesignedOn(record);
    }

    /**
     * Gathers the signal's evidence, or returns empty if there is no usable signal or nothing irregular. It always uses
     * the micro engine, so the evidence is the same on every engine.
     */
    private Optional<Evidence> evidence(LeadBeats beats, Progress progress) {
        if (beats.lead().length() == 0 || beats.lead().rateHz() < BeatFinder.LOWEST_RATE_HZ) {
            return Optional.empty();
        }
        Supplier<Inference> exact = () -> carded().model().open(engineFor(new MicroEngine()));
        float[] alone = super.score(beats, exact, Progress.NONE).scores();
        if (!(Values.quantile(alone, 1) > PWaves.IRREGULAR)) {
            return Optional.empty();
        }
        BeatScores classes = HOLTER.score(beats, new MicroEngine(), progress);
        Periods poor = beats.screening().map(Screening::poor).orElse(Periods.NONE);
        float[] normal = requireNonNull(classes.details().get("p_N"));
        IntPredicate paced = beat ->
                Vocabulary.of(HOLTER).label(classes.flaggedAs()[beat], classes.scores()[beat]) == BeatLabel.PACED;
        IntPredicate ordinary =
                beat -> !paced.test(beat) && classes.label(beat, HOLTER.model().threshold()) != BeatClass.V;
        IntPredicate trusted =
                beat -> ordinary.test(beat) && !(normal[beat] < SURE_IN_NOISE && poor.contains(beats.samples()[beat]));
        int[] ends = IntStream.range(1, beats.count())
                .filter(beat -> trusted.test(beat - 1) && trusted.test(beat) && !Float.isNaN(alone[beat]))
                .toArray();
        long[] times = new long[ends.length + 1];
        Arrays.setAll(times, i -> i == 0 ? 0 : beats.samples()[ends[i - 1]] - beats.samples()[ends[i - 1] - 1]);
        Arrays.parallelPrefix(times, Long::sum);
        int[] sources = IntStream.range(0, beats.count())
                .map(beat -> Float.isNaN(alone[beat]) ? -1 : source(beats, ends, beat))
                .toArray();
        float[] absent = PWaves.absence(beats, ordinary, alone);
        Evidence evidence = new Evidence(
                LeadBeats.of(beats.lead(), times),
                sources,
                Values.of(beats.count(), beat -> sources[beat] < 0 && paced.test(beat) ? 0 : absent[beat]),
                IntStream.range(0, beats.count()).toArray());
        steady(
                evidence.combined(
                        alone, super.score(evidence.kept, exact, Progress.NONE).scores()),
                evidence.proxies);
        return Optional.of(evidence);
    }

    /**
     * Points each flickering beat's proxy at the nearby beat that has the median probability. A median is one of its
     * values, so a single beat can still be read by running the network for one beat.
     */
    private static void steady(float[] probabilities, int[] proxies) {
        float[] medians = RunningMedian.of(probabilities, STEADY_REACH);
        for (int beat = 0; beat < proxies.length; beat++) {
            float median = medians[beat];
            if (Math.abs(probabilities[beat] - median) > FLICKER) {
                proxies[beat] = IntStream.rangeClosed(
                                Math.max(0, beat - STEADY_REACH), Math.min(proxies.length - 1, beat + STEADY_REACH))
                        .filter(other -> probabilities[other] == median)
                        .findFirst()
                        .orElse(beat);
            }
        }
    }

    private static int source(LeadBeats beats, int[] ends, int beat) {
        if (ends.length < FEWEST_BEATS) {
            return -1;
        }
        int after = Math.min(ends.length - 1, Sorted.firstWhere(ends.length, i -> ends[i] >= beat));
        int nearest = after > 0 && beat - ends[after - 1] < ends[after] - beat ? after - 1 : after;
        return Math.abs(beats.seconds(ends[nearest]) - beats.seconds(beat)) <= NEAR_SECONDS ? nearest + 1 : -1;
    }

    @Override
    public BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        BeatScores alone = super.score(beats, network, progress.part(0, 8));
        return evidence(beats, progress)
                .map(evidence -> {
                    float[] ofKept =
                            super.score(evidence.kept, network, Progress.NONE).scores();
                    return scores(evidence.combined(alone.scores(), ofKept), reader(beats, evidence), network);
                })
                .orElse(alone);
    }

    @Override
    protected Reader reader(LeadBeats beats) {
        return evidence(beats, Progress.NONE)
                .map(evidence -> reader(beats, evidence))
                .orElseGet(() -> intervalReader(beats));
    }

    private Reader reader(LeadBeats beats, Evidence evidence) {
        Reader alone = intervalReader(beats);
        Reader ofKept = intervalReader(evidence.kept);
        return (own, network) -> {
            int beat = evidence.proxies[own];
            int source = evidence.sources[beat];
            Probe.Reading read = source < 0 ? alone.read(beat, network) : ofKept.read(source, network);
            float probability = (float) ((double) evidence.factors[beat] * read.score());
            List<Explanation> explanations = new ArrayList<>(read.explanations());
            if (evidence.factors[beat] < 1 && read.score() > PWaves.IRREGULAR) {
                explanations.add(new Remark("The intervals alone give " + Math.round(100 * read.score())
                        + "%, but the beats here are paced or follow P waves that are alike."));
            }
            return new Probe.Reading(probability, read.flaggedAs(), explanations);
        };
    }
}
