package org.beatbench.detectors.holter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Recent;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * The network's inputs for a record. It is taken in sections of up to about half an hour, as long as the records that the
 * network was trained on, so memory is bounded and the usual beat follows a change of posture.
 */
public final class HolterInputs {
    public static final int MEASURES = 73;

    private static final int MOST_BEATS = 3600;

    private static final SlidingAf AF = new SlidingAf();

    private record Section(int from, boolean[] usual, List<LeadMeasures> leads, Measures measures) {}

    private final LeadBeats beats;
    private final List<Signal> leads;
    private final int sectionBeats;
    private final Recent<float[]> fibrillation = new Recent<>(1, unused -> fibrillation());
    private final Recent<Section> sections = new Recent<>(2, this::section);

    public HolterInputs(LeadBeats beats) {
        this.beats = beats;
        leads = Stream.concat(Stream.of(beats.lead()), beats.second().stream())
                .map(lead -> Signals.zeroPhase(
                        Signals.resampled(lead, Zone.RATE_HZ),
                        Cascade.highPass(1, Zone.RATE_HZ, 0.7).then(Cascade.lowPass(2, Zone.RATE_HZ, 40)),
                        3))
                .toList();
        int parts = beats.count() / MOST_BEATS + 1;
        sectionBeats = Math.max(1, (beats.count() + parts - 1) / parts);
    }

    /** In AF every beat is irregular, and none is called premature. The micro engine keeps this input the same on every engine. */
    private float[] fibrillation() {
        return AF.score(beats, new MicroEngine(), Progress.NONE).scores();
    }

    /** Of a probability, and finite at 0 and 1. */
    public static double odds(double probability) {
        return (probability + 0.02) / (1.02 - probability);
    }

    private Section section(int index) {
        int from = index * sectionBeats;
        int to = Math.min(beats.count(), from + sectionBeats);
        Timing timing = new Timing(beats, from, to);
        AlignedBeats aligned = new AlignedBeats(
                leads,
                IntStream.range(from, to)
                        .mapToDouble(beat -> beats.seconds(beat) * Zone.RATE_HZ)
                        .toArray(),
                timing::isEarly);
        boolean anyOnTime =
                IntStream.range(0, to - from).anyMatch(beat -> aligned.dominant[beat] && !timing.isEarly(beat));
        boolean[] usual = new boolean[to - from];
        for (int beat = 0; beat < usual.length; beat++) {
            usual[beat] = aligned.dominant[beat] && !(anyOnTime && timing.isEarly(beat));
        }
        float[][] absent = new float[usual.length][];
        Arrays.fill(absent, Signal.gap(0, Zone.WINDOW));
        List<LeadMeasures> each = Stream.of(aligned.windows[0], leads.size() > 1 ? aligned.windows[1] : absent)
                .map(windows -> new LeadMeasures(windows, beat -> usual[beat]))
                .toList();
        Measures measures = new Measures(usual.length);
        List<float[]> ofBeats = new ArrayList<>(timing.measure(measures, aligned.dominant));
        ofBeats.addAll(each.get(0).measure(measures, ""));
        ofBeats.addAll(each.get(1).measure(measures, " (2nd)"));
        measures.add(Measures.Kind.SHAPE, "", beat -> Float.isNaN(each.get(1).window(beat)[0]) ? 1 : 2);
        float[] af = fibrillation.get(0);
        measures.add(Measures.Kind.AF, "Odds of AF", beat -> odds(af[from + beat]));
        new ShapeGroups(aligned.shapes).measure(measures, ofBeats);
        return new Section(from, usual, each, measures);
    }

    public List<Measures.Kind> kinds() {
        return sections.get(0).measures.kinds();
    }

    /** The logarithms of a beat's measures; empty if the first lead has a gap there. */
    public Optional<float[]> measures(int beat) {
        Section section = sections.get(beat / sectionBeats);
        return Float.isNaN(section.leads.get(0).window(beat - section.from)[0])
                ? Optional.empty()
                : Optional.of(section.measures.logarithms(beat - section.from));
    }

    List<Explanation> explain(int beat, Map<BeatClass, Float> probabilities) {
        Section section = sections.get(beat / sectionBeats);
        int own = beat - section.from;
        double stepMs = 1000 / Zone.RATE_HZ;
        int step = section.usual.length / 300 + 1;
        return List.of(
                new BeatWaves(
                        "The beat over the usual beats around it",
                        "mV",
                        -stepMs * Zone.MARK,
                        stepMs,
                        IntStream.range(0, 2)
                                .mapToObj(lead -> new BeatWaves.Curve(
                                        lead == 0 ? "1st lead" : "2nd lead",
                                        section.leads.get(lead).window(own),
                                        section.leads.get(lead).template(own)))
                                .filter(curve -> !Values.hasGap(curve.values()))
                                .toList(),
                        List.of()),
                section.measures.table(
                        own,
                        IntStream.range(0, section.usual.length)
                                .filter(other -> section.usual[other] && other / 2 % step == 0),
                        probabilities));
    }
}
