package org.beatbench.app.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.ModelFacts;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.explain.SearchStages;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Signal;

/**
 * A synthetic record and detectors in which everything happens in slots half a second apart, so that a model can go by
 * the slot. Each lead and each beat finder puts a beat at another sample of its slot, and misses or makes up others.
 */
final class Slots {
    static final int RATE = 250;
    static final int WIDTH = 125;
    static final int COUNT = 24;

    /** By slot from 1: the reference's symbol, and for each lead 1 for a small spike and 2 for a large one. */
    static final String REFERENCE = " N V NA N L F N /VN  N N";

    private static final List<String> LEADS = List.of(" 212 22 1 2 2 2 21 2 2 2", " 2 1 21 2 222 1 222  2 1");

    private Slots() {}

    static int of(long sample) {
        return (int) Math.round((double) sample / WIDTH);
    }

    static Path write(Path folder, boolean annotated) {
        int[][] values = new int[2][(COUNT + 1) * WIDTH];
        List<Annotation> marks = new ArrayList<>();
        for (int slot = 1; slot < COUNT; slot++) {
            for (int lead = 0; lead < 2; lead++) {
                values[lead][slot * WIDTH + (lead == 0 ? -4 : 9) + slot % 3] =
                        200 * Math.max(0, LEADS.get(lead).charAt(slot) - '0');
            }
            if (annotated && REFERENCE.charAt(slot) != ' ') {
                marks.add(Annotation.of((long) slot * WIDTH, AnnotationType.of(REFERENCE.substring(slot, slot + 1))));
            }
        }
        Path header = folder.resolve("slots.hea");
        List<Lead> leads = Stream.of("II", "V1")
                .map(name -> new Lead(name, "mV", 200, 0, true))
                .toList();
        MadeRecord.of(header, RATE, leads, values, List.of(EcgRecord.SYNTHETIC_MARK))
                .write(16);
        if (annotated) {
            AnnotationFile.write(folder.resolve("slots.atr"), marks);
        }
        return header;
    }

    private interface Plain extends Detector {
        @Override
        default String title() {
            return id();
        }

        @Override
        default List<Figures.Metric> metrics(List<Findings> records) {
            return List.of();
        }

        @Override
        default List<Figures> evaluate(List<Findings> records) {
            return List.of();
        }
    }

    /** Finds the spikes above a height, some samples late. */
    record Finder(String id, double millivolts, int delay) implements BeatFinder, Plain {
        @Override
        public List<Parameter> parameters() {
            return List.of();
        }

        @Override
        public long[] find(Signal lead, Map<String, Double> values, Progress progress) {
            float[] all = lead.read(0, lead.length());
            return IntStream.range(0, all.length)
                    .filter(i -> all[i] > millivolts)
                    .mapToLong(i -> (long) i + delay)
                    .toArray();
        }

        @Override
        public SearchStages stages(Signal lead, Map<String, Double> values, Progress progress) {
            throw new UnsupportedOperationException();
        }
    }

    /**
     * Scores a beat by its slot alone, and counts its runs. With two classes, it only says "abnormal". The one called
     * "learning" takes a beat for normal if a hint says so.
     */
    record Classifier(String id, int step, List<BeatClass> classes, AtomicInteger runs)
            implements BeatClassifier, Plain {
        @Override
        public boolean tellsPaced() {
            return id.equals("learning");
        }

        float scoreOf(int slot) {
            return (slot * step % 10 + 0.5f) / 10;
        }

        @Override
        public ModelFacts model() {
            return new ModelFacts("0".repeat(64), classes, "Score", 0.5f, Map.of(), Set.of());
        }

        @Override
        public Optional<BeatClass> expected(AnnotationType type) {
            return classes.size() == 2
                    ? Optional.of(type.symbol().equals("N") ? BeatClass.N : BeatClass.Q)
                    : ClassMapping.EC57.classOf(type).filter(classes::contains);
        }

        @Override
        public BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
            runs.incrementAndGet();
            float[] scores = new float[beats.count()];
            BeatClass[] flaggedAs = new BeatClass[beats.count()];
            for (int beat = 0; beat < scores.length; beat++) {
                int slot = of(beats.samples()[beat]);
                scores[beat] = beats.hints().near(beats.samples()[beat], 38).equals(Optional.of(Hints.Kind.NORMAL))
                        ? 0
                        : scoreOf(slot);
                flaggedAs[beat] = classes.get(1 + slot / 2 % (classes.size() - 1));
            }
            return new BeatScores(scores, flaggedAs, Map.of(), OptionalDouble.empty(), beat -> List.of());
        }
    }
}
