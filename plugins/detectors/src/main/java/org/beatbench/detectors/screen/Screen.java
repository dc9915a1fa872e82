package org.beatbench.detectors.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.PublicRecords;
import org.beatbench.signal.detect.Screener;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.record.file.RecordIdentity;
import org.jspecify.annotations.Nullable;

/**
 * The screening of {@code holter} and {@code af}. A small network judges each second of the analysed lead. Other leads
 * are judged only around the places where that one fails, or seems to fibrillate.
 */
public final class Screen implements Screener {
    public static final String ID = "screen";
    public static final Screen SHIPPED = new Screen(null);

    private static final double STANDSTILL_SECONDS = 3.5;

    private @Nullable CardedModel carded;

    /** Makes a screener with this model, or if it is null with the shipped one, which is loaded when first needed. */
    public Screen(@Nullable CardedModel carded) {
        this.carded = carded;
    }

    public synchronized CardedModel carded() {
        if (carded == null) {
            carded = CardedModel.shipped(Screen.class, ID);
        }
        return carded;
    }

    /**
     * Tells whether a record shaped the screened detectors: the screening's training records, and all of MIT-BIH. The
     * results on DS2 were known when they were designed, though DS2 trained no weight and set no threshold.
     */
    public static boolean wasDesignedOn(EcgRecord record) {
        return PublicRecords.find(RecordIdentity.of(record))
                        .filter(known -> known.name().startsWith("mitdb/"))
                        .isPresent()
                || SHIPPED.carded().facts("").wasTrainedOn(record);
    }

    /**
     * Judges each second of a lead. It always uses the micro engine, so the beats are the same whatever engine
     * classifies them.
     */
    private LeadSeconds judge(Signal lead, Progress progress) {
        return new LeadSeconds(lead, () -> carded().model().open(new MicroEngine()), progress);
    }

    @Override
    public LeadQuality quality(Signal lead, Progress progress) {
        return lead instanceof KnownLead known && known.quality().isPresent()
                ? known.quality().get()
                : quality(judge(lead, progress));
    }

    private static LeadQuality quality(LeadSeconds seconds) {
        Periods unreadable = seconds.inSamples(seconds.unreadable()).plus(seconds.gaps());
        return new LeadQuality(seconds.inSamples(seconds.poor()).minus(unreadable), unreadable);
    }

    @Override
    public LeadBeats screen(
            LeadBeats found, Map<Integer, Signal> others, Function<Signal, long[]> finder, Progress progress) {
        KnownLead lead = KnownLead.of(found.lead());
        LeadSeconds first = judge(lead, progress);
        Periods lost = first.lost(found.samples());
        Fibrillation fibrillation = new Fibrillation(first.count());
        fibrillation.add(first, 0);
        StandIns standIns = new StandIns(first, lost, part -> judge(part, share -> progress.report(1)), finder);
        others.forEach((index, other) -> standIns.ask(index, other, fibrillation));
        Periods episodes = first.inSamples(fibrillation.episodes(first.inSeconds(lost)));
        Periods known = standIns.stillLost().plus(episodes);
        long[] beats = standIns.joinedWith(found.samples())
                .filter(sample -> !known.contains(sample))
                .toArray();
        Periods unreadable = known.minus(episodes)
                .plus(withoutBeats(beats, lead).minus(known).where(period -> isNoPause(period, lead)));
        Periods beatless = unreadable.plus(episodes);
        Screening screening = new Screening(
                unreadable,
                episodes,
                first.inSamples(first.poor()).plus(lost).minus(beatless),
                first.flat(withoutBeats(found.samples(), lead)).and(unreadable),
                standIns.detoursWithout(episodes),
                reasons(first, fibrillation, unreadable, episodes),
                warnings(first));
        return new LeadBeats(
                lead.judged(quality(first)),
                found.second().map(KnownLead::of),
                beats,
                Optional.of(screening),
                found.hints());
    }

    /** Returns the stretches that have no beat for as long as a standstill. */
    private static Periods withoutBeats(long[] beats, Signal lead) {
        return Periods.of(IntStream.rangeClosed(0, beats.length)
                .mapToObj(beat -> new Periods.Period(
                        beat == 0 ? 0 : beats[beat - 1] + 1, beat == beats.length ? lead.length() : beats[beat]))
                .filter(period -> period.length() > STANDSTILL_SECONDS * lead.rateHz()));
    }

    /**
     * Tells whether time without beats is too long for a pause, or lacks the second beat that would make it one. It
     * then counts as unread, whatever the network says.
     */
    private static boolean isNoPause(Periods.Period period, Signal lead) {
        return period.length()
                > (period.from() == 0 || period.to() == lead.length()
                                ? STANDSTILL_SECONDS
                                : Pulse.LONGEST_PAUSE_SECONDS)
                        * lead.rateHz();
    }

    private static NavigableMap<Long, String> reasons(
            LeadSeconds lead, Fibrillation fibrillation, Periods unreadable, Periods episodes) {
        Reasons words = new Reasons(lead);
        double rateHz = lead.lead.rateHz();
        NavigableMap<Long, String> reasons = new TreeMap<>();
        unreadable.all().forEach(period -> reasons.put(period.from(), words.ofUnreadable(period)));
        episodes.all()
                .forEach(period -> reasons.put(
                        period.from(),
                        words.ofFibrillation(
                                period, fibrillation.probability((int) Math.round(period.from() / rateHz), (int)
                                        Math.ceil(period.to() / rateHz)))));
        return reasons;
    }

    private static List<String> warnings(LeadSeconds lead) {
        List<String> warnings = new ArrayList<>();
        RapidRate.of(lead.lead)
                .ifPresent(
                        rate -> warnings.add(
                                "the heart seems to beat about " + 10 * Math.round(rate / 10)
                                        + " times a minute; rates above 285 are out of range, so the beats and rates are wrong. Check the sampling rate"));
        lead.sizes
                .impossibleQrs()
                .ifPresent(
                        size -> warnings.add("taken as the file gives it, the ECG is about " + Decimal.significant(size)
                                + " mV high, which no heart makes, so the unit or the gain is wrong or missing"));
        return warnings;
    }
}
