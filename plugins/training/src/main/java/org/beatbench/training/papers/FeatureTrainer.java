package org.beatbench.training.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.beatbench.detectors.BeatSplit;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.features.BeatFeatures;
import org.beatbench.detectors.features.FeatureNet;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledBeat;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Layers;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Kernel;
import org.beatbench.training.run.CardDraft;
import org.beatbench.training.run.Options;
import org.beatbench.training.run.Schedule;
import org.beatbench.training.run.Trained;
import org.beatbench.training.run.Trial;

/** Trains a network of Rahman and Morshed 2025, and once more on DS1 alone for an inter-patient figure. */
public abstract sealed class FeatureTrainer implements Trainer {
    private static final String PAPER =
            "Rahman M and Morshed BI, 2025: Resource-Constrained On-Chip AI Classifier for Beat-by-Beat Real-Time Arrhythmia Detection with an ECG Wearable System";
    private static final List<BeatClass> CLASSES = List.of(BeatClass.values());
    private static final float LIMIT_DEVIATIONS = 4;
    private static final int BATCH = 128;
    private static final int THINNING = 2;
    private static final double RATE = 3e-3;
    private static final double FINE_RATE = 1e-4;

    private final FeatureNet detector;
    private final int beatsSeen;

    private FeatureTrainer(FeatureNet detector, int beatsSeen) {
        this.detector = detector;
        this.beatsSeen = beatsSeen;
    }

    /** Trains {@code feature-ann}, the paper's A4. */
    public static final class OfAnn extends FeatureTrainer {
        public OfAnn() {
            super(new FeatureNet.Ann(), 1);
        }

        @Override
        Layers layers(Random random) {
            return Layers.of(BeatFeatures.COUNT, random)
                    .dense(32)
                    .dense(64)
                    .dense(64)
                    .dense(64)
                    .dense(128);
        }
    }

    /** Trains {@code feature-cnn}, the paper's C2. The paper gives no kernel widths; ours are 3. */
    public static final class OfCnn extends FeatureTrainer {
        public OfCnn() {
            super(new FeatureNet.Cnn(), 1);
        }

        @Override
        Layers layers(Random random) {
            Kernel three = Kernel.padded(3);
            return new Layers(Grid.series(BeatFeatures.COUNT, 1), random)
                    .convolve(32, three)
                    .maxPool(1, 2)
                    .convolve(64, three)
                    .maxPool(1, 2)
                    .convolve(32, three)
                    .maxPool(1, 2)
                    .dense(32)
                    .dense(32);
        }
    }

    /**
     * Trains {@code feature-lstm}, the paper's L3. The paper does not say what the time steps are; ours are the beat
     * and the two before it.
     */
    public static final class OfLstm extends FeatureTrainer {
        private static final int STEPS = 3;

        public OfLstm() {
            super(new FeatureNet.Lstm(), STEPS);
        }

        @Override
        Layers layers(Random random) {
            return new Layers(Grid.series(STEPS, BeatFeatures.COUNT), random)
                    .denseAtEachStep(64)
                    .lstm(128)
                    .dropout(0.2)
                    .lstm(128)
                    .keepLastStep()
                    .dropout(0.2)
                    .dense(64)
                    .dense(64);
        }
    }

    /** Returns all the network's layers but the last. */
    abstract Layers layers(Random random);

    public Network network(Random random) {
        return Network.of(
                "features", beatsSeen * BeatFeatures.COUNT, layers(random).logits(CLASSES.size()), Squash.SOFTMAX);
    }

    @Override
    public String id() {
        return detector.id();
    }

    @Override
    public void train(Request request) {
        Options options = new Options(request.settings());
        Schedule schedule = Schedule.of(options, 30, 2);
        options.all();
        List<LabelledRecord> records = new Corpus(request).named(Split.all());
        Trained shipped = fit(request, schedule, options, records, FeatureNet.SPLIT);
        List<ModelCard.Run> figures = new ArrayList<>(List.of(
                shipped.inFloat(records).run("float, the test beats", Trial.SHARED),
                shipped.inInt8(request, records).run("int8, the test beats", Trial.SHARED)));
        if (!request.ownFolder()) {
            figures.add(fit(request, schedule, options, LabelledRecord.of(records, Split.DS1), new BeatSplit(100, 0))
                    .inInt8(request, LabelledRecord.of(records, Split.DS2))
                    .run("int8 trained on DS1 alone, DS2", Trial.UNSEEN));
        }
        shipped.write(request, figures);
    }

    private Trained fit(
            Request request, Schedule schedule, Options options, List<LabelledRecord> records, BeatSplit split) {
        record Chosen(List<Optional<float[]>> features, int beat, int kind) {}
        List<Chosen> chosen = new ArrayList<>();
        for (LabelledRecord labelled : records) {
            BeatFeatures measure = new BeatFeatures(labelled.input());
            int[] classes = labelled.classes();
            List<Optional<float[]>> features = IntStream.range(0, classes.length)
                    .mapToObj(beat -> measure.of(beat).map(BeatFeatures.Measured::values))
                    .toList();
            IntStream.range(0, classes.length)
                    .filter(beat -> classes[beat] >= 0
                            && features.get(beat).isPresent()
                            && split.isTraining(labelled.samples()[beat]))
                    .forEach(beat -> chosen.add(new Chosen(features, beat, classes[beat])));
        }
        FeatureNet.Steps steps = new FeatureNet.Steps(
                beatsSeen,
                Scaling.fitting(
                        new Corpus(request)
                                .enough(chosen, "labelled beats").stream()
                                        .map(one -> one.features.get(one.beat).orElseThrow())
                                        .toList(),
                        LIMIT_DEVIATIONS));
        List<LabelledBeat> beats = chosen.stream()
                .map(one -> new LabelledBeat(
                        List.<float[][]>of(new float[][] {
                            steps.input(one.beat, one.features::get).orElseThrow()
                        }),
                        one.kind))
                .toList();
        request.log().accept(beats.size() + " beats from " + records.size() + " records");
        Random random = new Random(schedule.seed());
        Network network = network(random);
        CardDraft draft =
                new CardDraft(id(), PAPER, CLASSES, steps, Map.of(), schedule.training(network, options, records));
        Fitting fitting = new Fitting(
                network,
                () -> LabelledBeat.draw(beats, CLASSES.size(), THINNING, THINNING, random),
                Loss.CROSS_ENTROPY,
                BATCH,
                random,
                request.log());
        fitting.train(schedule.epochs(), RATE, RATE / 100);
        return Trained.finish(
                network, network(random), () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE), detector, draft);
    }
}
