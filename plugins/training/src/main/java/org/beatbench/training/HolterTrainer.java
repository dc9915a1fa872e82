package org.beatbench.training;

import java.nio.file.Path;
import java.util.HashMap;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.holter.Holter;
import org.beatbench.detectors.holter.HolterInputs;
import org.beatbench.detectors.holter.Measures;
import org.beatbench.detectors.qrs.Qrs;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Trainer;
import org.beatbench.signal.noise.Noise;
import org.beatbench.signal.noise.SyntheticNoise;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.network.Example;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Layers;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.Squash;

/**
 * Trains {@code holter} on DS1 and svdb, at the beats that {@code qrs} finds: in folds by patient for its figures, and then on
 * all of them to ship. It never opens DS2.
 */
public final class HolterTrainer implements Trainer {
    private static final List<BeatClass> CLASSES = List.of(BeatClass.N, BeatClass.S, BeatClass.V);
    private static final float LIMIT_DEVIATIONS = 4;
    private static final int BATCH = 256;
    private static final double RATE = 3e-3;
    private static final double FINE_RATE = 1e-4;

    /** One N beat in three is drawn and counts double, which leans a little to finding the others. */
    private static final int THINNING = 3;

    private static final float WEIGHT_OF_N = 2;

    /** Each measure is moved by up to this many deviations, so that the network cannot know a patient by them. */
    private static final float JITTER = 1;

    /** Few patients have AF, too few to learn from that no beat in it is S. This share of beats is therefore shown as if in AF. */
    private static final double SHARE_IN_AF = 0.1;

    /** The settings of a run. {@code unused} are the kinds of measure that the network does not get. */
    private record Recipe(Schedule schedule, Options options, int folds, boolean oneLead, Set<Measures.Kind> unused) {
        static Recipe of(Options options) {
            Schedule schedule = Schedule.of(options, 32, 1);
            int folds = options.whole("folds", 4, 2, 20);
            boolean oneLead = options.either("leads", "2", "1");
            Set<Measures.Kind> unused = Stream.of(Measures.Kind.SHAPE, Measures.Kind.GROUP, Measures.Kind.AF)
                    .filter(kind -> options.either(kind.name().toLowerCase(Locale.ROOT), "on", "off"))
                    .collect(Collectors.toSet());
            options.all();
            return new Recipe(schedule, options, folds, oneLead, unused);
        }
    }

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
        }
        List<LabelledRecord> records = databases.values().stream()
                .flatMap(List::stream)
                .map(labelled -> atOwnBeats(labelled, recipe.oneLead()))
                .toList();
        Map<Path, List<LabelledBeat>> beats = new HashMap<>();
        for (LabelledRecord labelled : records) {
            request.log().accept("measuring " + labelled.record().name());
            beats.put(labelled.record().path(), beats(labelled));
        }
        BiFunction<List<LabelledRecord>, Consumer<String>, Trained> fit = (some, log) -> fit(
                recipe,
                some,
                corpus.enough(
                        some.stream()
                                .flatMap(labelled ->
                                        beats.getOrDefault(labelled.record().path(), List.of()).stream())
                                .toList(),
                        "labelled beats"),
                log);
        List<ModelCard.Run> figures =
                Folds.figures(Folds.of(recipe.folds(), records, request.log(), fit), databases, request);
        fit.apply(records, request.log()).write(request, figures);
    }

    private static LabelledRecord atOwnBeats(LabelledRecord labelled, boolean oneLead) {
        return labelled.given(new LeadBeats(
                labelled.signal(),
                labelled.input().second().filter(lead -> !oneLead),
                new Qrs().find(labelled.signal(), Map.of(), Progress.NONE)));
    }

    /** The record as it is, with its leads swapped, with each alone, and with noise on one of them. */
    private static List<LeadBeats> forms(LeadBeats clean) {
        Noise motion = new Noise(SyntheticNoise.MOTION, 9);
        Noise muscle = new Noise(SyntheticNoise.MUSCLE, 9);
        Signal first = clean.lead();
        long[] at = clean.samples();
        return clean.second()
                .map(second -> List.of(
                        clean,
                        new LeadBeats(second, Optional.of(first), at),
                        LeadBeats.of(first, at),
                        LeadBeats.of(second, at),
                        new LeadBeats(muscle.addTo(first, 0), Optional.of(second), at),
                        new LeadBeats(first, Optional.of(motion.addTo(second, 1)), at)))
                .orElseGet(() -> List.of(clean, LeadBeats.of(muscle.addTo(first, 0), at)));
    }

    /** The measures are not scaled yet, since the scaling is fitted anew to each fold's training patients. */
    private static List<LabelledBeat> beats(LabelledRecord labelled) {
        List<HolterInputs> forms =
                forms(labelled.input()).stream().map(HolterInputs::new).toList();
        int[] classes = labelled.classes();
        return IntStream.range(0, classes.length)
                .filter(beat -> classes[beat] >= 0 && classes[beat] < CLASSES.size())
                .mapToObj(beat -> new LabelledBeat(
                        forms.stream()
                                .flatMap(form -> form.measures(beat).stream())
                                .map(measures -> new float[][] {measures})
                                .toList(),
                        classes[beat]))
                .filter(beat -> !beat.forms().isEmpty())
                .toList();
    }

    private Trained fit(Recipe recipe, List<LabelledRecord> records, List<LabelledBeat> beats, Consumer<String> log) {
        List<Measures.Kind> kinds = new HolterInputs(records.stream()
                        .map(LabelledRecord::input)
                        .filter(input -> input.count() > 0)
                        .findFirst()
                        .orElseThrow())
                .kinds();
        Scaling scaling = Scaling.fitting(
                IntStream.range(0, beats.size())
                        .mapToObj(i -> beats.get(i)
                                .forms()
                                .get(i % beats.get(i).forms().size())[0])
                        .toList(),
                LIMIT_DEVIATIONS);
        IntStream.range(0, kinds.size())
                .filter(i -> recipe.unused().contains(kinds.get(i)))
                .forEach(i -> scaling.factors()[i] = 0);
        int afPlace = recipe.unused().contains(Measures.Kind.AF) ? -1 : kinds.indexOf(Measures.Kind.AF);
        Schedule schedule = recipe.schedule();
        Random random = new Random(schedule.seed());
        SplittableRandom chance = new SplittableRandom(schedule.seed());
        Network network = network(random);
        Supplier<List<Example>> draw = () -> {
            List<Example> drawn = LabelledBeat.draw(beats, CLASSES.size(), THINNING, WEIGHT_OF_N, random);
            drawn.replaceAll(example -> varied(example, scaling, afPlace, chance));
            return drawn;
        };
        Fitting fitting = new Fitting(network, draw, Loss.CROSS_ENTROPY, BATCH, random, log);
        fitting.train(schedule.epochs(), RATE, RATE / 100);
        Draft draft =
                new Draft(id(), "", CLASSES, scaling, Map.of(), schedule.training(network, recipe.options(), records));
        return Trained.finish(
                network,
                network(random),
                () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE),
                new Holter(),
                draft);
    }

    private static Example varied(Example example, Scaling scaling, int afPlace, SplittableRandom chance) {
        float[] measures = example.inputs().get(0).clone();
        float[] target = example.target();
        if (afPlace >= 0 && chance.nextDouble() < SHARE_IN_AF) {
            measures[afPlace] = Values.log(HolterInputs.odds(1 - 0.2 * chance.nextDouble() * chance.nextDouble()));
            target = new float[] {target[0] + target[1], 0, target[2]};
        }
        float[] scaled = scaling.apply(measures);
        return new Example(
                List.of(Values.of(scaled.length, i -> scaled[i] + JITTER * (2 * chance.nextFloat() - 1))), target);
    }

    static Network network(Random random) {
        return Network.of(
                "measures",
                HolterInputs.MEASURES,
                Layers.of(HolterInputs.MEASURES, random)
                        .dense(128)
                        .dropout(0.2)
                        .dense(64)
                        .logits(CLASSES.size()),
                Squash.SOFTMAX);
    }
}
