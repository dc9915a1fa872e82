package org.beatbench.detectors.holter;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.detectors.Scaling;
import org.beatbench.detectors.SoftmaxClassifier;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.inference.CardedModel;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.detect.figures.PatientFigures;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.explain.Remark;
import org.beatbench.signal.record.EcgRecord;
import org.jspecify.annotations.Nullable;

/**
 * The beat classifier {@code holter}. It adapts to a patient without labels: all that its network reads is relative to
 * that patient's usual beat.
 */
public final class Holter extends SoftmaxClassifier {
    public static final String ID = "holter";

    private static final String IN_AF =
            "The beat lies in atrial fibrillation, where every beat is irregular, so the share of S counts as N.";

    public Holter() {
        this(null);
    }

    private Holter(@Nullable CardedModel model) {
        super(model);
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "Holter";
    }

    @Override
    public CardedClassifier with(CardedModel model) {
        return new Holter(model);
    }

    @Override
    public Optional<Screener> screener() {
        return Optional.of(Screen.SHIPPED);
    }

    @Override
    public boolean wasDesignedOn(EcgRecord record) {
        return Screen.wasDesignedOn(record);
    }

    @Override
    public boolean tellsPaced() {
        return true;
    }

    /**
     * Expects Q for a paced beat. The fusion of a paced and a normal beat may fairly be called either, and is not
     * judged.
     */
    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return type.code() == AnnotationType.PACED.code() ? Optional.of(BeatClass.Q) : super.expected(type);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return Stream.concat(metrics(Findings.confusion(records)).stream(), PatientFigures.of(records).stream())
                .toList();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of(allBeats(records, false));
    }

    @Override
    protected Cases cases(LeadBeats beats) {
        Scaling scaling = carded().preprocessing(Scaling.class);
        carded().requireSizes(
                        List.of(scaling.centres().length),
                        List.of(model().classes().size()));
        int width = HolterInputs.EARLIER_MEASURES.contains(scaling.centres().length)
                ? scaling.centres().length
                : HolterInputs.MEASURES;
        carded().requireSizes(List.of(width), List.of(model().classes().size()));
        HolterInputs all = new HolterInputs(beats, width);
        return new Cases() {
            @Override
            public int partBeats() {
                return all.sectionBeats();
            }

            @Override
            public Optional<float[][]> inputs(int beat) {
                return all.hasGap(beat)
                        ? Optional.empty()
                        : Optional.of(new float[][] {scaling.apply(all.measures(beat))});
            }

            @Override
            public Optional<BeatClass> ruled(int beat) {
                return all.ruling(beat).map(Ruling::label);
            }

            @Override
            public float[] weighed(int beat, float[] probabilities) {
                return all.isInAf(beat)
                        ? new float[] {probabilities[0] + probabilities[1], 0, probabilities[2]}
                        : probabilities;
            }

            @Override
            public List<Explanation> explain(int beat, float[][] inputs, float[][] outputs) {
                Optional<String> rule = all.ruling(beat)
                        .map(Ruling::reason)
                        .or(() -> Optional.of(IN_AF).filter(any -> all.isInAf(beat)));
                return Stream.concat(all.explain(beat, probabilities(outputs)).stream(), rule.map(Remark::new).stream())
                        .toList();
            }
        };
    }
}
