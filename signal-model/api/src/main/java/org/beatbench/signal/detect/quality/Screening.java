package org.beatbench.signal.detect.quality;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.Brackets;
import org.beatbench.signal.record.Signal;

/**
 * The parts of a record in which beats are not counted, and those in which they come from another lead.
 *
 * @param unreadable where no lead can be read
 * @param fibrillation ventricular flutter and fibrillation
 * @param poor where beats were sought, but the analysed lead is noisy; this includes the detours
 * @param flat the unreadable time in which the signal is a flat line, as it is in asystole too
 * @param reasons why each of those periods is one, in sentences, by its first sample
 * @param warnings what a user should know before trusting the beats
 */
public record Screening(
        Periods unreadable,
        Periods fibrillation,
        Periods poor,
        Periods flat,
        List<Detour> detours,
        NavigableMap<Long, String> reasons,
        List<String> warnings) {

    /** The periods in which another lead stands in for the analysed one. */
    public record Detour(int lead, Signal signal, Periods periods) {}

    public static final Screening CLEAR = of(Periods.NONE, Periods.NONE);

    public static Screening of(Periods unreadable, Periods fibrillation) {
        return new Screening(
                unreadable, fibrillation, Periods.NONE, Periods.NONE, List.of(), new TreeMap<>(), List.of());
    }

    /** Returns the unreadable and fibrillation periods of both screenings; all else is dropped. */
    public Screening plus(Screening other) {
        return of(unreadable.plus(other.unreadable), fibrillation.plus(other.fibrillation));
    }

    /** Returns the unreadable and fibrillation periods within a range; all else is dropped. */
    public Screening between(long from, long to) {
        return of(unreadable.and(Periods.between(from, to)), fibrillation.and(Periods.between(from, to)));
    }

    /** Returns all periods in which no beats were sought: unreadable time and fibrillation. */
    public Periods lost() {
        return unreadable.plus(fibrillation);
    }

    /** Returns how many samples of a range lie in {@link #lost} periods. */
    public long lostWithin(long from, long to) {
        return unreadable.within(from, to) + fibrillation.within(from, to);
    }

    public Optional<Detour> detourAt(long sample) {
        return detours.stream()
                .filter(detour -> detour.periods.contains(sample))
                .findFirst();
    }

    /** Says why no beats were sought at a sample; empty if they were. */
    public Optional<String> reasonAt(long sample) {
        return reason(fibrillation, sample, sample + 1).or(() -> reason(unreadable, sample, sample + 1));
    }

    /** The reason for the first of these periods that meets a range. */
    public Optional<String> reason(Periods periods, long from, long to) {
        return periods.meeting(from, to).stream().findFirst().map(period -> reasons.get(period.from()));
    }

    /**
     * Returns the marks that bxb reads, in time order: brackets around fibrillation, and quality marks around
     * unreadable time. Each closes on its period's last sample, so that it lies within the record and before a beat
     * that follows.
     */
    public List<Annotation> marks() {
        return Stream.concat(
                        Brackets.marks(Periods.of(fibrillation.all().stream()
                                        .map(period -> new Periods.Period(period.from(), period.to() - 1))))
                                .stream(),
                        unreadable.all().stream()
                                .flatMap(period -> Stream.of(
                                        new Annotation(period.from(), AnnotationType.QUALITY, -1, 0, 0, ""),
                                        Annotation.of(period.to() - 1, AnnotationType.QUALITY))))
                .sorted(Comparator.comparingLong(Annotation::sample))
                .toList();
    }
}
