package org.beatbench.signal.tuning.faults;

import java.util.Arrays;
import java.util.List;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.scoring.Tally;
import org.beatbench.signal.tuning.Outcomes;

/**
 * How a detector did on one record.
 *
 * @param found abnormal beats against normal ones or, for a beat finder, beats against none
 * @param falseAlarms flagged normal beats, stretches of false AF, or a beat finder's false beats
 */
public record RecordFigures(Findings findings, long errors, Tally found, long falseAlarms) {
    public static final List<String> HEADINGS = List.of("Record", "Errors", "Se (%)", "+P (%)", "False alarms /h");

    public static RecordFigures of(Findings findings) {
        Confusion counts = Findings.confusion(List.of(findings));
        long errors = counts.total()
                - Arrays.stream(BeatClass.values())
                        .mapToLong(kind -> counts.count(kind, kind))
                        .sum();
        Vocabulary words = Vocabulary.of(findings.detection().detector());
        if (words == Vocabulary.BEATS) {
            long extra = counts.count(null, BeatClass.N);
            return new RecordFigures(
                    findings,
                    errors,
                    new Tally(counts.count(BeatClass.N, BeatClass.N), counts.count(BeatClass.N, null), extra),
                    extra);
        }
        return new RecordFigures(
                findings,
                errors,
                new Outcomes(counts, List.of(), List.of()).operatingPoint().abnormal(),
                findings.beats().stream()
                        .filter(beat -> findings.outcome(beat) == Outcome.FALSE_ALARM
                                && (words != Vocabulary.RHYTHM || Stretch.opensSuspect(findings, beat)))
                        .count());
    }

    public double falseAlarmsAnHour() {
        EcgRecord record = findings.detection().record();
        long length = record.length() > 0 || findings.beats().isEmpty()
                ? record.length()
                : findings.beats().get(findings.beats().size() - 1).sample();
        return 3600 * record.rateHz() * falseAlarms / length;
    }

    public List<String> cells() {
        return List.of(
                findings.recordName(),
                Decimal.grouped(errors),
                Decimal.fixed(found.sensitivity(), 1),
                Decimal.fixed(found.precision(), 1),
                Decimal.fixed(falseAlarmsAnHour(), 1));
    }
}
