package org.beatbench.signal.detect.quality;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Periods;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;

/** Tells a user what a screening did to a record. */
public final class ScreeningWords {
    /** Unreadable time gets a notice only above this share of the record, since less is usual. */
    public static final double NOTABLE_SHARE = 0.02;

    private ScreeningWords() {}

    /** Returns the notices for the user, each naming the record. {@code lead} is the index of the analysed lead. */
    public static List<String> notices(EcgRecord record, int lead, Screening screening) {
        List<String> notices = new ArrayList<>(screening.warnings());
        long unreadable = screening.unreadable().total();
        if (isNoEcg(screening, record.length())) {
            notices.add("no ECG was found in it; the signal is noise, flat or of another kind, so it has no beats");
        } else if (unreadable > NOTABLE_SHARE * record.length()) {
            notices.add(
                    length(record, unreadable) + " of the signal cannot be read; that time has no beats, pauses or AF");
        }
        if (screening.fibrillation().total() > 0) {
            notices.add("ventricular flutter or fibrillation for "
                    + length(record, screening.fibrillation().total())
                    + ", first at "
                    + RecordClock.of(record)
                            .format(screening.fibrillation().all().get(0).from() / record.rateHz(), 0)
                    + "; that time has no beats");
        }
        flatLine(record, screening).ifPresent(notices::add);
        for (Screening.Detour detour : screening.detours()) {
            if (detour.periods().total() > NOTABLE_SHARE * record.length()) {
                notices.add(record.leads().get(lead).name() + " cannot be read for "
                        + length(record, detour.periods().total()) + ", so " + nameOf(record, detour.lead(), lead)
                        + " is analysed there");
            }
        }
        return notices.stream().map(notice -> record.name() + ": " + notice).toList();
    }

    /** Describes the longest flat stretch, which is not counted as a pause; empty if there is none. */
    public static Optional<String> flatLine(EcgRecord record, Screening screening) {
        return screening.flat().all().stream()
                .max(Comparator.comparingLong(Periods.Period::length))
                .map(longest ->
                        "the signal is flat, or has only P waves, for " + length(record, longest.length()) + " from "
                                + RecordClock.of(record).format(longest.from() / record.rateHz(), 0)
                                + ", which may be a loose electrode or asystole");
    }

    /**
     * Whether nothing could be read and no warning says why. A heart that is too fast to follow has its own warning.
     */
    private static boolean isNoEcg(Screening screening, long length) {
        return screening.warnings().isEmpty()
                && length > 0
                && screening.unreadable().total() >= length;
    }

    /** Returns a lead's name, or "lead" and its index if the analysed lead has the same name. */
    public static String nameOf(EcgRecord record, int lead, int analysed) {
        String name = record.leads().get(lead).name();
        return name.equals(record.leads().get(analysed).name()) ? "lead " + lead : name;
    }

    private static String length(EcgRecord record, long samples) {
        return ClockTime.length(samples / record.rateHz());
    }
}
