package org.beatbench.signal.audit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.review.Reviews;
import org.beatbench.signal.rhythm.Stretch;
import org.beatbench.signal.scoring.ComparedBeat;

/** A record's findings with its reference and the decisions on it. */
public record Audited(Findings findings, Reference reference, RecordReviews reviews) {
    public Audited {
        reviews = reviews.about(findings);
    }

    public static Audited of(Findings findings, Reference reference, Reviews all, String reviewer, String recordKey) {
        return new Audited(
                findings,
                reference,
                new RecordReviews(
                        all.seenBy(reviewer, recordKey),
                        reference.marks().all(),
                        findings.detection().record().rateHz()));
    }

    /** Reads the record's reference and content key itself. */
    public static Audited of(Findings findings, Reviews all, String reviewer) {
        EcgRecord record = findings.detection().record();
        return of(findings, Reference.of(record), all, reviewer, ContentKey.of(record));
    }

    /** The reference with the corrections; where the record has none, the detector's beats with them. */
    public List<Annotation> corrected() {
        List<Annotation> base = reference.hasBeats()
                ? reference.marks().all()
                : Stream.concat(
                                reference.marks().all().stream(),
                                findings.detection().annotations(findings.threshold()).stream())
                        .sorted(Comparator.comparingLong(Annotation::sample))
                        .toList();
        return Corrections.apply(base, reviews, !reference.hasBeats());
    }

    /** Whether a beat belongs in the queue: an error, or without a reference a flagged beat. For AF, only the first of a stretch does. */
    public boolean isSuspect(ComparedBeat beat) {
        if (findings.detection().isRhythmic()) {
            return Stretch.opensSuspect(findings, beat);
        }
        return reference.hasBeats() ? findings.outcome(beat).isError() : findings.flagged(beat);
    }
}
