package org.beatbench.board.live.analysis;

import java.util.List;
import java.util.function.Consumer;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.record.ClockTime;

/**
 * Reports the stretches of a live run in which no beats can be found, each part only once, and warns when one begins.
 * Samples count from the run's start.
 */
final class LostTime {
    /** Lost time that comes back sooner than this gets no warning of its own. */
    private static final double REPEAT_SECONDS = 10;

    /** The seconds of settled signal without a beat after which a warning is given. */
    private static final double SILENCE_SECONDS = 2;

    private final LiveTail tail;
    private final LiveListener sink;
    private final Consumer<String> warnings;
    private boolean warnedOfRate;

    /** The sample after the last beat or after the last lost stretch, whichever is later. */
    private long known;

    private long silenceWarnedAt;

    /** The last warning; it is cleared when beats are found again. */
    private String standing = "";

    LostTime(LiveTail tail, LiveListener sink, Consumer<String> warnings) {
        this.tail = tail;
        this.sink = sink;
        this.warnings = warnings;
    }

    /** Tells whether a beat at this sample would lie in time that has been reported already. */
    boolean isPast(long sample) {
        return sample < known;
    }

    /**
     * Reports the time lost before a beat, and ends any standing warning. The screening counts from sample
     * {@code from}.
     */
    void upToBeat(Screening screening, long from, long sample) {
        pass(screening, from, sample);
        known = sample + 1;
        if (!standing.isEmpty()) {
            warnings.accept(standing + "; beats are found again from " + time(sample));
            standing = "";
        }
    }

    /** Reports the time lost after the last beat, up to the {@code settled} sample, and warns if beats have stopped. */
    void after(LeadBeats input, Screening screening, long from, long settled) {
        long length = input.lead().length();
        // A line that has only just gone flat may yet turn out to be a pause.
        long flatFrom = screening.flat().meeting(length - samples(SILENCE_SECONDS), length).stream()
                .filter(flat -> settled < from + length && flat.length() < samples(Pulse.LONGEST_PAUSE_SECONDS))
                .flatMap(flat -> screening.unreadable().meeting(flat.from(), flat.to()).stream())
                .mapToLong(period -> from + period.from())
                .findFirst()
                .orElse(settled);
        pass(screening, from, Math.min(settled, flatFrom));
        long lastFound = input.count() == 0 ? 0 : from + input.samples()[input.count() - 1];
        if (known > silenceWarnedAt && settled - known > samples(SILENCE_SECONDS) && lastFound < known + samples(1)) {
            silenceWarnedAt = known;
            warn("no beat since " + time(known) + ", which may be asystole or a loose electrode");
        }
        if (!warnedOfRate) {
            screening.warnings().forEach(warnings);
            warnedOfRate = !screening.warnings().isEmpty();
        }
    }

    private void pass(Screening screening, long from, long end) {
        Screening more = Screening.of(
                        screening.unreadable().shifted(from),
                        screening.fibrillation().shifted(from))
                .between(known, end);
        List<Periods.Period> periods = more.lost().all();
        if (!periods.isEmpty()) {
            announce(
                    "ventricular flutter or fibrillation",
                    more.fibrillation(),
                    tail.lost().fibrillation());
            announce("the signal cannot be read", more.unreadable(), tail.lost().unreadable());
            known = periods.get(periods.size() - 1).to();
            sink.lost(more);
        }
    }

    private void announce(String words, Periods more, Periods earlier) {
        more.all().stream()
                .filter(period -> !earlier.meets(period.from() - samples(REPEAT_SECONDS), period.from()))
                .limit(1)
                .forEach(period -> warn(words + " from " + time(period.from()) + " on"));
    }

    private void warn(String text) {
        standing = text;
        warnings.accept(text);
    }

    private long samples(double seconds) {
        return Math.round(seconds * tail.rateHz());
    }

    private String time(long sample) {
        return ClockTime.format(sample / tail.rateHz(), 0);
    }
}
