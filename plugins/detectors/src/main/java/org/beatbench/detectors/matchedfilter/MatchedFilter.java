package org.beatbench.detectors.matchedfilter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.Lazy;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.explain.TemplateMatches;
import org.beatbench.signal.scoring.Split;
import org.jspecify.annotations.Nullable;

/** The detector {@code matched-filter}, model 6 of Farag 2023. Its second output is the response of each kernel. */
public final class MatchedFilter extends SoftmaxClassifier {
    public static final String ID = "matched-filter";

    /** One interval of this length lengthens the mean of 80 usual ones by over 5%. */
    private static final double LONG_GAP_SECONDS = 5;

    private final Lazy<Optional<Ablation>> ablation = new Lazy<>(() -> Ablation.of(carded()));

    public MatchedFilter() {
        this(null);
    }

    private MatchedFilter(@Nullable CardedModel model) {
        super(model);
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
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(allBeats(records, areExactly(records, Split.DS2.records())));
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return metrics(Findings.confusion(records), 98.18, 92.17, 81.6, 82.7, 95.0, 95.6);
    }

    @Override
    public Optional<DeviceChain> chain() {
        BeatInputs.Steps steps = carded().preprocessing(BeatInputs.Steps.class);
        return Optional.of(DeviceChain.of(
                DeviceChain.Kind.WINDOW,
                steps.rateHz(),
                steps.windowSamples(),
                steps.difference() ? 1 : 0,
                steps.localIntervals(),
                steps.globalIntervals(),
                steps.highestRatio(),
                model().classes().size()));
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        BeatInputs.Steps steps = carded().preprocessing(BeatInputs.Steps.class);
        List<Templates.Template> templates =
                carded().explanation(Templates.class).templates();
        carded().requireSizes(
                        List.of(steps.windowSamples(), BeatInputs.RATIOS),
                        List.of(model().classes().size(), templates.size()));
        BeatInputs all = new BeatInputs(steps, beats.lead(), beats.samples());
        return new Cases() {
            @Override
            public Optional<float[][]> inputs(int beat) {
                return all.window(beat).map(window -> new float[][] {steps.input(window), all.ratios(beat)});
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] outputs) {
                List<TemplateMatches.Match> matches = new ArrayList<>();
                for (Templates.Template template : templates) {
                    float[] seen = steps.input(template.mean());
                    Templates.Fit fit = Templates.bestFit(inputs[0], seen);
                    matches.add(new TemplateMatches.Match(
                            AnnotationType.of(template.symbol()),
                            template.mean(),
                            seen,
                            fit.correlation(),
                            fit.lag(),
                            outputs[1][matches.size()]));
                }
                TemplateMatches shown = new TemplateMatches(
                        steps.rateHz(),
                        all.window(beat).orElseThrow(),
                        inputs[0],
                        matches,
                        named(all.ratioNames(), inputs[1]),
                        probabilities(outputs));
                double longest = all.longestLocalSeconds(beat);
                List<Explanation> explanations = new ArrayList<>(List.of(shown));
                if (longest >= LONG_GAP_SECONDS) {
                    explanations.add(new Remark("The recent mean RR includes " + Math.round(longest)
                            + " s without a beat, so beats seem early to this model."));
                }
                ablation.get().ifPresent(known -> explanations.add(known.of(inputs, outputs[0])));
                return explanations;
            }
        };
    }
}
