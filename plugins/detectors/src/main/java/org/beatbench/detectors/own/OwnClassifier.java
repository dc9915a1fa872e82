package org.beatbench.detectors.own;

import java.util.List;
import java.util.Optional;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.detectors.own.feed.InputSpans;
import org.beatbench.detectors.own.feed.OwnInputs;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.FeatureTable;
import org.beatbench.signal.scoring.Confusion;

/**
 * A user's classifier of beats, or of windows of many. Its outputs may be probabilities or logits, in any order of
 * classes.
 */
final class OwnClassifier extends SoftmaxClassifier implements OwnDetector {
    private final OwnModel own;

    OwnClassifier(OwnModel own) {
        super(own.carded());
        this.own = own;
    }

    @Override
    public OwnModel own() {
        return own;
    }

    @Override
    public Optional<Rule> rule() {
        return Optional.of(
                new Rule(Rule.Kind.RIVAL, own.steps().outputs(), own.steps().logits(), true));
    }

    /** Returns the right label for a beat type. If the model has only N and Q, Q stands for all that is not N. */
    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        if (!model().classes().equals(List.of(BeatClass.N, BeatClass.Q))) {
            return super.expected(type);
        }
        return ClassMapping.DE_CHAZAL
                .classOf(type)
                .map(kind -> (own.steps().meaning().onlyN() ? type.symbol().equals("N") : kind == BeatClass.N)
                        ? BeatClass.N
                        : BeatClass.Q);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return Figures.general(Findings.confusion(records), model().classes());
    }

    /** Evaluates by beat, and before that by window if the model labels many beats at once. */
    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return own.steps().cut().spansBeats()
                ? List.of(byWindows(records), allBeats(records))
                : List.of(allBeats(records));
    }

    private Figures allBeats(List<Findings> records) {
        Figures all = allBeats(records, false);
        return !own.steps().meaning().onlyN()
                ? all
                : new Figures(
                        all.id(),
                        "Classes N, Q; only the type N counts as N",
                        records,
                        false,
                        all.confusion(),
                        all.metrics());
    }

    private Figures byWindows(List<Findings> records) {
        Confusion counts = new Confusion();
        for (Findings findings : records) {
            InputSpans spans = own.spans(findings.detection().input());
            ExpectedLabels.of(findings, spans).forEach((beat, right) -> {
                if (!Float.isNaN(findings.detection().scores().scores()[beat])) {
                    counts.add(right, findings.detection().scores().label(beat, findings.threshold()));
                }
            });
        }
        return new Figures(
                Figures.WINDOWS,
                "Windows, each of the commonest abnormal class among its beats, or else normal",
                records,
                false,
                counts,
                Figures.general(counts, model().classes()));
    }

    @Override
    protected float[] shares(float[] answer) {
        return own.steps().shares(answer);
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        OwnInputs all = own.inputs(beats);
        RecentResults<Optional<float[][]>> recent = new RecentResults<>(1, all::of);
        return new Cases() {
            @Override
            public Optional<float[][]> inputs(int beat) {
                return recent.get(all.spans().of(beat));
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] answers) {
                return List.of(
                        own.shown(all, beat, inputs, Float.NaN), new FeatureTable(List.of(), probabilities(answers)));
            }
        };
    }
}
