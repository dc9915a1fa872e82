package org.beatbench.signal.study.audit;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatWords;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.findings.BeatLabel;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.Outcome;

/** The few figures that a clinician reads first, before and after the review, with what they leave out. */
public record Headline(List<Row> rows, String alarmsTitle, double alarmsBefore, double alarmsAfter, String leftOut) {
    /** Se and +P in percent, each before and after. The title says on how many beats each rests. */
    public record Row(String title, double seBefore, double ppBefore, double seAfter, double ppAfter) {
        public List<String> cells() {
            return Stream.concat(
                            Stream.of(title),
                            DoubleStream.of(seBefore, ppBefore, seAfter, ppAfter)
                                    .mapToObj(value -> Decimal.fixed(value, 1)))
                    .toList();
        }
    }

    /** Returns the headline; empty if no record has a reference. {@code refined} must come from these records. */
    public static Optional<Headline> of(Refined refined, List<Audited> records) {
        if (refined.before().isEmpty()) {
            return Optional.empty();
        }
        Detection detection = refined.before().get(0).detection();
        Detector detector = detection.detector();
        Confusion before = Findings.confusion(refined.before());
        Confusion after = Findings.confusion(refined.after());
        List<Row> rows;
        if (detector instanceof BeatFinder) {
            rows = List.of(row("Beats", BeatClass.N, before, after));
        } else if (detection.isRhythmic() || BeatWords.isTwoWay(detector)) {
            BeatClass flagged =
                    ((BeatClassifier) detection.detector()).model().classes().get(1);
            rows = List.of(row(detection.isRhythmic() ? "Beats in AF" : "Abnormal beats", flagged, before, after));
        } else {
            rows = List.of(row("V beats", BeatClass.V, before, after), row("S beats", BeatClass.S, before, after));
        }
        boolean untyped = !detection.isRhythmic()
                && !(detector instanceof BeatFinder)
                && records.stream()
                        .anyMatch(record -> record.reference().annotator().equals("qrs"));
        String warning = untyped
                ? "A reference here calls every beat normal, so real ectopic beats count as false alarms. "
                : "";
        String alarms = detector instanceof BeatFinder ? "False beats an hour" : "False alarms an hour";
        return Optional.of(new Headline(
                rows,
                alarms,
                alarmsAnHour(refined.before()),
                alarmsAnHour(refined.after()),
                warning + unscored(refined.before()) + refined.sentence()));
    }

    private static Row row(String name, BeatClass kind, Confusion before, Confusion after) {
        long was = before.expected(kind);
        long now = after.expected(kind);
        return new Row(
                name + " (" + (was == now ? "" : Decimal.grouped(was) + " to ") + Decimal.grouped(now) + ")",
                before.sensitivity(kind),
                before.precision(kind),
                after.sensitivity(kind),
                after.precision(kind));
    }

    /**
     * Returns the false alarms in an hour. A false alarm is a normal beat, or no beat, that is flagged; for AF, a
     * stretch of false AF.
     */
    private static double alarmsAnHour(List<Findings> records) {
        long alarms = 0;
        double hours = 0;
        for (Findings findings : records) {
            EcgRecord record = findings.detection().record();
            List<ComparedBeat> beats = findings.beats();
            hours += (record.length() > 0 || beats.isEmpty()
                            ? record.length()
                            : beats.get(beats.size() - 1).sample())
                    / record.rateHz()
                    / 3600;
            alarms +=
                    beats.stream().filter(beat -> isFalseAlarm(findings, beat)).count();
        }
        return alarms / hours;
    }

    private static boolean isFalseAlarm(Findings findings, ComparedBeat beat) {
        Outcome outcome = findings.outcome(beat);
        if (findings.detection().isRhythmic()) {
            return outcome == Outcome.FALSE_ALARM && Stretch.opensSuspect(findings, beat);
        }
        return outcome == Outcome.FALSE_ALARM
                || (outcome == Outcome.FALSE_BEAT
                        && (findings.flagged(beat) || findings.detection().detector() instanceof BeatFinder));
    }

    private static String unscored(List<Findings> records) {
        List<FoundBeat> beats = FoundBeat.where(records, (findings, beat) -> !beat.judged());
        if (beats.isEmpty()) {
            return "";
        }
        String kinds = beats.stream()
                .collect(Collectors.groupingBy(Headline::kindOf, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(kind -> Decimal.grouped(kind.getValue()) + " " + kind.getKey())
                .collect(Collectors.joining(", "));
        long all =
                records.stream().mapToLong(findings -> findings.beats().size()).sum();
        return "Not scored: " + Decimal.grouped(beats.size()) + " of " + Decimal.grouped(all) + " beats (" + kinds
                + "). ";
    }

    private static String kindOf(FoundBeat beat) {
        Annotation mark = beat.beat().reference();
        if (beat.findings().detection().isRhythmic()) {
            return "in a rhythm that is not compared";
        }
        return mark == null
                ? "in flutter or past the reference's end"
                : mark.symbol().equals("f")
                        ? "fused with a paced beat"
                        : BeatLabel.of(mark.type()).word();
    }

    public List<String> alarmCells() {
        return List.of(alarmsTitle, Decimal.fixed(alarmsBefore, 1), Decimal.fixed(alarmsAfter, 1));
    }
}
