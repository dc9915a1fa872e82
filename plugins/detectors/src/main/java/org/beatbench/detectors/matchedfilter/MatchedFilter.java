package org.beatbench.detectors.matchedfilter;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Sweep;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.TemplateMatches;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Split;
import org.jspecify.annotations.Nullable;

/**
 * {@code matched-filter}, model 6 of Farag 2023. A beat's score is {@code p / (p + pN)}, where p is the probability of
 * the likeliest class other than N; the threshold 0.5 thus gives the paper's rule, the likeliest class.
 */
public final class MatchedFilter extends CardedClassifier {
    public static final String ID = "matched-filter";

    public MatchedFilter() {
        this(null);
    }

    private MatchedFilter(@Nullable CardedModel model) {
        super("Abnormal against normal", model);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Matched filter";
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new MatchedFilter(model);
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.DE_CHAZAL.classOf(type).filter(model().classes()::contains);
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        Confusion counts = Findings.confusion(records);
        List<BeatClass> classes = model().classes();
        return List.of(new Figures(
                "all",
                "Classes " + classes.stream().map(BeatClass::name).collect(Collectors.joining(", "))
                        + "; e and j count as N",
                records,
                areExactly(records, Split.DS2.records()),
                counts,
                metrics(records)));
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        Confusion counts = Findings.confusion(records);
        List<BeatClass> classes = model().classes();
        return List.of(
                new Figures.Metric("accuracy", "Accuracy", counts.accuracy(), 98.18),
                new Figures.Metric("macro_f1", "Macro F1", counts.macroF1(classes), 92.17),
                new Figures.Metric("s_se", "S Se", counts.sensitivity(BeatClass.S), 81.6),
                new Figures.Metric("s_pp", "S +P", counts.precision(BeatClass.S), 82.7),
                new Figures.Metric("v_se", "V Se", counts.sensitivity(BeatClass.V), 95.0),
                new Figures.Metric("v_pp", "V +P", counts.precision(BeatClass.V), 95.6));
    }

    @Override
    public BeatScores score(Signal lead, long[] beats, Supplier<Inference> network, Progress progress) {
        BeatInputs.Steps steps = carded().preprocessing(BeatInputs.Steps.class);
        Templates templates = carded().explanation(Templates.class);
        List<BeatClass> classes = model().classes();
        carded().requireSizes(
                        List.of(steps.windowSamples(), BeatInputs.RATIOS),
                        List.of(classes.size(), templates.templates().size()));
        BeatInputs inputs = new BeatInputs(steps, lead, beats);
        float[] scores = Signal.gap(0, beats.length);
        BeatClass[] flaggedAs = new BeatClass[beats.length];
        Arrays.fill(flaggedAs, BeatClass.Q);
        float[][] columns = new float[classes.size()][];
        Arrays.setAll(columns, kind -> Signal.gap(0, beats.length));
        Sweep.run(
                network,
                beats.length,
                beat -> inputs.window(beat).map(window -> new float[][] {steps.input(window), inputs.ratios(beat)}),
                (beat, given, outputs) -> {
                    for (int kind = 0; kind < columns.length; kind++) {
                        columns[kind][beat] = outputs[0][kind];
                    }
                    Probe.Reading reading = reading(outputs[0], List.of());
                    scores[beat] = reading.score();
                    flaggedAs[beat] = reading.flaggedAs();
                },
                progress);
        Map<String, float[]> details = new LinkedHashMap<>();
        IntStream.range(0, columns.length).forEach(kind -> details.put("p_" + classes.get(kind), columns[kind]));
        return new BeatScores(
                scores,
                flaggedAs,
                details,
                OptionalDouble.empty(),
                reader(lead, beats).explainer(network));
    }

    private Probe.Reading reading(float[] probabilities, List<Explanation> explanations) {
        int rival = 1;
        for (int kind = 2; kind < probabilities.length; kind++) {
            rival = probabilities[kind] > probabilities[rival] ? kind : rival;
        }
        return new Probe.Reading(
                probabilities[rival] / (probabilities[rival] + probabilities[0]),
                model().classes().get(rival),
                explanations);
    }

    @Override
    protected Reader reader(Signal lead, long[] beats) {
        BeatInputs.Steps steps = carded().preprocessing(BeatInputs.Steps.class);
        Templates templates = carded().explanation(Templates.class);
        BeatInputs inputs = new BeatInputs(steps, lead, beats);
        return (beat, network) -> inputs.window(beat)
                .map(window -> read(steps, templates, inputs, beat, window, network))
                .orElse(new Probe.Reading(Float.NaN, BeatClass.Q, List.of()));
    }

    private Probe.Reading read(
            BeatInputs.Steps steps,
            Templates templates,
            BeatInputs inputs,
            int beat,
            float[] window,
            Inference network) {
        float[] input = steps.input(window);
        float[] ratios = inputs.ratios(beat);
        float[][] outputs = network.run(input, ratios);
        List<TemplateMatches.Match> matches = new ArrayList<>();
        for (Templates.Template template : templates.templates()) {
            float[] seen = steps.input(template.mean());
            Templates.Fit fit = Templates.bestFit(input, seen);
            matches.add(new TemplateMatches.Match(
                    AnnotationType.of(template.symbol()),
                    template.mean(),
                    seen,
                    fit.correlation(),
                    fit.lag(),
                    outputs[1][matches.size()]));
        }
        return reading(
                outputs[0],
                List.of(new TemplateMatches(
                        steps.rateHz(),
                        window,
                        input,
                        matches,
                        named(inputs.ratioNames(), ratios),
                        named(model().classes(), outputs[0]))));
    }

    private static <K> Map<K, Float> named(List<K> names, float[] values) {
        Map<K, Float> map = new LinkedHashMap<>();
        names.forEach(name -> map.put(name, values[map.size()]));
        return map;
    }
}
