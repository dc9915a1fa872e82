package org.beatbench.signal.detect.analysis;

import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.scoring.Confusion;

/** Someone else's annotation file in the place of a detector, so that it can be shown and compared like one. */
public record AnnotatorLabels(BeatSource.Annotated beats) implements Detector {
    @Override
    public String id() {
        return "." + beats.annotator();
    }

    @Override
    public String title() {
        return "Annotator " + beats.annotator();
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.EC57.classOf(type);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        Confusion counts = Findings.confusion(records);
        return List.of(
                new Figures.Metric("accuracy", "Accuracy", counts.accuracy(), Double.NaN),
                new Figures.Metric("macro_f1", "Macro F1", counts.macroF1(List.of(BeatClass.values())), Double.NaN));
    }

    /** Returns no evaluations, since an annotator has no paper. The {@code score} command measures it instead. */
    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of();
    }
}
