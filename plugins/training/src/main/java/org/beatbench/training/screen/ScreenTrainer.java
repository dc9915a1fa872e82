package org.beatbench.training.screen;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.EcgRecord;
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
import org.beatbench.training.run.Trial;

/**
 * Trains the screening on DS1, the paced records, svdb, cudb, vfdb and three quarters of cinc2017, with the noise of
 * nstdb: in folds by patient for its figures, and then on all of them to ship. It never opens DS2.
 */
public final class ScreenTrainer implements Trainer {
    /** A card must have a threshold, but the screening does not use it and has rules of its own. */
    private static final float THRESHOLD = 0.5f;

    /** A strip counts as refused if more than this share of it is unreadable. */
    private static final double REFUSED_SHARE = 0.3;

    private static final int SHORT_SECONDS = 14;
    private static final int STRETCHES_AN_EPOCH = 4096;
    private static final int BATCH = 32;
    private static final double RATE = 5e-3;
    private static final float SIGMOID_SATURATES = 6.3f;

    @Override
    public String id() {
        return Screen.ID;
    }

    @Override
    public void train(Request request) {
        Options options = new Options(request.settings());
        Schedule schedule = Schedule.of(options, 50, 1);
        int folds = options.whole("folds", 4, 2, 20);
        options.all();
        Corpus corpus = new Corpus(request);
        Map<String, List<EcgRecord>> databases = new LinkedHashMap<>();
        if (request.ownFolder()) {
            databases.put("your records", corpus.all(request.data()).toList());
        } else {
            databases.put(
                    "DS1 and the paced records",
                    Stream.concat(Split.DS1.records().stream(), Split.PACED.stream())
                            .map(request.data()::resolve)
                            .map(request.files()::open)
                            .toList());
            Stream.of("svdb", "cudb", "vfdb")
                    .forEach(name -> databases.put(
                            name,
                            corpus.all(corpus.beside(name, "the screening is trained on it too"))
                                    .toList()));
        }
        Interference interference = corpus.interference();
        List<MarkedLeads> records = databases.values().stream()
                .flatMap(List::stream)
                .map(record -> MarkedLeads.of(record, request.labels().apply(record)))
                .toList();
        List<HandheldStrip> strips = corpus.strips();
        Network folded = network(1, new Random(0));
        folded.fold();
        CardDraft draft = new CardDraft(
                id(),
                "",
                List.of(BeatClass.N, BeatClass.Q),
                Map.of(),
                Map.of(),
                HandheldStrip.listedIn(
                        schedule.training(
                                folded,
                                options,
                                records.stream()
                                        .map(marked -> new LabelledRecord(
                                                marked.record(),
                                                marked.reference(),
                                                -1,
                                                LeadBeats.of(marked.record().signal(0), new long[0])))
                                        .toList()),
                        strips));
        Map<EcgRecord, ScreenCounts> counts = new HashMap<>();
        Map<HandheldStrip, Boolean> refused = new HashMap<>();
        Folds.each(folds, records, request.log(), (split, log) -> {
            Folds.Division<HandheldStrip> ofStrips = split.applyTo(strips);
            Screen screen = new Screen(draft.complete(
                    fit(schedule, split.others(), ofStrips.others(), interference, log), THRESHOLD, List.of()));
            split.tested().forEach(marked -> counts.put(marked.record(), ScreenCounts.of(screen, marked)));
            ofStrips.tested().forEach(strip -> refused.put(strip, isRefused(screen, strip)));
        });
        List<ModelCard.Run> figures = new ArrayList<>(
                counts.isEmpty()
                        ? List.of()
                        : databases.entrySet().stream()
                                .map(database -> new ModelCard.Run(
                                        "int8, " + database.getKey() + " in folds",
                                        Trial.DESIGNING,
                                        database.getValue().stream()
                                                .map(counts::get)
                                                .reduce(ScreenCounts::plus)
                                                .orElseThrow()
                                                .figures()))
                                .toList());
        if (!refused.isEmpty()) {
            figures.add(new ModelCard.Run(
                    "int8, cinc2017 in folds",
                    Trial.DESIGNING,
                    new TreeMap<>(Map.of(
                            "noisy_refused",
                            percent(refused, HandheldStrip::isNoisy),
                            "normal_refused",
                            percent(refused, HandheldStrip::isNormal)))));
        }
        figures.forEach(run -> request.log().accept(run.title() + ": " + run.percent()));
        draft.complete(fit(schedule, records, strips, interference, request.log()), THRESHOLD, figures)
                .write(request.out());
    }

    private static boolean isRefused(Screen screen, HandheldStrip strip) {
        Screening screening = OwnBeats.of(screen, strip.record().signal(0), Optional.empty())
                .screening()
                .orElseThrow();
        return screening.unreadable().total() > REFUSED_SHARE * strip.record().length();
    }

    private static double percent(Map<HandheldStrip, Boolean> refused, Predicate<HandheldStrip> among) {
        double share = refused.entrySet().stream()
                .filter(strip -> among.test(strip.getKey()))
                .mapToInt(strip -> strip.getValue() ? 1 : 0)
                .average()
                .orElse(0);
        return Math.round(10_000 * share) / 100.0;
    }

    /**
     * Trains on short stretches, and returns the int8 model for long ones. Short stretches train faster, and long ones
     * run faster; the weights are the same for both.
     */
    static byte[] fit(
            Schedule schedule,
            List<MarkedLeads> records,
            List<HandheldStrip> strips,
            Interference interference,
            Consumer<String> log) {
        Random random = new Random(schedule.seed());
        ScreenDraws draws = new ScreenDraws(records, new StripDraws(strips), interference, schedule.seed());
        Network brief = network(SHORT_SECONDS, random);
        new Fitting(brief, () -> draws.draw(STRETCHES_AN_EPOCH, SHORT_SECONDS), Loss.YES_OR_NO, BATCH, random, log)
                .train(schedule.epochs(), RATE, RATE / 100);
        brief.fold();
        Network network = network(ScreenInput.SECONDS, random).withWeightsOf(brief);
        new Fitting(network, () -> draws.draw(8 * BATCH, ScreenInput.SECONDS), Loss.YES_OR_NO, BATCH, random, log)
                .quantise(schedule.fineEpochs(), RATE / 100);
        return network.export();
    }

    /**
     * Builds the network. Its stages lower the rate step by step, down to one answer a second, each from six and a half
     * seconds of signal.
     */
    static Network network(int seconds, Random random) {
        return Network.of(
                "lead",
                ScreenInput.length(seconds),
                new Layers(Grid.series(ScreenInput.length(seconds), 1), random)
                        .regroup(4)
                        .convolveNormalised(8, Kernel.dilated(3, 1))
                        .regroup(2)
                        .convolveNormalised(12, Kernel.dilated(2, 1))
                        .regroup(2)
                        .convolveNormalised(16, Kernel.dilated(2, 1))
                        .regroup(2)
                        .convolveNormalised(24, Kernel.dilated(2, 1))
                        .maxPool(1, 2)
                        .convolveNormalised(24, Kernel.dilated(3, 1))
                        .meanPool(2)
                        .convolveNormalised(32, Kernel.dilated(3, 1))
                        .convolveNormalised(24, Kernel.dilated(3, 1))
                        .convolveToLogits(ScreenInput.Sign.values().length, Kernel.dilated(1, 1), SIGMOID_SATURATES),
                Squash.SIGMOID);
    }
}
