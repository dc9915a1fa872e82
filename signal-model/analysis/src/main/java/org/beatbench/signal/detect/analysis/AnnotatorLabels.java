package org.beatbench.signal.detect.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Confusion;

/** Someone else's annotation file, to be shown and compared with the reference. */
public record AnnotatorLabels(BeatSource.Annotated beats) implements LabelSource {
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

    @Override
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        Detection lead = positions.apply(beats);
        AnnotationSet marks = beats.read(record);
        return new Detection(
                record,
                this,
                lead.lead(),
                lead.input()
                        .at(marks.beats().stream().mapToLong(Annotation::sample).toArray()),
                beats,
                "",
                BeatScores.fixed(marks.beats().stream()
                        .map(mark -> expected(mark.type()).orElseThrow())
                        .toList()),
                marks.warnings());
    }
}
