package org.beatbench.training.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.RrWindows;
import org.beatbench.detectors.af.WindowAf;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.making.Trainer;
import org.beatbench.training.data.Corpus;
import org.beatbench.training.data.LabelledRecord;
import org.beatbench.training.network.Example;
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
import org.beatbench.training.run.Trial;

/**
 * Trains a network of Cinotti et al. 2025: in five folds by patient for its figures, and then on all patients to ship.
 * At the paper's constant rate the validation loss jumps tenfold between epochs, so ours falls along a cosine and needs
 * no early stop.
 */
public abstract sealed class WindowAfTrainer implements Trainer {
    private static final String PAPER =
            "Cinotti E et al., 2025: An Edge AI Approach for Low-Power, Real-Time Atrial Fibrillation Detection on Wearable Devices Based on Heartbeat Intervals";
    private static final int FOLDS = 5;
    private static final int BATCH = 32;
    private static final double RATE = 9e-4;
    private static final double FINE_RATE = 5e-5;
    private static final int WINDOWS_A_CLASS = 8000;

    /** Each window is played this much faster or slower at most, so that the network cannot take rate for rhythm. */
    private static final double MOST_PACE = 1.25;

    private final WindowAf detector;

    private WindowAfTrainer(WindowAf detector) {
        this.detector = detector;
    }

    /** Trains {@code af-25}. */
    public static final class Of25 extends WindowAfTrainer {
        public Of25() {
            super(new WindowAf.Of25());
        }
    }

    /** Trains {@code af-50}. */
    public static final class Of50 extends WindowAfTrainer {
        public Of50() {
            super(new WindowAf.Of50());
        }
    }

    /** Trains {@code af-100}. */
    public static final class Of100 extends WindowAfTrainer {
        public Of100() {
            super(new WindowAf.Of100());
        }
    }

    @Override
    public String id() {
        return detector.id();
    }

    @Override
    public void train(Request request) {
        Options options = new Options(request.settings());
        Schedule schedule = Schedule.of(options, 20, 1);
        options.all();
        Corpus corpus = new Corpus(request);
        List<LabelledRecord> records =
                corpus.times(corpus.all(request.data()).filter(record -> !WindowAf.LEFT_OUT.contains(record.name())));
        List<Folds.Fold> folds =
                Folds.of(FOLDS, records, request.log(), (others, log) -> fit(request, schedule, options, others, log));
        fit(request, schedule, options, records, request.log())
                .write(
                        request,
                        folds.isEmpty()
                                ? List.of()
                                : List.of(
                                        Folds.inFloat(folds).run("float, five folds", Trial.DESIGNING),
                                        Folds.inInt8(folds, request).run("int8, five folds", Trial.DESIGNING)));
    }

    private Trained fit(
            Request request, Schedule schedule, Options options, List<LabelledRecord> records, Consumer<String> log) {
        RrWindows.Steps steps = RrWindows.Steps.paper(detector.intervals());
        List<List<float[]>> byClass = List.of(new ArrayList<>(), new ArrayList<>());
        for (LabelledRecord labelled : records) {
            RrWindows windows = new RrWindows(steps, labelled.input());
            for (int window = 0; window < windows.count(); window++) {
                float[] input = windows.input(window);
                windows.pureRhythm(window, labelled.reference().rhythms())
                        .map(rhythm -> rhythm == BeatClass.N ? 0 : 1)
                        .ifPresent(kind -> byClass.get(kind).add(input));
            }
        }
        Random random = new Random(schedule.seed());
        new Corpus(request).enough(byClass.get(0), "windows of sinus rhythm");
        new Corpus(request).enough(byClass.get(1), "windows of AF");

        Network network = network(random);
        CardDraft draft = new CardDraft(
                id(),
                PAPER,
                List.of(BeatClass.N, RhythmClassifier.AF),
                steps,
                Map.of(),
                schedule.training(network, options, records));
        Fitting fitting =
                new Fitting(network, () -> draw(byClass, steps, random), Loss.CROSS_ENTROPY, BATCH, random, log);
        fitting.train(schedule.epochs(), RATE, RATE / 100);
        return Trained.finish(
                network, network(random), () -> fitting.quantise(schedule.fineEpochs(), FINE_RATE), detector, draft);
    }

    private static List<Example> draw(List<List<float[]>> byClass, RrWindows.Steps steps, Random random) {
        List<Example> examples = new ArrayList<>();
        for (int i = 0; i < 2 * WINDOWS_A_CLASS; i++) {
            float[] window =
                    byClass.get(i % 2).get(random.nextInt(byClass.get(i % 2).size()));
            double pace = StrictMath.pow(MOST_PACE, 2 * random.nextDouble() - 1);
            float[] paced = Values.of(window.length, at -> Math.min(steps.longestSeconds(), pace * window[at]));
            examples.add(Example.of(new float[][] {paced}, i % 2, 2, 1));
        }
        return examples;
    }

    Network network(Random random) {
        Kernel three = Kernel.padded(3);
        return Network.of(
                "rr",
                detector.intervals(),
                new Layers(Grid.series(detector.intervals(), 1), random)
                        .convolveNormalised(16, three)
                        .meanPool(2)
                        .dropout(0.25)
                        .convolveNormalised(32, three)
                        .meanPool(2)
                        .dense(64)
                        .dropout(0.1)
                        .logits(2),
                Squash.SOFTMAX);
    }
}
