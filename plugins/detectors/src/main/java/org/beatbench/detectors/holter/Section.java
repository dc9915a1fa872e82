package org.beatbench.detectors.holter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.BeatWaves;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.record.Signal;

/** The measures of one section of beats, in one pair of leads and around one usual shape. */
final class Section {
    final AlignedBeats aligned;
    private final boolean[] usual;
    private final List<LeadMeasures> leads;
    private final Measures measures;

    /**
     * The facts about a section's beats that do not depend on which shape is the usual one.
     *
     * @param af each beat's probability of atrial fibrillation
     */
    record Context(ShapeGroups groups, Timing timing, boolean[] paced, float[] af) {}

    Section(AlignedBeats aligned, Context context) {
        Timing timing = context.timing;
        float[] af = context.af;
        this.aligned = aligned;
        boolean[] dominant = aligned.dominant;
        int count = dominant.length;
        boolean anyOnTime = IntStream.range(0, count).anyMatch(beat -> dominant[beat] && !timing.isEarly(beat));
        usual = new boolean[count];
        for (int beat = 0; beat < count; beat++) {
            usual[beat] = dominant[beat] && !(anyOnTime && timing.isEarly(beat));
        }
        float[][] absent = new float[count][];
        Arrays.fill(absent, Signal.gap(0, Zone.WINDOW));
        leads = Stream.of(aligned.windows[0], aligned.windows.length > 1 ? aligned.windows[1] : absent)
                .map(windows -> new LeadMeasures(windows, beat -> usual[beat]))
                .toList();
        measures = new Measures(count);
        List<float[]> ofBeats = new ArrayList<>(timing.measure(measures, dominant));
        ofBeats.addAll(leads.get(0).measure(measures, ""));
        ofBeats.addAll(leads.get(1).measure(measures, " (2nd)"));
        measures.add(Measures.Kind.SHAPE, "", beat -> Float.isNaN(leads.get(1).window(beat)[0]) ? 1 : 2);
        measures.add(Measures.Kind.AF, "Odds of AF", beat -> HolterInputs.odds(af[beat]));
        context.groups.measure(measures, ofBeats);
        // Models of earlier designs read the measures up to here, or five more, so further ones go at the end.
        timing.measureStretches(measures, af);
        measures.add(Measures.Kind.GROUP, "", beat -> context.paced[beat] ? 2 : 1);
        timing.measurePattern(measures, dominant);
        leads.forEach(lead -> lead.measureOrigin(measures, timing, dominant));
    }

    List<Measures.Kind> kinds() {
        return measures.kinds();
    }

    /** Returns the logarithms of a beat's measures. */
    float[] measures(int beat) {
        return measures.logarithms(beat);
    }

    boolean hasGap(int beat) {
        return Float.isNaN(leads.get(0).window(beat)[0]);
    }

    /** Returns the beat's curves and its table of measures. {@code firstLead} names the first curve. */
    List<Explanation> explain(int beat, String firstLead, Map<BeatClass, Float> probabilities) {
        double stepMs = 1000 / Zone.RATE_HZ;
        int step = usual.length / 300 + 1;
        return List.of(
                new BeatWaves(
                        "The beat over the usual beats around it",
                        "mV",
                        -stepMs * Zone.MARK,
                        stepMs,
                        IntStream.range(0, 2)
                                .mapToObj(lead -> new BeatWaves.Curve(
                                        lead == 0 ? firstLead : "2nd lead",
                                        leads.get(lead).window(beat),
                                        leads.get(lead).template(beat)))
                                .filter(curve -> !Values.hasGap(curve.values()))
                                .toList(),
                        List.of()),
                measures.table(
                        beat,
                        IntStream.range(0, usual.length).filter(other -> usual[other] && other / 2 % step == 0),
                        probabilities));
    }
}
