package org.beatbench.training.holter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.holter.HolterInputs;
import org.beatbench.detectors.holter.Measures;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.HandheldStrip;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Layers;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.run.CardDraft;
import org.beatbench.training.run.Folds;
import org.beatbench.training.run.Options;
import org.beatbench.training.run.Schedule;
import org.beatbench.training.run.Trained;
import org.beatbench.training.screen.Interference;
import org.beatbench.training.screen.OwnBeats;

/**
 * Trains {@code holter} on DS1, the paced records, svdb and normal strips of cinc2017, at the screened beats of
 * {@code qrs}: in folds by patient for its figures, and then on all of them to ship. It never opens DS2.
 */
public final class HolterTrainer implements Trainer {
    private static final List<BeatClass> CLASSES = List.of(BeatClass.N, BeatClass.S, BeatClass.V);
    private static final float LIMIT_DEVIATIONS = 4;
    private static final int BATCH = 256;
    private static final double RATE = 3e-3;
    private static final double FINE_RATE = 1e-4;

    private static final int BEATS_AN_EPOCH = 48 * 1024;

    /** The settings of a run. {@code unused} are the kinds of measure that the network does not get. */
    private record Recipe(
            Schedule schedule,
            Options options,
            int folds,
            boolean oneLead,
            boolean spliced,
            Set<Measures.Kind> unused) {
        static Recipe of(Options options) {
            Schedule schedule = Schedule.of(options, 48, 1);
            int folds = options.whole("folds", 4, 2, 20);
            boolean oneLead = options.either("leads", "2", "1");
            Set<Measures.Kind> unused = Stream.of(Measures.Kind.SHAPE, Measures.Kind.GROUP, Measures.Kind.AF)
                    .filter(kind -> options.either(kind.name().toLowerCase(Locale.ROOT), "on", "off"))
                    .collect(Collectors.toSet());
            boolean spliced = !options.either("splice", "on", "off");
            options.all();
            return new Recipe(schedule, options, folds, oneLead, spliced, unused);
        }
    }

    /** The normal strips, which show the sinus arrhythmia and the noise of healthy people. Every fold trains on all. */
    private record Strips(List<HandheldStrip> all, List<RecordVariant> measured) {}

    @Override
    public String id() {
        return Holter.ID;
    }

    @Override
    public void train(Request request) {
        Recipe recipe = Recipe.of(new Options(request.settings()));
        Corpus corpus = new Corpus(request);
        Map<String, List<LabelledRecord>> databases = new LinkedHashMap<>();
        databases.put(request.ownFolder() ? "your records" : "DS1", corpus.named(Split.DS1.records()));
        if (!request.ownFolder()) {
            databases.put("svdb", corpus.labelled(corpus.all(corpus.beside("svdb", "holter is trained on svdb too"))));
            databases.put("the paced records", corpus.named(Split.PACED));
        }
        List<LabelledRecord> records = databases.values().stream()
                .flatMap(List::stream)
                .map(labelled -> atOwnBeats(labelled, recipe.oneLead()))
                .toList();
        Interference interference = corpus.interference();
        request.log().accept("measuring " + records.size() + " records");
        Map<Path, List<RecordVariant>> variants = IntStream.range(0, records.size())
                .parallel()
                .boxed()
                .collect(Collectors.toMap(
                        index -> records.get(index).record().path(),
                        index -> variants(
                                records.get(index),
                                recipe,
                                new RecordVariants(
                                        interference,
                                        new SplittableRandom(
                                                1000L * recipe.schedule().seed() + index)))));
        List<HandheldStrip> strips =
                corpus.strips().stream().filter(HandheldStrip::isNormal).toList();
        List<RecordVariant> ofStrips = strips.parallelStream()
                .map(OwnBeats::of)
                .filter(beats -> beats.count() > 0)
                .map(beats -> RecordVariant.of(beats, new int[beats.count()], false))
                .toList();
        BiFunction<List<LabelledRecord>, Consumer<String>, Trained> fit = (some, log) -> {
            List<RecordVariant> own = some.stream()
                    .flatMap(labelled -> variants.getOrDefault(labelled.record().path(), List.of()).stream())
                    .toList();
            corpus.enough(
                    own.stream()
                            .flatMapToInt(variant -> IntStream.of(variant.classes()))
                            .filter(kind -> kind >= 0)
                            .limit(1000)
                            .boxed()
                            .toList(),
                    "labelled beats");
            return fit(recipe, some, own, new Strips(strips, ofStrips), log);
        };
        List<Folds.Fold> folds = Folds.of(recipe.folds(), records, request.log(), fit);
        List<ModelCard.Run> figures = new ArrayList<>(Folds.figures(folds, databases, request));
        if (!request.ownFolder()) {
            figures.addAll(new NoiseStress(corpus, request).figures(folds));
        }
        fit.apply(records, request.log()).write(request, figures);
    }

    private static LabelledRecord atOwnBeats(LabelledRecord labelled, boolean oneLead) {
        return labelled.given(OwnBeats.of(
                Screen.SHIPPED,
                labelled.signal(),
                oneLead ? Optional.empty() : labelled.input().second()));
    }

    /**
     * Returns the variants of a record to train on, whose measures are scaled later, anew for each fold. A false beat
     * is taught as N, so that noise makes no run.
     */
    private static List<RecordVariant> variants(LabelledRecord labelled, Recipe recipe, RecordVariants maker) {
        return Stream.concat(
                        maker.real(labelled.input(), found -> labelled.classes(found, BeatClass.N.ordinal())).stream(),
                        recipe.spliced()
                                ? maker.spliced(labelled.input(), labelled.classes()).stream()
                                : Stream.empty())
                .toList();
    }

    private Trained fit(
            Recipe recipe,
            List<LabelledRecord> records,
            List<RecordVariant> variants,
            Strips strips,
            Consumer<String> log) {
        List<Measures.Kind> kinds = new HolterInputs(records.stream()
                        .map(LabelledRecord::input)
                        .filter(input -> input.count() > 0)
                        .findFirst()
                        .orElseThrow())
                .kinds();
        Scaling scaling = Scaling.fitting(
                variants.stream()
                        .flatMap(variant -> IntStream.range(0, variant.measures().length)
                                .filter(beat -> beat % 7 == 0)
                                .mapToObj(beat -> variant.measures()[beat]))
                        .toList(),
                LIMIT_DEVIATIONS);
        IntStream.range(0, kinds.size())
                .filter(i -> recipe.unused().contains(kinds.get(i)))
                .forEach(i -> scaling.factors()[i] = 0);
        int[] afPlaces = IntStream.range(0, kinds.size())
                .filter(i ->
                        kinds.get(i) == Measures.Kind.AF && !recipe.unused().contains(Measures.Kind.AF))
                .toArray();
        Schedule schedule = recipe.schedule();
        Random random = new Random(schedule.seed());

        Network network = network(random);
        BeatDraws draws = new BeatDraws(variants, strips.measured, scaling, afPlaces, schedule.seed());
        Fitting fitting =
                new Fitting(network, () -> draws.draw(BEATS_AN_EPOCH), Loss.CROSS_ENTROPY, BATCH, random, log);
        fitting.train(schedule.epochs(), RATE, RATE / 100);
        CardDraft draft = new CardDraft(
                id(),
                "",
                CLASSES,
                scaling,
                Map.of(),
                HandheldStrip.listedIn(schedule.training(network, recipe.options(), records), strips.all));
        return Trained.finish(
                network,
                network(random),
                () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE),
                new Holter(),
                draft);
    }

    static Network network(Random random) {
        return Network.of(
                "measures",
                HolterInputs.MEASURES,
                Layers.of(HolterInputs.MEASURES, random)
                        .dense(96)
                        .dropout(0.1)
                        .dense(48)
                        .dense(48)
                        .logits(CLASSES.size()),
                Squash.SOFTMAX);
    }
}
