package org.beatbench.training.af;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.af.RrPattern;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.HandheldStrip;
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
import org.beatbench.training.screen.OwnBeats;

/**
 * Trains {@code af} on the intervals of afdb and ltafdb, and on the signals of DS1, the paced records, svdb and three
 * quarters of cinc2017: in folds by patient for its figures, and then on all of them to ship. It never opens DS2.
 */
public final class SlidingAfTrainer implements Trainer {
    private static final int STRETCHES_AN_EPOCH = 4096;

    /** The lowest threshold, in steps of 0.05, at which day-long records in folds keep a +P of about 99%. */
    private static final float THRESHOLD = 0.55f;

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
        Schedule schedule = Schedule.of(options, 44, 1);
        int foldCount = options.whole("folds", 4, 2, 20);
        SlidingAf.Steps steps = new SlidingAf.Steps(options.whole("smoothing", 6, 0, RrPattern.MARGIN));
        options.all();
        Map<String, List<LabelledRecord>> databases = new LinkedHashMap<>();
        String why = "af is trained on it too";
        Corpus corpus = new Corpus(request);
        List<LabelledRecord> given = corpus.times(corpus.all(request.data()));
        if (request.ownFolder()) {
            databases.put(
                    "your records",
                    given.stream()
                            .map(labelled -> labelled.record().readableLeads().isEmpty()
                                    ? labelled
                                    : atOwnBeats(labelled.record(), labelled.reference()))
                            .toList());
        } else {
            databases.put("afdb", given);
            databases.put("ltafdb", corpus.times(corpus.all(corpus.beside("ltafdb", why))));
            Function<Stream<EcgRecord>, List<LabelledRecord>> withSignals = some -> some.map(
                            record -> atOwnBeats(record, request.labels().apply(record)))
                    .toList();
            databases.put(
                    "DS1 and the paced records",
                    withSignals.apply(Stream.concat(Split.DS1.records().stream(), Split.PACED.stream())
                            .map(corpus.beside("mitdb", why)::resolve)
                            .map(request.files()::open)));
            databases.put("svdb", withSignals.apply(corpus.all(corpus.beside("svdb", why))));
        }
        List<LabelledRecord> records =
                databases.values().stream().flatMap(List::stream).toList();
        List<HandheldStrip> strips = corpus.strips();
        IdentityHashMap<Object, RhythmExamples> stretches = new IdentityHashMap<>();
        records.forEach(labelled -> stretches.put(labelled, RhythmExamples.of(labelled)));
        strips.forEach(strip -> stretches.put(strip, RhythmExamples.of(strip, OwnBeats.of(strip))));
        Fit fit = (some, someStrips, log) -> fit(
                schedule,
                RhythmExamples.joined(Stream.concat(some.stream(), someStrips.stream())
                        .map(stretches::get)
                        .toList()),
                network -> new CardDraft(
                        id(),
                        "",
                        List.of(BeatClass.N, RhythmClassifier.AF),
                        steps,
                        Map.of(),
                        HandheldStrip.listedIn(schedule.training(network, options, some), someStrips)),
                log);
        List<Folds.Fold> folds = new ArrayList<>();
        StripTrial ofStrips = new StripTrial();
        Folds.each(foldCount, records, request.log(), (split, log) -> {
            Folds.Division<HandheldStrip> divided = split.applyTo(strips);
            Trained model = fit.on(split.others(), divided.others(), log);
            folds.add(new Folds.Fold(model, split.tested()));
            divided.tested().forEach(strip -> ofStrips.add(strip, model.int8(), request.engine()));
        });
        if (!request.ownFolder()) {
            databases.remove("svdb");
            databases.put(
                    "afdb and ltafdb",
                    Stream.of("afdb", "ltafdb")
                            .map(databases::get)
                            .flatMap(List::stream)
                            .toList());
        }
        List<ModelCard.Run> figures = new ArrayList<>(Folds.figures(folds, databases, request));
        figures.addAll(ofStrips.figures());
        fit.on(records, strips, request.log()).write(request, figures);
    }

    private interface Fit {
        Trained on(List<LabelledRecord> records, List<HandheldStrip> strips, Consumer<String> log);
    }

    private static LabelledRecord atOwnBeats(EcgRecord record, Reference reference) {
        int lead = LeadChoice.of(record, OptionalInt.empty()).index();
        return new LabelledRecord(record, reference, lead, OwnBeats.of(Screen.SHIPPED, record, lead));
    }

    private static Trained fit(
            Schedule schedule, RhythmExamples stretches, Function<Network, CardDraft> draft, Consumer<String> log) {
        Random random = new Random(schedule.seed());
        Network network = network(random);
        RhythmDraws draws = new RhythmDraws(stretches, random);
        Fitting fitting =
                new Fitting(network, () -> draws.draw(STRETCHES_AN_EPOCH), Loss.YES_OR_NO, BATCH, random, log);
        fitting.train(schedule.epochs(), RATE, RATE / 100);

        return Trained.finish(
                        network,
                        network(random),
                        () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE),
                        new SlidingAf(),
                        draft.apply(network))
                .at(THRESHOLD);
    }

    /**
     * Builds the network. Each layer doubles the reach, until the last sees {@link RrPattern#MARGIN} intervals on each
     * side.
     */
    static Network network(Random random) {
        Layers layers = new Layers(Grid.series(RrPattern.LENGTH, RrPattern.ALL_CHANNELS), random)
                .convolveNormalised(FILTERS, Kernel.dilated(3, 1))
                .convolveNormalised(FILTERS, Kernel.dilated(3, 1));
        IntStream.of(1, 2, 4, 8, 16, 32)
                .forEach(dilation -> layers.convolveNormalised(FILTERS, Kernel.dilated(3, dilation)));
        return Network.of(
                "rr",
                RrPattern.LENGTH * RrPattern.ALL_CHANNELS,
                layers.convolveToLogits(1, Kernel.dilated(1, 1), SIGMOID_SATURATES),
                Squash.SIGMOID);
    }
}
