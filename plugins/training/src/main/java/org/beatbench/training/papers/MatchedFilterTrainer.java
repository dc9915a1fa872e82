package org.beatbench.training.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.matchedfilter.BeatInputs;
import org.beatbench.detectors.matchedfilter.MatchedFilter;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.layers.Dense;
import org.beatbench.training.network.layers.FilterBank;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.run.CardDraft;
import org.beatbench.training.run.Options;
import org.beatbench.training.run.Trial;

/**
 * Trains {@code matched-filter} after Farag 2023, but on all of DS1: the paper's validation split leaves too few S
 * beats to learn from. Seeds differ by several points, so it trains several and keeps the best on svdb, never on DS2.
 */
public final class MatchedFilterTrainer implements Trainer {
    private static final String PAPER =
            "Farag MM, 2023: A Tiny Matched Filter-Based CNN for Inter-Patient ECG Classification and Arrhythmia Detection at the Edge";
    private static final int BATCH = 512;
    private static final double RATE = 1e-3;
    /** The paper keeps its rate constant; letting it fall gave a better macro F1 on svdb for each of three seeds. */
    private static final double LAST_RATE = 1e-5;

    private static final double FINE_RATE = 1e-4;
    private static final float LARGEST_LOGIT = 16;

    private record Recipe(
            int firstSeed,
            int seeds,
            int epochs,
            int fineEpochs,
            int kernel,
            boolean frozen,
            boolean signal,
            boolean weighted,
            int classes,
            boolean pruned,
            Map<String, String> settings) {
        static Recipe of(Options options, boolean ownFolder) {
            return new Recipe(
                    options.whole("seed", 1, 0, 999_999),
                    options.whole("seeds", ownFolder ? 1 : 5, 1, ownFolder ? 1 : 100),
                    options.whole("epochs", 100, 1, 10_000),
                    options.whole("int8-epochs", 5, 0, 10_000),
                    options.either("kernel", "32", "64") ? 64 : 32,
                    options.either("kernels", "trained", "frozen"),
                    options.either("input", "difference", "signal"),
                    options.either("class-weights", "off", "on"),
                    options.whole("classes", 3, 3, 5),
                    options.either("prune", "off", "on"),
                    options.all());
        }
    }

    private record Candidate(Network exact, CardDraft draft, CardedClassifier int8, double macroF1) {}

    @Override
    public String id() {
        return MatchedFilter.ID;
    }

    @Override
    public void train(Request request) {
        Recipe recipe = Recipe.of(new Options(request.settings()), request.ownFolder());
        Corpus corpus = new Corpus(request);
        List<LabelledRecord> ds1 = corpus.named(Split.DS1.records());
        List<LabelledRecord> svdb = recipe.seeds() == 1
                ? List.of()
                : corpus.labelled(corpus.all(
                        corpus.beside("svdb", "the seed is chosen on svdb, so put it there or pass --set seeds=1")));
        List<LabelledRecord> ds2 = corpus.ifAllPresent(Split.DS2.records());
        BeatInputs.Steps steps = BeatInputs.Steps.paper(!recipe.signal());
        List<BeatClass> classes = List.of(BeatClass.values()).subList(0, recipe.classes());
        MatchedFilterData data = MatchedFilterData.of(ds1, steps, classes, recipe.weighted());
        request.log()
                .accept(corpus.enough(data.examples(), "labelled beats").size() + " beats from " + ds1.size()
                        + " records");
        List<Candidate> candidates = new ArrayList<>();
        List<ModelCard.Run> figures = new ArrayList<>();
        for (int seed = recipe.firstSeed(); seed < recipe.firstSeed() + recipe.seeds(); seed++) {
            String name = "seed " + seed;
            Random random = new Random(seed);
            Network network = network(
                    data.kernels(recipe.kernel()), !recipe.frozen(), steps.windowSamples(), classes.size(), random);
            CardDraft draft = new CardDraft(
                    id(),
                    PAPER,
                    classes,
                    steps,
                    data.templates(),
                    new ModelCard.Training(
                            seed,
                            network.parameterCount(),
                            recipe.settings(),
                            LabelledRecord.keys(ds1),
                            LabelledRecord.keys(svdb)));
            Fitting fitting = new Fitting(
                    network,
                    data.examples(),
                    Loss.CROSS_ENTROPY,
                    BATCH,
                    random,
                    line -> request.log().accept(name + ", " + line));
            fitting.train(recipe.epochs(), RATE, LAST_RATE);
            if (recipe.pruned()) {
                network.pruneHalf();
                fitting.train(Math.max(1, recipe.epochs() / 4), RATE, FINE_RATE);
            }
            network.fold();
            Network exact = network(
                            data.kernels(recipe.kernel()), true, steps.windowSamples(), classes.size(), new Random(0))
                    .withWeightsOf(network);
            fitting.quantise(recipe.fineEpochs(), FINE_RATE);
            CardedClassifier int8 = new MatchedFilter().with(draft.complete(network.export(), 0.5f, List.of()));
            ModelCard.Run choosing =
                    Trial.int8(int8, request.engine(), svdb).run(name + ", int8, svdb", Trial.CHOOSING);
            if (!svdb.isEmpty()) {
                figures.add(choosing);
            }
            candidates.add(new Candidate(exact, draft, int8, choosing.percent().getOrDefault("macro_f1", 0.0)));
        }
        Candidate best = Collections.max(candidates, Comparator.comparingDouble(Candidate::macroF1));
        if (!ds2.isEmpty()) {
            candidates.forEach(candidate -> figures.add(Trial.int8(candidate.int8(), request.engine(), ds2)
                    .run(name(candidate) + ", int8, DS2", Trial.UNSEEN)));
            figures.add(Trial.of(best.int8(), () -> best.exact().inference(Pass.FLOAT), ds2)
                    .run(name(best) + ", float, DS2", Trial.UNSEEN));
        }
        figures.forEach(run -> request.log().accept(run.title() + ": " + run.percent()));
        request.log().accept("keeping " + name(best));
        CardedModel model = best.int8().carded();
        best.draft()
                .complete(model.model().bytes(), model.card().threshold(), figures)
                .write(request.out());
    }

    private static String name(Candidate candidate) {
        return "seed " + candidate.draft().training().seed();
    }

    public static Network network(List<float[]> kernels, boolean trainable, int window, int classes, Random random) {
        Network.Branch shape =
                new Network.Branch("beat", window, List.of(new FilterBank(kernels, trainable), Squash.TANH), true);
        Network.Branch timing = new Network.Branch(
                "rr",
                BeatInputs.RATIOS,
                List.of(Dense.relu(1, 32, random), Dense.relu(32, 16, random), Dense.relu(16, 8, random)),
                false);
        return new Network(
                List.of(shape, timing),
                List.of(Dense.logits(kernels.size() + 8 * BeatInputs.RATIOS, classes, LARGEST_LOGIT, random)),
                Squash.SOFTMAX);
    }
}
