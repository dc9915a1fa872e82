package org.beatbench.detectors.features;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beatbench.detectors.BeatSplit;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.detectors.UsualRange;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.scoring.Split;
import org.jspecify.annotations.Nullable;

/** A network on the 20 features of a beat, and for the LSTM also on those of the beats before it. */
public abstract sealed class FeatureNet extends SoftmaxClassifier {
    public static final BeatSplit SPLIT = new BeatSplit(60, 20);

    /** At most this many beats are sampled to set the record's normal range. */
    private static final int SAMPLED = 200;

    /** The steps as a model card states them: the input is the scaled features of the last {@code beats} beats. */
    public record Steps(int beats, Scaling scaling) {
        public Steps {
            if (beats < 1 || beats > 100 || scaling.centres().length != BeatFeatures.COUNT) {
                throw new IllegalArgumentException("a count in 'preprocessing' is out of range");
            }
        }

        /**
         * Returns the network's input for a beat, given a function from any beat to its features. Where an earlier beat
         * has none, the beat's own stand in.
         */
        public Optional<float[]> input(int beat, IntFunction<Optional<float[]>> features) {
            FloatBuffer all = FloatBuffer.allocate(beats * BeatFeatures.COUNT);
            return features.apply(beat).map(own -> {
                for (int other = beat - beats + 1; other < beat; other++) {
                    all.put(scaling.apply(
                            other < 0 ? own : features.apply(other).orElse(own)));
                }
                return all.put(scaling.apply(own)).array();
            });
        }
    }

    private final String kind;
    private final double paperAccuracy;

    private FeatureNet(String kind, double paperAccuracy, @Nullable CardedModel model) {
        super(model);
        this.kind = kind;
        this.paperAccuracy = paperAccuracy;
    }

    /** The detector {@code feature-ann}. The paper shows its accuracy only in a figure. */
    public static final class Ann extends FeatureNet {
        public Ann() {
            this(null);
        }

        private Ann(@Nullable CardedModel model) {
            super("ANN", Double.NaN, model);
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Ann(model);
        }
    }

    /** The detector {@code feature-cnn}. The paper shows its accuracy only in a figure. */
    public static final class Cnn extends FeatureNet {
        public Cnn() {
            this(null);
        }

        private Cnn(@Nullable CardedModel model) {
            super("CNN", Double.NaN, model);
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Cnn(model);
        }
    }

    /** The detector {@code feature-lstm}, the paper's L3. */
    public static final class Lstm extends FeatureNet {
        public Lstm() {
            this(null);
        }

        private Lstm(@Nullable CardedModel model) {
            super("LSTM", 98.09, model);
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Lstm(model);
        }
    }

    @Override
    public String id() {
        return "feature-" + kind.toLowerCase(Locale.ROOT);
    }

    @Override
    public String title() {
        return "Feature " + kind;
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return metrics(Findings.confusion(records), paperAccuracy);
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(testBeats(records, SPLIT, Split.all(), paperAccuracy));
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        Steps steps = carded().preprocessing(Steps.class);
        carded().requireSizes(
                        List.of(steps.beats() * BeatFeatures.COUNT),
                        List.of(model().classes().size()));
        BeatFeatures features = new BeatFeatures(beats);
        RecentResults<Optional<BeatFeatures.Measured>> measured = new RecentResults<>(steps.beats() + 1, features::of);
        RecentResults<List<float[]>> normal = new RecentResults<>(1, unused -> normalBeats(beats, features));
        return new Cases() {
            @Override
            public Optional<float[][]> inputs(int beat) {
                return steps.input(beat, other -> measured.get(other).map(BeatFeatures.Measured::values))
                        .map(input -> new float[][] {input});
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] outputs) {
                BeatFeatures.Measured own = measured.get(beat).orElseThrow();
                return List.of(
                        waves(own),
                        UsualRange.table(BeatFeatures.TITLES, own.values(), normal.get(0), probabilities(outputs)));
            }
        };
    }

    /**
     * Returns the features of beats that are probably normal, without using labels: those of an even spread that come
     * on time and lie near the median.
     */
    private static List<float[]> normalBeats(LeadBeats beats, BeatFeatures features) {
        return UsualRange.typical(IntStream.range(0, Math.min(SAMPLED, beats.count()))
                .map(i -> (int) ((long) i * beats.count() / Math.min(SAMPLED, beats.count())))
                .filter(beat -> beats.intervalSeconds(beat) > 0.85 * beats.intervalSeconds(beat + 1))
                .mapToObj(features::of)
                .flatMap(Optional::stream)
                .map(BeatFeatures.Measured::values)
                .toList());
    }

    private static BeatWaves waves(BeatFeatures.Measured beat) {
        WavePoints at = beat.points();
        double stepMs = 1000 / BeatFeatures.RATE_HZ;
        return new BeatWaves(
                "The waves that were measured",
                "mV",
                -stepMs * BeatFeatures.BEFORE,
                stepMs,
                List.of(new BeatWaves.Curve("Beat, 0.5–26 Hz", beat.waves(), new float[0])),
                List.of(
                        new BeatWaves.Point("P", at.p()),
                        new BeatWaves.Point("Q", at.onset()),
                        new BeatWaves.Point("R", at.r()),
                        new BeatWaves.Point("S", at.offset()),
                        new BeatWaves.Point("T", at.t())));
    }
}
