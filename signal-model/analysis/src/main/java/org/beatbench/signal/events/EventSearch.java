package org.beatbench.signal.events;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;

/** Finds the events in one {@link Labelling} of a record. */
record EventSearch(Labelling side, Pulse pulse) {
    /** The edges of lost time are known only to a second or so, so a pause beside it must be this long. */
    private static final double STANDSTILL_SECONDS = 4;

    /** The fewest ectopic beats that make a run, a bigeminy or a trigeminy. */
    private static final int FEWEST = 3;

    /** The patterns in which every beat, every second and every third is ectopic. */
    private static final List<String> PATTERNS = List.of("RUN", "BIGEMINY", "TRIGEMINY");

    List<RhythmEvent> events() {
        List<RhythmEvent> events = new ArrayList<>();
        Map.of(BeatLabel.SUPRAVENTRICULAR, "S_", BeatLabel.VENTRICULAR, "V_", BeatLabel.ABNORMAL, "ABNORMAL_")
                .forEach((label, prefix) -> patterns(label, prefix, events));
        long[] samples = side.samples();
        for (int beat = 1; beat < samples.length; beat++) {
            if (isLong(beat) && !side.marked().doubted().meets(samples[beat - 1], samples[beat] + 1)) {
                double least = pulse.isTrusted(beat) ? 0 : STANDSTILL_SECONDS * side.rateHz();
                Periods.between(samples[beat - 1], samples[beat])
                        .minus(pulse.unknown())
                        .where(still -> still.length() >= least
                                && still.length() <= Pulse.LONGEST_PAUSE_SECONDS * side.rateHz())
                        .all()
                        .forEach(still -> events.add(
                                new RhythmEvent(EventKind.PAUSE, still.from(), still.to(), 0, Double.NaN, List.of())));
            }
        }
        for (EventKind kind : EventKind.values()) {
            Periods runs = Periods.of(events.stream()
                    .filter(event -> event.kind() == kind.family())
                    .map(event -> new Periods.Period(event.from(), event.to())));
            (kind == EventKind.UNREADABLE ? pulse.unreadable() : bridged(kind))
                    .all().stream()
                            .filter(period -> !runs.meets(period.from(), period.to())
                                    || side.marked().tachycardias().meets(period.from(), period.to()))
                            .forEach(period -> events.add(episode(kind, period)));
        }
        events.sort(RhythmEvent.MOST_SERIOUS_FIRST);
        return List.copyOf(events);
    }

    /** Joins episodes that are parted only by unreadable or ambiguous time, and flutter across a moment. */
    private Periods bridged(EventKind kind) {
        Periods episodes = side.episodes(kind);
        return episodes.bridgedOver(pulse.unreadable().plus(side.marked().ambiguous()))
                .plus(kind == EventKind.VF ? episodes.gaps().where(this::isMoment) : Periods.NONE);
    }

    /** Whether a gap is shorter than a pause, and holds no beat. */
    private boolean isMoment(Periods.Period gap) {
        return gap.length() < Pulse.PAUSE_SECONDS * side.rateHz()
                && side.samples().length > 0
                && side.firstFrom(gap.from()) == side.firstFrom(gap.to());
    }

    private RhythmEvent episode(EventKind kind, Periods.Period period) {
        int first = side.firstFrom(period.from());
        int end = side.firstFrom(period.to() + 1);
        boolean timed = kind != EventKind.VF && kind != EventKind.UNREADABLE && end - first > 1;
        return new RhythmEvent(
                kind,
                period.from(),
                period.to(),
                end - first,
                timed ? pulse.rates(side.samples()[first] + 1, period.to() + 1).mean() : Double.NaN,
                List.of());
    }

    /**
     * Whether patterns end before this beat, as they do where beats may be missing. A pause ends a supraventricular run
     * too, but a ventricular escape rhythm may be that slow.
     */
    private boolean breaksAt(int beat) {
        return pulse.unknown().meets(side.samples()[beat - 1], side.samples()[beat])
                || (isLong(beat)
                        && (!pulse.isTrusted(beat)
                                || side.labels().subList(beat - 1, beat + 1).stream()
                                        .allMatch(BeatLabel.SUPRAVENTRICULAR::equals)));
    }

    private boolean isLong(int beat) {
        return side.samples()[beat] - side.samples()[beat - 1] >= Pulse.PAUSE_SECONDS * side.rateHz();
    }

    /** Adds the couplets, runs, bigeminy and trigeminy of one label. The beats of a marked tachycardia make none. */
    private void patterns(BeatLabel label, String prefix, List<RhythmEvent> events) {
        Periods named = side.episodes(label == BeatLabel.VENTRICULAR ? EventKind.VT : EventKind.SVT)
                .and(label == BeatLabel.ABNORMAL ? Periods.NONE : side.marked().tachycardias());
        long[] samples = side.samples();
        BitSet ectopic = new BitSet();
        IntStream.range(0, samples.length)
                .filter(beat -> side.labels().get(beat) == label && !named.contains(samples[beat]))
                .forEach(ectopic::set);
        for (int period = 1; period <= PATTERNS.size(); period++) {
            for (int first = ectopic.nextSetBit(0), last; first >= 0; first = ectopic.nextSetBit(last + 1)) {
                List<Long> members = new ArrayList<>(List.of(samples[first]));
                for (last = first; ectopic.get(last + period) && areLinked(last, last + period); last += period) {
                    members.add(samples[last + period]);
                }
                if (members.size() >= (period == 1 ? 2 : FEWEST)) {
                    events.add(new RhythmEvent(
                            EventKind.valueOf(
                                    prefix + (members.size() < FEWEST ? "COUPLET" : PATTERNS.get(period - 1))),
                            samples[first],
                            samples[last],
                            last - first + 1,
                            60 * side.rateHz() * (last - first) / (samples[last] - samples[first]),
                            List.copyOf(members)));
                }
            }
        }
    }

    /** Whether two beats have only normal ones between them, and no break. */
    private boolean areLinked(int first, int last) {
        for (int beat = first + 1; beat <= last; beat++) {
            if (breaksAt(beat) || (beat < last && side.labels().get(beat) != BeatLabel.NORMAL)) {
                return false;
            }
        }
        return true;
    }
}
