package org.beatbench.detectors.holter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.explain.Explanation;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * The network's inputs for a record. It is taken in sections of up to 3,600 beats, about as long as the records that
 * the network was trained on, so memory is bounded and the usual beat follows a change of posture. A beat that was
 * found in another lead is measured in that lead.
 */
public final class HolterInputs {
    public static final int MEASURES = 90;

    /** Models of earlier designs read only this many of the measures. Users have trained such models. */
    static final Set<Integer> EARLIER_MEASURES = Set.of(73, 78);

    private static final int MOST_BEATS = 3600;
    private static final SlidingAf AF = new SlidingAf();

    private final LeadBeats beats;
    private final List<Screening.Detour> detours;
    private final int width;
    private final int sectionBeats;
    private final RecentResults<float[]> fibrillation = new RecentResults<>(1, unused -> fibrillation());

    /** For each section, its readings in the analysed leads and then in the lead of each detour. */
    private final RecentResults<RecentResults<Readings>> sections;

    public HolterInputs(LeadBeats beats) {
        this(beats, MEASURES);
    }

    /** Prepares the inputs for a model that reads {@code width} measures. */
    HolterInputs(LeadBeats beats, int width) {
        this.beats = beats;
        this.width = width;
        detours = beats.screening().map(Screening::detours).orElse(List.of());
        int parts = beats.count() / MOST_BEATS + 1;
        sectionBeats = Math.max(1, (beats.count() + parts - 1) / parts);
        sections = new RecentResults<>(
                2, section -> new RecentResults<>(detours.size() + 1, route -> read(section, route)));
    }

    /**
     * Returns each beat's probability of AF, an input because in AF every beat is irregular and none is called
     * premature. The micro engine keeps this input the same on every engine.
     */
    private float[] fibrillation() {
        return AF.score(beats, new MicroEngine(), Progress.NONE).scores();
    }

    /** Returns the odds of a probability, softened so that they are positive and finite at 0 and 1. */
    public static double odds(double probability) {
        return (probability + 0.02) / (1.02 - probability);
    }

    private Readings read(int section, int route) {
        int from = section * sectionBeats;
        int to = Math.min(beats.count(), from + sectionBeats);
        Periods left = Periods.of(detours.stream().flatMap(detour -> detour.periods().all().stream()));
        // The beats just outside a detour reach into it, and need their samples.
        Signal lead = route == 0
                ? Signals.without(
                        beats.lead(), left.widened(-Math.round(beats.lead().rateHz())))
                : detours.get(route - 1).signal();
        return new Readings(
                new LeadBeats(
                        lead,
                        route == 0 ? beats.second() : Optional.empty(),
                        beats.samples(),
                        beats.screening(),
                        beats.hints(),
                        beats.named()),
                from,
                to,
                Arrays.copyOfRange(fibrillation.get(0), from, to));
    }

    private int route(int beat) {
        return detours.isEmpty()
                ? 0
                : beats.screening()
                                .flatMap(screening -> screening.detourAt(beats.samples()[beat]))
                                .map(detours::indexOf)
                                .orElse(-1)
                        + 1;
    }

    private Readings readings(int beat) {
        return sections.get(beat / sectionBeats).get(route(beat));
    }

    private Section section(int beat) {
        return readings(beat).of(beat % sectionBeats);
    }

    public List<Measures.Kind> kinds() {
        return section(0).kinds();
    }

    /** Returns the logarithms of a beat's measures; those that a gap prevents are NaN. */
    public float[] measures(int beat) {
        return Arrays.copyOf(section(beat).measures(beat % sectionBeats), width);
    }

    boolean isInAf(int beat) {
        return fibrillation.get(0)[beat] > AF.model().threshold();
    }

    public boolean hasGap(int beat) {
        return section(beat).hasGap(beat % sectionBeats);
    }

    /** Returns the label that a rule gives the beat, or empty if the beat is left to the network. */
    public Optional<Ruling> ruling(int beat) {
        return readings(beat).ruling(beat % sectionBeats);
    }

    List<Explanation> explain(int beat, Map<BeatClass, Float> probabilities) {
        return section(beat).explain(beat % sectionBeats, route(beat) == 0 ? "1st lead" : "Other lead", probabilities);
    }
}
