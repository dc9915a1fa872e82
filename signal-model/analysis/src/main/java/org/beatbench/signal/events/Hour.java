package org.beatbench.signal.events;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.record.RecordClock;

/** One row of a record's table by time. An event counts where it starts, and times are in seconds. */
public record Hour(
        long from,
        long to,
        long beats,
        Pulse.Rates rates,
        long supraventricular,
        long ventricular,
        long runs,
        long pauses,
        double afSeconds,
        double unreadableSeconds) {
    public static final double SECONDS = 3600;
    private static final double SHORT_SECONDS = 300;

    public static boolean isLong(Labelling side) {
        return side.length() > SECONDS * side.rateHz();
    }

    /** Returns a row for each hour of the clock or, for a record of up to an hour, for each five minutes. */
    public static List<Hour> of(Summary summary, RecordClock clock) {
        return of(summary, clock, new RecordClock.Day(0, Double.MAX_VALUE, ""));
    }

    /** Returns a row for each day of the clock; none for a record that is not shown by days. */
    public static List<Hour> days(Summary summary, RecordClock clock) {
        double rateHz = summary.side().rateHz();
        List<RecordClock.Day> days = clock.days(summary.side().length() / rateHz);
        return days.stream()
                .filter(any -> days.size() > 1)
                .map(day -> of(summary, Math.round(day.from() * rateHz), Math.round(day.to() * rateHz)))
                .toList();
    }

    /** Returns the hours of one day. */
    public static List<Hour> of(Summary summary, RecordClock clock, RecordClock.Day day) {
        Labelling side = summary.side();
        double step = isLong(side) ? SECONDS : SHORT_SECONDS;
        List<Hour> rows = new ArrayList<>();
        for (double start = day.from() == 0 ? -(clock.offset() % step) : day.from();
                Math.round(start * side.rateHz()) < Math.min(side.length(), Math.round(day.to() * side.rateHz()));
                start += step) {
            rows.add(of(
                    summary,
                    Math.max(0, Math.round(start * side.rateHz())),
                    Math.min(side.length(), Math.round((start + step) * side.rateHz()))));
        }
        return rows;
    }

    private static Hour of(Summary summary, long from, long to) {
        Labelling side = summary.side();
        // Some files have beats just outside the signal.
        long first = from == 0 ? Long.MIN_VALUE : from;
        long end = to == side.length() ? Long.MAX_VALUE : to;
        long[] classes = new long[BeatClass.values().length];
        side.labels()
                .subList(side.firstFrom(first), side.firstFrom(end))
                .forEach(label -> label.beatClass().ifPresent(kind -> classes[kind.ordinal()]++));
        List<EventKind> kinds = summary.events().stream()
                .filter(event -> event.from() >= first && event.from() < end)
                .map(event -> event.kind().family())
                .toList();
        return new Hour(
                from,
                to,
                LongStream.of(classes).sum(),
                summary.pulse().rates(first, end),
                classes[BeatClass.S.ordinal()],
                classes[BeatClass.V.ordinal()],
                Collections.frequency(kinds, EventKind.V_RUN),
                Collections.frequency(kinds, EventKind.PAUSE),
                summary.looksFor(EventKind.AF)
                        ? side.episodes(EventKind.AF).within(from, to) / side.rateHz()
                        : Double.NaN,
                summary.pulse().unreadable().within(from, to) / side.rateHz());
    }
}
