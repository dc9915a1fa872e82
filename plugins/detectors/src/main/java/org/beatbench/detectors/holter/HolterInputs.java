package org.beatbench.detectors.holter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.beatbench.detectors.RecentResults;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.Periods;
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

    private final LeadBeats beats;
    private final List<Screening.Detour> detours;
    private final int width;
    private final int sectionBeats;

    private final RecentResults<Part> sections = new RecentResults<>(2, this::part);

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
    }

    /** Returns how many beats each section has but the last. */
    int sectionBeats() {
        return sectionBeats;
    }

    /** Returns the odds of a probability, softened so that they are positive and finite at 0 and 1. */
    public static double odds(double probability) {
        return (probability + 0.02) / (1.02 - probability);
    }

    /** A section with its own filtered lead, and with what is read in the analysed leads and in that of each detour. */
    private record Part(float[] af, RecentResults<Readings> routes) {}

    /**
     * Each beat's probability of AF is an input, because in AF every beat is irregular and none is called premature.
     * The micro engine keeps it the same on every engine.
     */
    private Part part(int section) {
        int from = section * sectionBeats;
        int to = Math.min(beats.count(), from + sectionBeats);
        LeadBeats near = inLeads(ScreenInput.filteredOnce(beats.lead()), beats.second());
        float[] af = SlidingAf.shippedScores(beats, near, from, to);
        return new Part(
                af,
                new RecentResults<>(
                        detours.size() + 1,
                        route -> new Readings(
                                route == 0
                                        ? withoutDetours(near)
                                        : inLeads(detours.get(route - 1).signal(), Optional.empty()),
                                from,
                                to,
                                af)));
    }

    private LeadBeats withoutDetours(LeadBeats near) {
        Periods left = Periods.of(detours.stream().flatMap(detour -> detour.periods().all().stream()));
        // The beats just outside a detour reach into it, and need their samples.
        return inLeads(
                Signals.without(
                        near.lead(), left.widened(-Math.round(near.lead().rateHz()))),
                near.second());
    }

    private LeadBeats inLeads(Signal lead, Optional<Signal> second) {
        return new LeadBeats(lead, second, beats.samples(), beats.screening(), beats.hints(), beats.named());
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
        return sections.get(beat / sectionBeats).routes.get(route(beat));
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
        return sections.get(beat / sectionBeats).af[beat % sectionBeats]
                > SlidingAf.SHIPPED.model().threshold();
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
