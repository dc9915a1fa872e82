package org.beatbench.signal.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.review.Verdicts;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/**
 * Findings judged against the corrected reference, without the ambiguous beats. A beat called an artefact stays in
 * with its reference label: a device meets artefacts too.
 *
 * @param leftOut the judged beats that were left out as ambiguous
 * @param corrected the decisions that changed a beat's label or place, or added or deleted one
 */
public record Refined(List<Findings> before, List<Findings> after, long leftOut, long corrected) {
    /** Records without reference beats have nothing to refine, and are passed over. */
    public static Refined of(List<Audited> records) {
        List<Refined> each = records.stream()
                .filter(record -> record.reference().hasBeats()
                        && record.findings().detection().hasRun())
                .map(Refined::of)
                .toList();
        return new Refined(
                each.stream().map(one -> one.before.get(0)).toList(),
                each.stream().map(one -> one.after.get(0)).toList(),
                each.stream().mapToLong(Refined::leftOut).sum(),
                each.stream().mapToLong(Refined::corrected).sum());
    }

    private static Refined of(Audited record) {
        Findings before = record.findings();
        RecordReviews reviews = record.reviews();
        if (reviews.beats().isEmpty() && reviews.spans().isEmpty()) {
            return new Refined(List.of(before), List.of(before), 0, 0);
        }
        boolean rhythmic = before.detection().isRhythmic();
        List<Entry> corrections = rhythmic
                ? reviews.spans().stream()
                        .filter(span -> span.target().kind() == Target.Kind.RHYTHM && RecordReviews.labelHolds(span))
                        .toList()
                : reviews.beats().values().stream()
                        .map(entry -> spelledOut(entry, record))
                        .filter(entry -> entry.decision().corrects())
                        .toList();
        List<Annotation> marks =
                Corrections.beats(record.reference().marks().all(), reviews, rhythmic ? List.of() : corrections);
        marks.sort(Comparator.comparingLong(Annotation::sample));
        Findings rejudged = before.detection()
                .against(
                        new Reference(
                                record.reference().annotator(),
                                new AnnotationSet(marks, List.of()),
                                rhythmic ? rhythms(record) : record.reference().rhythms(),
                                List.of()),
                        new Threshold.Fixed(before.threshold()));
        Map<Long, Long> movedFrom = new HashMap<>();
        corrections.stream()
                .filter(entry -> !rhythmic)
                .forEach(entry -> Optional.ofNullable(entry.decision().to())
                        .ifPresent(to -> movedFrom.put(to, entry.target().sample())));
        List<ComparedBeat> kept = new ArrayList<>();
        long leftOut = 0;
        for (ComparedBeat beat : rejudged.beats()) {
            boolean out = beat.judged() && reviews.isAmbiguous(movedFrom.getOrDefault(beat.sample(), beat.sample()));
            leftOut += out ? 1 : 0;
            kept.add(out ? new ComparedBeat(beat.sample(), beat.reference(), beat.detection(), null, false) : beat);
        }
        return new Refined(
                List.of(before),
                List.of(new Findings(
                        before.detection(),
                        new Comparison(kept, rejudged.comparison().rhythms()),
                        before.threshold())),
                leftOut,
                corrections.size());
    }

    private static List<Rhythm> rhythms(Audited record) {
        List<Rhythm> known = record.reference().rhythms();
        return Rhythm.of(
                Corrections.apply(Rhythm.marks(known), record.reviews()),
                known.isEmpty() ? 0 : known.get(known.size() - 1).to());
    }

    /** An imported verdict may side with the detector without saying which one or what it said; it then means this one. */
    private static Entry spelledOut(Entry entry, Audited record) {
        Decision decision = entry.decision();
        Findings findings = record.findings();
        int index = findings.comparison().nearest(entry.target().sample());
        if (decision.verdict() != Verdict.DETECTOR
                || decision.corrects()
                || !decision.detector().isEmpty()
                || index < 0
                || record.reviews().keyOf(findings.beats().get(index).sample())
                        != entry.target().sample()) {
            return entry;
        }
        return new Entry(
                entry.target(),
                entry.recordName(),
                entry.reviewer(),
                entry.time(),
                Verdicts.give(Verdict.DETECTOR, findings, findings.beats().get(index))
                        .apply(decision));
    }

    /** A figure as it is without the reviews and with them. */
    public record Row(Figures.Metric metric, double refined) {
        /** The heading, the unrefined figure and the refined one. */
        public List<String> cells() {
            return List.of(metric.heading(), metric.text(metric.ours()), metric.text(refined));
        }
    }

    /** The figures of the detector's own evaluation over all these records, and the count of errors. */
    public List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        if (!before.isEmpty()) {
            Detector detector = before.get(0).detection().detector();
            List<Figures.Metric> plain = detector.metrics(before);
            List<Figures.Metric> reviewed = detector.metrics(after);
            IntStream.range(0, plain.size())
                    .forEach(i -> rows.add(new Row(plain.get(i), reviewed.get(i).ours())));
            if (plain.stream().noneMatch(metric -> metric.id().equals("errors"))) {
                rows.add(new Row(
                        new Figures.Metric("errors", "Errors", "beats", (double) errors(before), Double.NaN),
                        (double) errors(after)));
            }
        }
        return rows;
    }

    private static long errors(List<Findings> records) {
        return records.stream()
                .mapToLong(findings -> findings.beats().stream()
                        .filter(beat -> findings.outcome(beat).isError())
                        .count())
                .sum();
    }

    /** What the refinement did, to stand beside its figures. */
    public String sentence() {
        return "Corrected: " + Decimal.grouped(corrected) + ". Left out as ambiguous: " + Decimal.grouped(leftOut)
                + ".";
    }
}
