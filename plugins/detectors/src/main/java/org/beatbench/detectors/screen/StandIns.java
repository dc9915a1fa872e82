package org.beatbench.detectors.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** Asks other leads, one after another, for the beats that the analysed lead cannot show. Periods are in samples. */
final class StandIns {
    /** Another lead is read from this long before the trouble to this long after, so that its usual beats are known. */
    private static final int CONTEXT_SECONDS = 20;

    /** Where two leads meet, marks nearer than this are one beat. */
    private static final double SAME_BEAT_SECONDS = 0.2;

    /** Another lead's stillness is a pause only if the analysed lead was lost this long before and after it. */
    private static final double APART_SECONDS = 2;

    private final LeadSeconds first;
    private final Periods lost;
    private final Function<Signal, LeadSeconds> judge;
    private final Function<Signal, long[]> finder;
    private final List<Screening.Detour> detours = new ArrayList<>();
    private final LongStream.Builder borrowed = LongStream.builder();
    private Periods open;

    /**
     * Starts from the analysed lead's lost time and its pauses, since one lead may fall silent while the heart beats
     * on.
     */
    StandIns(LeadSeconds first, Periods lost, Function<Signal, LeadSeconds> judge, Function<Signal, long[]> finder) {
        this.first = first;
        this.lost = lost;
        this.judge = judge;
        this.finder = finder;
        open = lost.plus(first.inSamples(first.pauses().widened(1)));
    }

    /**
     * Borrows beats from another lead where they are still missing. The first lead that is asked is also judged
     * wherever the analysed one seems to fibrillate.
     */
    void ask(int index, Signal lead, Fibrillation fibrillation) {
        Periods wanted = first.inSeconds(open).plus(detours.isEmpty() ? Fibrillation.suspected(first) : Periods.NONE);
        Periods taken = Periods.NONE;
        for (Periods.Period seconds : wanted.widened(CONTEXT_SECONDS)
                .bridged(CONTEXT_SECONDS)
                .and(Periods.between(0, first.count()))
                .all()) {
            long from = samples((double) seconds.from());
            LeadSeconds part =
                    judge.apply(Signals.part(lead, from, Math.min(lead.length(), samples((double) seconds.to()))));
            fibrillation.add(part, (int) seconds.from());
            if (open.meets(from, from + part.lead.length())) {
                taken = taken.plus(borrow(part, from));
            }
        }
        detours.add(new Screening.Detour(index, lead, taken));
        open = open.minus(taken);
    }

    /**
     * Takes the beats of a part of another lead that begins at sample {@code from}, and returns the periods in which it
     * replaces the analysed lead.
     */
    private Periods borrow(LeadSeconds part, long from) {
        long[] beats = finder.apply(part.lead);
        long apart = samples(APART_SECONDS);
        Periods pauses = part.inSamples(part.pauses().widened(1))
                .where(pause -> lost.within(from + pause.from() - apart, from + pause.to() + apart)
                        == pause.length() + 2 * apart);
        Periods usable = Periods.between(0, part.lead.length())
                .minus(part.lost(beats))
                .minus(part.inSamples(part.still().widened(1)).minus(pauses))
                .shifted(from)
                .and(open)
                .where(period -> period.length() >= samples(1));
        Periods near = usable.widened(samples(SAME_BEAT_SECONDS / 2))
                .minus(part.silent().shifted(from));
        LongStream.of(beats).map(beat -> beat + from).filter(near::contains).forEach(borrowed);
        return usable;
    }

    private long samples(double seconds) {
        return Math.round(seconds * first.lead.rateHz());
    }

    /** Returns the periods that no lead could read. */
    Periods stillLost() {
        return lost.and(open);
    }

    /** Returns the detours to other leads with these periods cut out, dropping any that become empty. */
    List<Screening.Detour> detoursWithout(Periods periods) {
        return detours.stream()
                .map(detour -> new Screening.Detour(
                        detour.lead(), detour.signal(), detour.periods().minus(periods)))
                .filter(detour -> detour.periods().total() > 0)
                .toList();
    }

    /**
     * Returns the analysed lead's beats where it can be read, merged with the borrowed ones. It can be called only
     * once.
     */
    LongStream joinedWith(long[] own) {
        Periods foreign = lost.plus(first.silent())
                .plus(Periods.of(detours.stream().flatMap(detour -> detour.periods().all().stream())));
        long[] others = borrowed.build().toArray();
        long[] all = LongStream.concat(
                        LongStream.of(own).filter(sample -> !foreign.contains(sample)), LongStream.of(others))
                .sorted()
                .toArray();
        return IntStream.range(0, all.length)
                .filter(beat ->
                        beat == 0 || others.length == 0 || all[beat] - all[beat - 1] >= samples(SAME_BEAT_SECONDS))
                .mapToLong(beat -> all[beat]);
    }
}
