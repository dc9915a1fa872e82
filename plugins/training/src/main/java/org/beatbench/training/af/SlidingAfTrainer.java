package org.beatbench.training.af;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.af.RrPattern;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Layers;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Kernel;
import org.beatbench.training.run.CardDraft;
import org.beatbench.training.run.Folds;
import org.beatbench.training.run.Options;
import org.beatbench.training.run.Schedule;
import org.beatbench.training.run.Trained;

/**
 * Trains {@code af} on afdb, ltafdb and DS1, with all their rhythms: in folds by patient for its figures, and then on
 * all of them to ship. It never opens DS2.
 */
public final class SlidingAfTrainer implements Trainer {
    private static final int STRETCHES_AN_EPOCH = 4096;

    /** The highest threshold, in steps of 0.1, at which the folds found 96% of the AF in each database. */
    private static final float THRESHOLD = 0.7f;

    private static final int BATCH = 32;
    private static final int FILTERS = 24;
    private static final double RATE = 4e-3;
    private static final double FINE_RATE = 1e-4;
    private static final float SIGMOID_SATURATES = 6.3f;

    @Override
    public String id() {
        return SlidingAf.ID;
    }

    @Override
    public void train(Request request) {
        Options options = new Options(request.settings());
        Schedule schedule = Schedule.of(options, 40, 1);
        int foldCount = options.whole("folds", 4, 2, 20);
        SlidingAf.Steps steps = new SlidingAf.Steps(options.whole("smoothing", 12, 0, RrPattern.MARGIN));
        options.all();
        Map<String, List<LabelledRecord>> databases = new LinkedHashMap<>();
        String why = "af is trained on afdb, ltafdb and mitdb";
        Corpus corpus = new Corpus(request);
        databases.put(request.ownFolder() ? "your records" : "afdb", corpus.times(corpus.all(request.data())));
        if (!request.ownFolder()) {
            databases.put("ltafdb", corpus.times(corpus.all(corpus.beside("ltafdb", why))));
            databases.put(
                    "DS1",
                    corpus.times(Split.DS1.records().stream()
                            .map(corpus.beside("mitdb", why)::resolve)
                            .map(request.files()::open)));
        }
        List<LabelledRecord> records =
                databases.values().stream().flatMap(List::stream).toList();

        List<Folds.Fold> folds = Folds.of(
                foldCount, records, request.log(), (others, log) -> fit(schedule, options, steps, others, log));
        if (!request.ownFolder()) {
            databases.put(
                    "afdb and ltafdb",
                    Stream.of("afdb", "ltafdb")
                            .map(databases::get)
                            .flatMap(List::stream)
                            .toList());
        }
        List<ModelCard.Run> figures = Folds.figures(folds, databases, request);
        fit(schedule, options, steps, records, request.log()).write(request, figures);
    }

    private Trained fit(
            Schedule schedule,
            Options options,
            SlidingAf.Steps steps,
            List<LabelledRecord> records,
            Consumer<String> log) {
        Random random = new Random(schedule.seed());
        Network network = network(random);
        RhythmDraws draws = new RhythmDraws(records, random);
        Fitting fitting =
                new Fitting(network, () -> draws.draw(STRETCHES_AN_EPOCH), Loss.YES_OR_NO, BATCH, random, log);
        fitting.train(schedule.epochs(), RATE, RATE / 100);
        CardDraft draft = new CardDraft(
                id(),
                "",
                List.of(BeatClass.N, RhythmClassifier.AF),
                steps,
                Map.of(),
                schedule.training(network, options, records));
        return Trained.finish(
                        network,
                        network(random),
                        () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE),
                        new SlidingAf(),
                        draft)
                .at(THRESHOLD);
    }

    /**
     * Builds the network. Each layer doubles the reach, until the last sees {@link RrPattern#MARGIN} intervals on each
     * side.
     */
    static Network network(Random random) {
        Layers layers = new Layers(Grid.series(RrPattern.LENGTH, RrPattern.CHANNELS), random)
                .convolveNormalised(FILTERS, Kernel.dilated(5, 1));
        IntStream.of(1, 2, 4, 8, 16, 32)
                .forEach(dilation -> layers.convolveNormalised(FILTERS, Kernel.dilated(3, dilation)));
        return Network.of(
                "rr",
                RrPattern.LENGTH * RrPattern.CHANNELS,
                layers.convolveToLogits(1, Kernel.dilated(1, 1), SIGMOID_SATURATES),
                Squash.SIGMOID);
    }
}
