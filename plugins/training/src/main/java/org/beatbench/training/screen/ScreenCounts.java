package org.beatbench.training.screen;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.beatbench.detectors.screen.Screen;
import org.beatbench.signal.Periods;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.file.LeadChoice;

/**
 * A screening against the reference, in seconds. Time in ventricular tachycardia counts neither as right nor as false.
 */
public record ScreenCounts(double found, double missed, double extra, double unreadable, double all) {
    private static final double SECONDS_A_DAY = 86_400;

    public static ScreenCounts of(Screen screen, MarkedLeads marked) {
        EcgRecord record = marked.record();
        int lead = LeadChoice.of(record, OptionalInt.empty()).index();
        Screening screening = OwnBeats.of(screen, record, lead).screening().orElseThrow();
        Periods claimed = screening.fibrillation().minus(marked.tachycardia());
        double rateHz = record.rateHz();
        return new ScreenCounts(
                claimed.and(marked.fibrillation()).total() / rateHz,
                marked.fibrillation().minus(claimed).total() / rateHz,
                claimed.minus(marked.fibrillation()).total() / rateHz,
                screening.unreadable().total() / rateHz,
                record.length() / rateHz);
    }

    public ScreenCounts plus(ScreenCounts other) {
        return new ScreenCounts(
                found + other.found,
                missed + other.missed,
                extra + other.extra,
                unreadable + other.unreadable,
                all + other.all);
    }

    /** Returns the figures for a card, without those that are undefined. */
    public Map<String, Double> figures() {
        Map<String, Double> figures = new LinkedHashMap<>();
        figures.put("vf_duration_se", 100 * found / (found + missed));
        figures.put("vf_duration_pp", 100 * found / (found + extra));
        figures.put("false_vf_seconds_a_day", SECONDS_A_DAY * extra / all);
        figures.put("unreadable", 100 * unreadable / all);
        figures.values().removeIf(value -> value.isNaN());
        figures.replaceAll((id, value) -> Math.round(value * 100) / 100.0);
        return figures;
    }
}
