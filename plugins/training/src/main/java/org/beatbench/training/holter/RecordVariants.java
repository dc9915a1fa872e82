package org.beatbench.training.holter;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.Signal;
import org.beatbench.training.screen.Interference;
import org.beatbench.training.screen.OwnBeats;

/** Makes the variants of a record that are trained on: other leads, added noise and spliced rhythms. */
public record RecordVariants(Interference interference, SplittableRandom chance) {
    /** The rhythms to splice from each record. One that is listed twice is made twice, and so on. */
    private static final List<Splicer.Pattern> PATTERNS = List.of(
            Splicer.Pattern.ATRIAL_ECTOPY,
            Splicer.Pattern.LATE_ATRIAL_ECTOPY,
            Splicer.Pattern.SLOW_SINUS,
            Splicer.Pattern.SLOW_SINUS,
            Splicer.Pattern.ATRIAL_TACHYCARDIA,
            Splicer.Pattern.ATRIAL_TACHYCARDIA,
            Splicer.Pattern.VENTRICULAR_ECTOPY,
            Splicer.Pattern.VENTRICULAR_TACHYCARDIA,
            Splicer.Pattern.SINUS_ARRHYTHMIA,
            Splicer.Pattern.SINUS_ARRHYTHMIA,
            Splicer.Pattern.SINUS_ARRHYTHMIA,
            Splicer.Pattern.SINUS_TACHYCARDIA,
            Splicer.Pattern.SINUS_TACHYCARDIA,
            Splicer.Pattern.SINUS_SLOWING);

    /**
     * Returns the record as it is, with its leads swapped, with each lead alone, and in bursts of noise, where its
     * beats are found anew.
     *
     * @param classes gives the classes of any beats that were found in it
     */
    public List<RecordVariant> real(LeadBeats clean, Function<LeadBeats, int[]> classes) {
        List<Signal> leads = clean.leads();
        List<LeadBeats> forms = new ArrayList<>(List.of(clean));
        clean.second()
                .ifPresent(second -> forms.addAll(List.of(
                        inLeads(clean, second, Optional.of(clean.lead())),
                        inLeads(clean, clean.lead(), Optional.empty()),
                        inLeads(clean, second, Optional.empty()))));
        for (int count : new int[] {1, leads.size(), leads.size()}) {
            List<Signal> noisy = new NoiseBursts(interference, chance).addTo(leads.subList(0, count));
            forms.add(OwnBeats.of(
                    Screen.SHIPPED, noisy.get(0), noisy.stream().skip(1).findFirst()));
        }
        return forms.stream()
                .map(form -> RecordVariant.of(form, classes.apply(form), false))
                .toList();
    }

    /** Returns synthetic records of the same heart cycles in other rhythms, a quarter of them in one lead. */
    public List<RecordVariant> spliced(LeadBeats clean, int[] classes) {
        Splicer splicer = new Splicer(clean, classes, chance);
        return PATTERNS.stream()
                .flatMap(pattern -> splicer.with(pattern).stream())
                .map(made -> RecordVariant.of(
                        chance.nextInt(4) == 0
                                ? inLeads(made.beats(), made.beats().lead(), Optional.empty())
                                : made.beats(),
                        made.classes(),
                        true))
                .toList();
    }

    private static LeadBeats inLeads(LeadBeats beats, Signal lead, Optional<Signal> second) {
        return new LeadBeats(lead, second, beats.samples(), beats.screening().map(Screening.CLEAR::plus), Hints.NONE);
    }
}
