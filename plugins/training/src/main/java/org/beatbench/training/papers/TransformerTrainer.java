package org.beatbench.training.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.BeatSplit;
import org.beatbench.detectors.transformer.Transformer;
import org.beatbench.detectors.transformer.TransformerInputs;
import org.beatbench.inference.ModelCard;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.signal.filter.noise.Noise;
import org.beatbench.signal.filter.noise.NoiseSource;
import org.beatbench.signal.filter.noise.RecordedNoise;
import org.beatbench.signal.filter.noise.SyntheticNoise;
import org.beatbench.signal.scoring.Split;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledBeat;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Fitting;
import org.beatbench.training.network.Layers;
import org.beatbench.training.network.Loss;
import org.beatbench.training.network.Network;
import org.beatbench.training.network.layers.Dense;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.run.CardDraft;
import org.beatbench.training.run.Options;
import org.beatbench.training.run.Schedule;
import org.beatbench.training.run.Trained;
import org.beatbench.training.run.Trial;

/**
 * Trains {@code transformer} after Busia et al. 2024, on their mix of clean and noisy beats, and once more on DS1 alone
 * for an inter-patient figure. The noise record's last third is kept for testing.
 */
public final class TransformerTrainer implements Trainer {
    private static final String PAPER =
            "Busia P, Scrugli MA, Jung VJB, Benini L and Meloni P, 2024: A Noisy Beat is Worth 16 Words: a Tiny Transformer for Low-Power Arrhythmia Classification on Microcontrollers";
    private static final TransformerInputs.Steps STEPS = TransformerInputs.Steps.PAPER;
    private static final List<BeatClass> CLASSES = List.of(BeatClass.values());
    private static final List<Integer> NOISE_DB = List.of(24, 10, 3);
    private static final double NOISE_SPLIT_SECONDS = 1200;
    private static final int BATCH = 64;
    private static final int THINNING = 4;
    private static final double RATE = 4e-3;
    private static final double FINE_RATE = 3e-4;

    @Override
    public String id() {
        return Transformer.ID;
    }

    @Override
    public void train(Request request) {
        Options options = new Options(request.settings());
        Schedule schedule = Schedule.of(options, 100, 3);
        options.all();
        Corpus corpus = new Corpus(request);
        List<LabelledRecord> records = corpus.named(Split.unpaced());
        NoiseSource forTraining = request.ownFolder()
                ? SyntheticNoise.MOTION
                : new RecordedNoise(
                        request.files()
                                .open(corpus.beside("nstdb", "the training noise is its record em")
                                        .resolve("em")),
                        0,
                        NOISE_SPLIT_SECONDS);

        Trained shipped = fit(request, schedule, options, records, Transformer.SPLIT, forTraining);

        List<ModelCard.Run> figures =
                new ArrayList<>(List.of(shipped.inFloat(records).run("float, the test beats", Trial.SHARED)));
        // The model is written now, because the second run takes minutes and must not put the first at risk.
        shipped.write(request, figures);

        if (request.ownFolder()) {
            return;
        }
        // Fewer epochs, since fitting one set of patients ever better does not help with others.
        Schedule brief =
                new Schedule(schedule.seed(), Math.max(1, schedule.epochs() / 4), Math.min(1, schedule.fineEpochs()));
        figures.add(
                fit(request, brief, options, LabelledRecord.of(records, Split.DS1), new BeatSplit(100, 0), forTraining)
                        .inInt8(request, LabelledRecord.of(records, Split.DS2))
                        .run("int8 trained on DS1 alone, DS2", Trial.UNSEEN));
        shipped.write(request, figures);
    }

    private Trained fit(
            Request request,
            Schedule schedule,
            Options options,
            List<LabelledRecord> records,
            BeatSplit split,
            NoiseSource noise) {
        List<LabelledBeat> beats = records.stream()
                .flatMap(labelled -> beats(labelled, split, noise))
                .toList();
        request.log()
                .accept(new Corpus(request).enough(beats, "labelled beats").size() + " beats from " + records.size()
                        + " records");
        Random random = new Random(schedule.seed());
        Network network = network(random);
        CardDraft draft =
                new CardDraft(id(), PAPER, CLASSES, STEPS, Map.of(), schedule.training(network, options, records));
        Fitting fitting = new Fitting(
                network,
                () -> LabelledBeat.draw(beats, CLASSES.size(), THINNING, THINNING, random),
                Loss.CROSS_ENTROPY,
                BATCH,
                random,
                request.log());
        fitting.train(schedule.epochs(), RATE, RATE / 100);
        return Trained.finish(
                network,
                network(random),
                () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE),
                new Transformer(),
                draft);
    }

    /**
     * Returns a record's training beats, each clean and with noise. Each level of noise comes from both channels of the
     * noise record, so the clean beat is listed twice too.
     */
    private static Stream<LabelledBeat> beats(LabelledRecord labelled, BeatSplit split, NoiseSource noise) {
        List<TransformerInputs> forms =
                new ArrayList<>(Collections.nCopies(2, new TransformerInputs(STEPS, labelled.input())));
        for (int channel = 0; channel < 2; channel++) {
            for (int db : NOISE_DB) {
                forms.add(new TransformerInputs(
                        STEPS, labelled.with(new Noise(noise, db), channel).input()));
            }
        }
        int[] classes = labelled.classes();
        return IntStream.range(0, classes.length)
                .filter(beat -> classes[beat] >= 0 && split.isTraining(labelled.samples()[beat]))
                .mapToObj(beat -> new LabelledBeat(
                        forms.stream().flatMap(form -> form.of(beat).stream()).toList(), classes[beat]))
                .filter(beat -> !beat.forms().isEmpty());
    }

    public static Network network(Random random) {
        Layers shape = Layers.of(STEPS.windowSamples(), random)
                .tokens(Transformer.TOKEN_SAMPLES, 16)
                .encodeTokens(Transformer.HEADS, 128);
        int intervals = TransformerInputs.INTERVALS;
        return new Network(
                List.of(
                        new Network.Branch("beat", STEPS.windowSamples(), shape.list(), false),
                        new Network.Branch(
                                "rr", intervals, List.of(Dense.linear(intervals, intervals, random)), false)),
                Layers.of(shape.size() + intervals, random)
                        .logits(CLASSES.size())
                        .list(),
                Squash.SOFTMAX);
    }
}
