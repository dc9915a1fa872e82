package org.beatbench.detectors;

import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Parts;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Confusion;
import org.jspecify.annotations.Nullable;

/**
 * A classifier whose network's first output is a probability for each class. A beat's score is {@code p / (p + pN)},
 * where p is that of the likeliest class other than N; the threshold 0.5 thus picks the likeliest class.
 */
public abstract class SoftmaxClassifier extends CardedClassifier {
    /** One record's beats as cases for the network. */
    protected interface Cases {
        /** Returns the network's inputs for a beat, or empty where a gap leaves it without any. */
        Optional<float[][]> inputs(int beat);

        List<Explanation> explain(int beat, float[][] inputs, float[][] outputs);

        /** Returns how many beats make a part that can be prepared without the others, and so on another core. */
        default int partBeats() {
            return Integer.MAX_VALUE;
        }

        /** Returns the label that a rule gives the beat, whatever the network answers. Its score is 1, or 0 for N. */
        default Optional<BeatClass> ruled(int beat) {
            return Optional.empty();
        }

        /** Returns the probabilities that decide the beat's label. A rule may give one class's share to another. */
        default float[] weighed(int beat, float[] probabilities) {
            return probabilities;
        }
    }

    protected SoftmaxClassifier(@Nullable CardedModel carded) {
        super("Abnormal against normal", carded);
    }

    protected abstract Cases cases(LeadBeats beats);

    /** Returns the probability of each of the card's classes, from the network's first output. */
    protected float[] shares(float[] answer) {
        return answer;
    }

    @Override
    public final IntFunction<Optional<float[][]>> inputs(LeadBeats beats) {
        return cases(beats)::inputs;
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.of(new Rule(Rule.Kind.RIVAL, model().classes(), false, false));
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.DE_CHAZAL.classOf(type).filter(model().classes()::contains);
    }

    @Override
    public final BeatScores score(LeadBeats beats, Supplier<Inference> network, Progress progress) {
        List<BeatClass> classes = model().classes();
        Cases cases = cases(beats);
        float[] scores = Signal.gap(0, beats.count());
        BeatClass[] flaggedAs = new BeatClass[beats.count()];
        Arrays.fill(flaggedAs, BeatClass.Q);
        float[][] columns = new float[classes.size()][];
        Arrays.setAll(columns, kind -> Signal.gap(0, beats.count()));
        Parts.run(beats.count(), cases.partBeats(), progress, (from, to, told, none) -> {
            Cases own = to - from == beats.count() ? cases : cases(beats);
            Sweep.run(
                    network,
                    to - from,
                    index -> own.inputs(from + index),
                    (index, given, outputs) -> {
                        int beat = from + index;
                        float[] shares = shares(outputs[0]);
                        for (int kind = 0; kind < columns.length; kind++) {
                            columns[kind][beat] = shares[kind];
                        }
                        Probe.Reading reading = reading(own, beat, shares, List.of());
                        scores[beat] = reading.score();
                        flaggedAs[beat] = reading.flaggedAs();
                    },
                    told);
        });
        Map<String, float[]> details = new LinkedHashMap<>();
        IntStream.range(0, columns.length).forEach(kind -> details.put("p_" + classes.get(kind), columns[kind]));
        return new BeatScores(
                scores,
                flaggedAs,
                details,
                OptionalDouble.empty(),
                reader(cases).explainer(network));
    }

    @Override
    protected final Reader reader(LeadBeats beats) {
        return reader(cases(beats));
    }

    private Reader reader(Cases cases) {
        return (beat, network) -> cases.inputs(beat)
                .map(inputs -> {
                    float[][] outputs = network.run(inputs);
                    return reading(cases, beat, shares(outputs[0]), cases.explain(beat, inputs, outputs));
                })
                .orElse(new Probe.Reading(Float.NaN, BeatClass.Q, List.of()));
    }

    private Probe.Reading reading(Cases cases, int beat, float[] shares, List<Explanation> explanations) {
        Optional<BeatClass> ruled = cases.ruled(beat);
        if (ruled.isPresent()) {
            return new Probe.Reading(ruled.get() == BeatClass.N ? 0 : 1, ruled.get(), explanations);
        }
        float[] probabilities = cases.weighed(beat, shares);
        int rival = 1;
        for (int kind = 2; kind < probabilities.length; kind++) {
            rival = probabilities[kind] > probabilities[rival] ? kind : rival;
        }
        float both = probabilities[rival] + probabilities[0];
        return new Probe.Reading(
                both == 0 ? 0 : probabilities[rival] / both,
                Float.isNaN(both) ? BeatClass.Q : model().classes().get(rival),
                explanations);
    }

    protected final Map<BeatClass, Float> probabilities(float[][] outputs) {
        return named(model().classes(), shares(outputs[0]));
    }

    protected static <K> Map<K, Float> named(List<K> names, float[] values) {
        Map<K, Float> map = new LinkedHashMap<>();
        names.forEach(name -> map.put(name, values[map.size()]));
        return map;
    }

    /**
     * Returns accuracy, macro F1, and Se and +P for S and V. {@code paper} has the paper's figures in the same order,
     * as far as it gives them.
     */
    protected final List<Figures.Metric> metrics(Confusion counts, double... paper) {
        IntToDoubleFunction theirs = index -> index < paper.length ? paper[index] : Double.NaN;
        return List.of(
                new Figures.Metric("accuracy", "Accuracy", counts.accuracy(), theirs.applyAsDouble(0)),
                new Figures.Metric("macro_f1", "Macro F1", counts.macroF1(model().classes()), theirs.applyAsDouble(1)),
                new Figures.Metric("s_se", "S Se", counts.sensitivity(BeatClass.S), theirs.applyAsDouble(2)),
                new Figures.Metric("s_pp", "S +P", counts.precision(BeatClass.S), theirs.applyAsDouble(3)),
                new Figures.Metric("v_se", "V Se", counts.sensitivity(BeatClass.V), theirs.applyAsDouble(4)),
                new Figures.Metric("v_pp", "V +P", counts.precision(BeatClass.V), theirs.applyAsDouble(5)));
    }

    /** Evaluates all the beats of these records. */
    protected final Figures allBeats(List<Findings> records, boolean likeThePaper) {
        return new Figures(
                "all",
                "Classes " + model().classes().stream().map(BeatClass::name).collect(Collectors.joining(", "))
                        + "; e and j count as N",
                records,
                likeThePaper,
                Findings.confusion(records),
                metrics(records));
    }

    /** Evaluates as a paper that splits by beat does: of a record that was trained on, only the test beats count. */
    protected final Figures testBeats(
            List<Findings> records, BeatSplit split, List<String> paperRecords, double paper) {
        Set<Path> trainedOn = records.stream()
                .map(findings -> findings.detection().record())
                .filter(model()::wasTrainedOn)
                .map(EcgRecord::path)
                .collect(Collectors.toSet());
        Confusion counts = Findings.confusion(
                records,
                (findings, index) ->
                        !trainedOn.contains(findings.detection().record().path())
                                || split.isTest(findings.beats().get(index).sample()));
        return new Figures(
                "test",
                trainedOn.isEmpty()
                        ? "All beats, in five classes"
                        : "Five classes; of a training record, the " + split.testPercent()
                                + "% of beats kept for testing",
                records,
                areExactly(records, paperRecords),
                counts,
                metrics(counts, paper));
    }
}
