package org.beatbench.signal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;

/** A classifier whose scores a test dictates, on a small synthetic record with one beat a second. */
public record Scripted(float[] scores, String flaggedAs) implements BeatClassifier {
    public static final int RATE = 250;

    public static long sample(int beat) {
        return (beat + 1L) * RATE;
    }

    /** One beat for each symbol. A V is wide and inverted, and every other beat a narrow spike. */
    public static EcgRecord record(Path folder, String name, String symbols) {
        int[] samples = new int[(symbols.length() + 1) * RATE];
        List<Annotation> marks = new ArrayList<>();
        for (int beat = 0; beat < symbols.length(); beat++) {
            boolean wide = symbols.charAt(beat) == 'V';
            for (int offset = -40; offset <= 40; offset++) {
                samples[(int) sample(beat) + offset] =
                        (int) ((wide ? -300 : 200 + beat % 5) * Math.exp(-Math.pow(offset / (wide ? 12.0 : 3), 2)));
            }
            marks.add(Annotation.of(sample(beat), AnnotationType.of(symbols.substring(beat, beat + 1))));
        }
        samples[0] = Math.floorMod(name.hashCode(), 7);
        MadeRecord.of(
                        folder.resolve(name + ".hea"),
                        RATE,
                        List.of(new Lead("MLII", "mV", 200, 0, true)),
                        new int[][] {samples},
                        List.of(EcgRecord.SYNTHETIC_MARK))
                .write(16);
        AnnotationFile.write(folder.resolve(name + ".atr"), marks);
        return TestData.FILES.open(folder.resolve(name));
    }

    /** Findings in which the detector gives exactly these labels. */
    public static Findings labelled(EcgRecord record, String labels) {
        float[] scores = new float[labels.length()];
        IntStream.range(0, scores.length).forEach(beat -> scores[beat] = labels.charAt(beat) == 'N' ? 0.1f : 0.9f);
        return new Scripted(scores, labels.replace('N', 'V')).on(record);
    }

    public Findings on(EcgRecord record) {
        long[] samples = Reference.of(record).marks().beatSamples();
        return new Detection(
                        record,
                        this,
                        0,
                        LeadBeats.of(record.signal(0), samples),
                        BeatSource.REFERENCE,
                        "none",
                        score(null, null, Progress.NONE),
                        List.of())
                .against(Reference.of(record), Threshold.CARD);
    }

    @Override
    public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        return new BeatScores(
                scores,
                flaggedAs
                        .chars()
                        .mapToObj(label -> BeatClass.valueOf(Character.toString(label)))
                        .toArray(BeatClass[]::new),
                Map.of(),
                OptionalDouble.empty(),
                beat -> List.of());
    }

    @Override
    public ModelFacts model() {
        return new ModelFacts(
                "0".repeat(64), List.of(BeatClass.N, BeatClass.S, BeatClass.V), "Score", 0.5f, Map.of(), Set.of());
    }

    @Override
    public String id() {
        return "scripted";
    }

    @Override
    public String title() {
        return "Scripted";
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return ClassMapping.EC57.classOf(type);
    }

    @Override
    public List<Figures.Metric> metrics(List<Findings> records) {
        return List.of(new Figures.Metric(
                "accuracy", "Accuracy", Findings.confusion(records).accuracy(), Double.NaN));
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of();
    }
}
