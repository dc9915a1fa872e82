package org.beatbench.signal.study;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;

/** An AF detector that flags the intervals which end at the beats marked F. */
public record ScriptedAf(String labels) implements RhythmClassifier {
    /** Its findings on a record of one normal beat a second, whose reference has these rhythms. */
    public Findings on(Path folder, Annotation... rhythms) {
        EcgRecord plain = Scripted.record(folder, "af", "N".repeat(labels.length()));
        AnnotationFile.write(
                folder.resolve("af.atr"),
                Stream.concat(plain.annotations("atr").all().stream(), Stream.of(rhythms))
                        .sorted(Comparator.comparingLong(Annotation::sample))
                        .toList());
        EcgRecord record = TestData.FILES.open(plain.path());
        Reference reference = Reference.of(record);
        LeadBeats beats = LeadBeats.of(record.signal(0), reference.marks().beatSamples());
        return new Detection(
                        record,
                        this,
                        0,
                        beats,
                        BeatSource.REFERENCE,
                        "none",
                        score(beats, null, Progress.NONE),
                        List.of())
                .against(reference, Threshold.CARD);
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        float[] scores = new float[labels.length()];
        IntStream.range(0, scores.length).forEach(beat -> scores[beat] = labels.charAt(beat) == 'F' ? 0.9f : 0.1f);
        return new Scripted(scores, AF.name().repeat(scores.length)).score(beats, engine, progress);
    }

    @Override
    public ModelFacts model() {
        return new ModelFacts("0".repeat(64), List.of(BeatClass.N, AF), "Score", 0.5f, Map.of(), Set.of());
    }

    @Override
    public String id() {
        return "scripted-af";
    }

    @Override
    public String title() {
        return "Scripted AF";
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return List.of();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of();
    }
}
