package org.beatbench.detectors.af;

import java.io.Reader;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Sweep;
import org.beatbench.detectors.Values;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.RrWindow;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Confusion;
import org.jspecify.annotations.Nullable;

/** The convolutional network of Cinotti et al. 2025. Each beat gets the probability of the window that holds it. */
public abstract sealed class WindowAf extends AfClassifier {
    /** AFDB has no signals for these two, and the paper leaves them out. */
    public static final List<String> LEFT_OUT = List.of("00735", "03665");

    private final int intervals;
    private final double paperAccuracy;

    private WindowAf(int intervals, double paperAccuracy, @Nullable CardedModel model) {
        super(model);
        this.intervals = intervals;
        this.paperAccuracy = paperAccuracy;
    }

    /** The detector {@code af-25}, with windows of 25 intervals. */
    public static final class Of25 extends WindowAf {
        public Of25() {
            this(null);
        }

        private Of25(@Nullable CardedModel model) {
            super(25, 96.3, model);
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Of25(model);
        }
    }

    /** The detector {@code af-50}, with windows of 50 intervals. */
    public static final class Of50 extends WindowAf {
        public Of50() {
            this(null);
        }

        private Of50(@Nullable CardedModel model) {
            super(50, 97.6, model);
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Of50(model);
        }
    }

    /** The detector {@code af-100}, with windows of 100 intervals. */
    public static final class Of100 extends WindowAf {
        public Of100() {
            this(null);
        }

        private Of100(@Nullable CardedModel model) {
            super(100, 98.0, model);
        }

        @Override
        public CardedClassifier with(CardedModel model) {
            return new Of100(model);
        }
    }

    public int intervals() {
        return intervals;
    }

    @Override
    public String id() {
        return "af-" + intervals;
    }

    @Override
    public String title() {
        return "AF in " + intervals + " intervals";
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.of(new Rule(Rule.Kind.SHARE, model().classes(), false, false));
    }

    @Override
    public Optional<DeviceChain> chain() {
        RrWindows.Steps steps = carded().preprocessing(RrWindows.Steps.class);
        return Optional.of(DeviceChain.of(
                DeviceChain.Kind.INTERVALS, 0, steps.intervals(), steps.shortestSeconds(), steps.longestSeconds()));
    }

    private RrWindows windows(LeadBeats beats) {
        RrWindows.Steps steps = carded().preprocessing(RrWindows.Steps.class);
        carded().requireSizes(List.of(steps.intervals()), List.of(2));
        return new RrWindows(steps, beats);
    }

    @Override
    public BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        RrWindows windows = windows(beats);
        float[] probabilities = new float[windows.count()];
        Sweep.run(
                network,
                windows.count(),
                window -> Optional.of(new float[][] {windows.input(window)}),
                (window, inputs, outputs) -> probabilities[window] = outputs[0][1],
                progress);
        return scores(
                Values.of(beats.count(), beat -> windows.of(beat) < 0 ? Float.NaN : probabilities[windows.of(beat)]),
                reader(beats),
                network);
    }

    @Override
    protected Reader reader(LeadBeats beats) {
        RrWindows windows = windows(beats);
        return (beat, network) -> {
            if (windows.of(beat) < 0) {
                return new Probe.Reading(Float.NaN, BeatClass.N, List.of());
            }
            float[] input = windows.input(windows.of(beat));
            float probability = network.run(input)[0][1];
            return new Probe.Reading(
                    probability,
                    AF,
                    List.of(new RrWindow(
                            Values.of(input.length, i -> 1000 * input[i]), windows.placeOf(beat), probability)));
        };
    }

    /**
     * Evaluates by window and by time. The paper drops windows at random to balance the classes; the mean of Se and Sp
     * is what that gives on average.
     */
    @Override
    public List<Figures> evaluate(List<Findings> given) {
        List<Findings> records = given.stream()
                .filter(findings -> given.size() <= LEFT_OUT.size() || !LEFT_OUT.contains(findings.recordName()))
                .toList();
        Confusion counts = new Confusion();
        for (Findings findings : records) {
            RrWindows windows = windows(findings.detection().input());
            for (int window = 0; window < windows.count(); window++) {
                ComparedBeat last = findings.beats().get(windows.lastBeat(window));
                windows.pureRhythm(window, findings.comparison().rhythms())
                        .filter(right -> last.judged())
                        .ifPresent(right -> counts.add(right, findings.label(last)));
            }
        }
        double sensitivity = counts.sensitivity(AF);
        double specificity = counts.sensitivity(BeatClass.N);
        return List.of(
                new Figures(
                        Figures.WINDOWS,
                        "Windows wholly in sinus rhythm or in AF, the classes balanced",
                        records,
                        false,
                        counts,
                        List.of(
                                new Figures.Metric(
                                        "accuracy", "Accuracy", (sensitivity + specificity) / 2, paperAccuracy),
                                new Figures.Metric("se", "Se", sensitivity, Double.NaN),
                                new Figures.Metric("sp", "Specificity", specificity, Double.NaN))),
                overTime(given));
    }
}
