package org.beatbench.training.holter;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.holter.HolterInputs;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.training.network.Example;

/**
 * Draws beats to train {@code holter} on. Every record counts alike, and half the beats come from near an ectopic one.
 */
public final class BeatDraws {
    private static final int CLASSES = 3;
    private static final double SHARE_SPLICED = 0.25;
    private static final double SHARE_OF_STRIPS = 0.05;
    private static final int NEAR = 32;

    /** Each measure is moved by up to this many deviations, so that the network cannot recognise a patient by them. */
    private static final float JITTER = 0.6f;

    /**
     * The share of beats that are shown as if in AF, where no beat is S. Too few patients have AF for the network to
     * learn that from them.
     */
    private static final double SHARE_IN_AF = 0.08;

    private final List<RecordVariant> real;
    private final List<RecordVariant> spliced;
    private final List<RecordVariant> strips;
    private final Scaling scaling;
    private final int[] afPlaces;
    private final SplittableRandom chance;

    /**
     * Prepares the draws. {@code strips} are short records of normal rhythm, and {@code afPlaces} are the indices of
     * the measures that give the odds of AF.
     */
    public BeatDraws(
            List<RecordVariant> variants, List<RecordVariant> strips, Scaling scaling, int[] afPlaces, long seed) {
        this.strips = strips;
        real = variants.stream()
                .filter(variant -> !variant.spliced() && variant.taught() > 0)
                .toList();
        spliced = variants.stream()
                .filter(variant -> variant.spliced() && variant.taught() > 0)
                .toList();
        this.scaling = scaling;
        this.afPlaces = afPlaces;
        chance = new SplittableRandom(seed);
    }

    public List<Example> draw(int count) {
        List<Example> examples = new ArrayList<>();
        while (examples.size() < count) {
            List<RecordVariant> variants = !strips.isEmpty() && chance.nextDouble() < SHARE_OF_STRIPS
                    ? strips
                    : !spliced.isEmpty() && chance.nextDouble() < SHARE_SPLICED ? spliced : real;
            RecordVariant variant = variants.get(chance.nextInt(variants.size()));
            int beat = variant.ectopic().length > 0 && chance.nextBoolean()
                    ? variant.ectopic()[chance.nextInt(variant.ectopic().length)]
                            + (chance.nextInt(NEAR) == 0 ? 0 : chance.nextInt(-NEAR, NEAR + 1))
                    : chance.nextInt(variant.classes().length);
            if (beat >= 0 && beat < variant.classes().length && variant.classes()[beat] >= 0) {
                examples.add(varied(variant, beat));
            }
        }
        return examples;
    }

    private Example varied(RecordVariant variant, int beat) {
        float[] measures = variant.measures()[beat].clone();
        boolean inAf = afPlaces.length > 0 && !variant.spliced() && chance.nextDouble() < SHARE_IN_AF;
        // Splicing makes rhythms that pass for AF, and must not teach that AF has S beats.
        if (inAf || variant.spliced()) {
            double doubt = 0.2 * chance.nextDouble() * chance.nextDouble();
            float odds = Values.log(HolterInputs.odds(inAf ? 1 - doubt : doubt * doubt));
            IntStream.of(afPlaces).forEach(place -> measures[place] = odds);
        }
        float[] scaled = scaling.apply(measures);
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] += scaling.factors()[i] == 0 ? 0 : JITTER * (2 * chance.nextFloat() - 1);
        }
        int kind = inAf && variant.classes()[beat] == BeatClass.S.ordinal()
                ? BeatClass.N.ordinal()
                : variant.classes()[beat];
        return Example.of(new float[][] {scaled}, kind, CLASSES, 1);
    }
}
