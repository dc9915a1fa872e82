package org.beatbench.signal.detect;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * What a classifier is given of a record.
 *
 * @param lead in millivolts; it has no samples where a rhythm classifier runs on a record without signals
 * @param second another ECG lead, if the record has one
 * @param samples the beats' positions, rising
 * @param screening empty unless the beats were found for a classifier that has a {@link Screener}
 * @param named any lead of the record, by its name
 */
public record LeadBeats(
        Signal lead,
        Optional<Signal> second,
        long[] samples,
        Optional<Screening> screening,
        Hints hints,
        Function<String, Optional<Signal>> named) {
    /** Lost time counts as a break only if it is longer than this, since less cannot hide a beat. */
    private static final double BREAK_SECONDS = 0.25;

    /** An interval across a break is replaced by one at most this many beats away. */
    private static final int STAND_IN_REACH = 8;

    public LeadBeats(Signal lead, Optional<Signal> second, long[] samples) {
        this(lead, second, samples, Optional.empty(), Hints.NONE);
    }

    public LeadBeats(Signal lead, Optional<Signal> second, long[] samples, Optional<Screening> screening, Hints hints) {
        this(lead, second, samples, screening, hints, name -> Optional.empty());
    }

    public LeadBeats with(Hints given) {
        return new LeadBeats(lead, second, samples, screening, given, named);
    }

    public LeadBeats withNamed(Function<String, Optional<Signal>> leads) {
        return new LeadBeats(lead, second, samples, screening, hints, leads);
    }

    /** Returns the same leads with other beat positions. */
    public LeadBeats at(long[] beats) {
        return new LeadBeats(lead, second, beats, screening, hints, named);
    }

    /** Whether unreadable time or ventricular fibrillation lies between a beat and the one before. */
    public boolean followsBreak(int beat) {
        return screening.isPresent()
                && beat > 0
                && screening.get().lostWithin(samples[beat - 1], samples[beat]) > BREAK_SECONDS * lead.rateHz();
    }

    public static LeadBeats of(Signal lead, long[] samples) {
        return new LeadBeats(lead, Optional.empty(), samples);
    }

    /** Returns the signal that was analysed: the lead, with another lead's samples wherever that one replaced it. */
    public Signal analysed() {
        List<Screening.Detour> detours = screening.map(Screening::detours).orElse(List.of());
        return detours.isEmpty()
                ? lead
                : BlockSignal.of(lead.rateHz(), lead.length(), (from, to) -> {
                    float[] joined = lead.read(from, to);
                    detours.forEach(detour -> detour.periods()
                            .and(Periods.between(from, to))
                            .all()
                            .forEach(period -> System.arraycopy(
                                    detour.signal().read(period.from(), period.to()),
                                    0,
                                    joined,
                                    (int) (period.from() - from),
                                    (int) period.length())));
                    return joined;
                });
    }

    /** Returns the lead, followed by the second one if there is one. */
    public List<Signal> leads() {
        return Stream.concat(Stream.of(lead), second.stream()).toList();
    }

    public int count() {
        return samples.length;
    }

    public double seconds(int beat) {
        return samples[beat] / lead.rateHz();
    }

    /**
     * Returns the RR interval that ends at a beat. Past either end of the record and across a break, it returns a
     * nearby interval instead, or 1 s if there is none.
     */
    public double intervalSeconds(int beat) {
        int own = Math.max(1, Math.min(samples.length - 1, beat));
        for (int step = 0; step <= 2 * STAND_IN_REACH; step++) {
            int ending = own + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
            if (ending >= 1 && ending < samples.length && !followsBreak(ending)) {
                return (samples[ending] - samples[ending - 1]) / lead.rateHz();
            }
        }
        return 1;
    }
}
