package org.beatbench.training.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.autoencoder.Autoencoder;
import org.beatbench.detectors.autoencoder.Segments;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Example;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Layers;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.layers.Dense;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Kernel;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.run.CardDraft;
import org.beatbench.training.run.Options;
import org.beatbench.training.run.Trial;

/** Trains an autoencoder as Nagarajan and Polachan 2026 do, and once more on DS1 alone for an inter-patient figure. */
public abstract sealed class AutoencoderTrainer implements Trainer {
    private static final String PAPER = "Nagarajan S and Polachan K, 2026: ArrythML, arXiv:2606.02256";
    private static final Segments.Steps STEPS = Segments.Steps.PAPER;
    private static final int SEGMENTS_A_RECORD = 200;
    private static final int SHORTEST_SAMPLES = 170;
    private static final int BATCH = 32;
    private static final double RATE = 1e-3;
    private static final double FINE_RATE = 1e-4;
    /** Beyond ± this logit, an int8 sigmoid gives its lowest or highest value. */
    private static final float SIGMOID_SATURATES = 6.3f;

    private record Recipe(int seed, int epochs, int fineEpochs, boolean ds1Only, Map<String, String> settings) {
        static Recipe of(Options options) {
            return new Recipe(
                    options.whole("seed", 1, 0, 999_999),
                    options.whole("epochs", 20, 1, 10_000),
                    options.whole("int8-epochs", 5, 0, 10_000),
                    options.either("records", "paper", "ds1"),
                    options.all());
        }
    }

    private final Autoencoder detector;

    private AutoencoderTrainer(Autoencoder detector) {
        this.detector = detector;
    }

    /** Trains {@code ae-dense}. */
    public static final class OfDense extends AutoencoderTrainer {
        public OfDense() {
            super(new Autoencoder.Dense());
        }

        @Override
        public Network network(Random random) {
            int size = STEPS.segmentSamples();
            List<Layer> encoder =
                    List.of(Dense.relu(size, 300, random), Dense.relu(300, 128, random), Dense.relu(128, 32, random));
            List<Layer> decoder = List.of(
                    Dense.relu(32, 32, random),
                    Dense.relu(32, 128, random),
                    Dense.logits(128, size, SIGMOID_SATURATES, random));
            return new Network(List.of(new Network.Branch("segment", size, encoder, false)), decoder, Squash.SIGMOID);
        }
    }

    /** Trains {@code ae-conv}, which sees a segment as 15 rows of 20 samples. */
    public static final class OfConv extends AutoencoderTrainer {
        public OfConv() {
            super(new Autoencoder.Conv());
        }

        @Override
        public Network network(Random random) {
            Kernel square = Kernel.square(3);
            List<Layer> layers = new Layers(new Grid(15, 20, 1), random)
                    .convolve(64, square)
                    .maxPool(2, 2)
                    .convolve(32, square)
                    .maxPool(2, 2)
                    .convolve(16, square)
                    .convolve(16, square)
                    .enlarge()
                    .convolve(32, square)
                    .enlarge()
                    .convolveToLogits(1, square, SIGMOID_SATURATES)
                    .keepRows(15)
                    .list();
            return new Network(
                    List.of(new Network.Branch("segment", STEPS.segmentSamples(), layers, false)),
                    List.of(),
                    Squash.SIGMOID);
        }
    }

    abstract Network network(Random random);

    @Override
    public String id() {
        return detector.id();
    }

    @Override
    public void train(Request request) {
        Recipe recipe = Recipe.of(new Options(request.settings()));
        List<String> names = Autoencoder.paperRecords();
        Corpus corpus = new Corpus(request);
        List<LabelledRecord> ds1 = corpus.named(
                names.stream().filter(Split.DS1.records()::contains).toList());
        List<LabelledRecord> records = recipe.ds1Only() || request.ownFolder() ? ds1 : corpus.named(names);
        List<LabelledRecord> ds2 = corpus.ifAllPresent(Split.DS2.records());
        List<ModelCard.Run> figures = new ArrayList<>();
        Fitted shipped = fit(request, recipe, records);
        figures.add(Trial.of(shipped.int8(), () -> shipped.exact().inference(Pass.FLOAT), records)
                .at(new Threshold.Fixed(shipped.floatThreshold()))
                .run("float, the training records", Trial.SHARED));
        figures.add(
                Trial.int8(shipped.int8(), request.engine(), records).run("int8, the training records", Trial.SHARED));
        if (!ds2.isEmpty()) {
            Trial unseen =
                    Trial.int8((recipe.ds1Only() ? shipped : fit(request, recipe, ds1)).int8(), request.engine(), ds2);
            figures.add(unseen.run("int8 trained on DS1 alone, DS2", Trial.UNSEEN));
            figures.add(
                    unseen.at(Threshold.RECORD).run("int8 trained on DS1 alone, DS2, threshold=record", Trial.UNSEEN));
        }
        figures.forEach(run -> request.log().accept(run.title() + ": " + run.percent()));
        CardedModel model = shipped.int8().carded();
        shipped.draft()
                .complete(model.model().bytes(), model.card().threshold(), figures)
                .write(request.out());
    }

    private record Fitted(Network exact, float floatThreshold, CardDraft draft, CardedClassifier int8) {}

    private Fitted fit(Request request, Recipe recipe, List<LabelledRecord> records) {
        List<Example> examples = records.stream()
                .flatMap(AutoencoderTrainer::normalSegments)
                .map(input -> new Example(List.of(input), input))
                .toList();
        request.log()
                .accept(new Corpus(request)
                                .enough(examples, "segments between two N beats")
                                .size() + " normal segments from " + records.size() + " records");
        Random random = new Random(recipe.seed());
        Network network = network(random);
        Fitting fitting = new Fitting(network, examples, Loss.ABSOLUTE_ERROR, BATCH, random, request.log());
        fitting.train(recipe.epochs(), RATE, RATE);
        Network exact = network(random).withWeightsOf(network);
        CardDraft draft = new CardDraft(
                id(),
                PAPER,
                List.of(BeatClass.N, BeatClass.Q),
                STEPS,
                Map.of(),
                new ModelCard.Training(
                        recipe.seed(),
                        network.parameterCount(),
                        recipe.settings(),
                        LabelledRecord.keys(records),
                        Map.of()));
        fitting.quantise(recipe.fineEpochs(), FINE_RATE);
        byte[] tflite = network.export();
        try (Inference int8 = draft.complete(tflite, 0, List.of()).model().open(request.engine())) {
            return new Fitted(
                    exact,
                    threshold(exact.inference(Pass.FLOAT), examples),
                    draft,
                    detector.with(draft.complete(tflite, threshold(int8, examples), List.of())));
        }
    }

    /** Returns the record's first segments between two N beats that are not too close. */
    private static Stream<float[]> normalSegments(LabelledRecord labelled) {
        Segments segments = new Segments(STEPS, labelled.signal(), labelled.samples());
        List<Annotation> marks = labelled.beats();
        IntPredicate normal = beat -> marks.get(beat).symbol().equals("N");
        return IntStream.range(0, segments.count())
                .filter(i -> normal.test(i) && normal.test(i + 1) && segments.samples(i) >= SHORTEST_SAMPLES)
                .mapToObj(segments::input)
                .flatMap(Optional::stream)
                .limit(SEGMENTS_A_RECORD);
    }

    /** Returns the mean plus one standard deviation of the training errors. */
    private static float threshold(Inference network, List<Example> examples) {
        double[] errors = examples.stream()
                .mapToDouble(example -> Segments.error(example.target(), network.run(example.target())[0]))
                .toArray();
        double mean = Arrays.stream(errors).average().orElseThrow();
        return (float) (mean
                + Math.sqrt(Arrays.stream(errors)
                        .map(error -> (error - mean) * (error - mean))
                        .average()
                        .orElseThrow()));
    }
}
