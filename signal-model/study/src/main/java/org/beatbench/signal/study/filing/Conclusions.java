package org.beatbench.signal.study.filing;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * The reviewers' conclusions on one subject: what a record shows, or an audit. An audit is known by its records and
 * its detector, so that no conclusion is printed over the figures of another.
 *
 * @param subject 0 for the record itself, and otherwise a hash of the audit
 */
public record Conclusions(List<ReviewedRecord> records, long subject) {
    public static Conclusions onRecord(ReviewedRecord review) {
        return new Conclusions(List.of(review), 0);
    }

    public static Conclusions onAudit(List<ReviewedRecord> records) {
        String audit = records.get(0).findings().detection().detector().id()
                + WholeStrip.of(records.get(0).findings())
                        .map(strip -> " " + strip.question().id())
                        .orElse("")
                + records.stream()
                        .map(review -> " " + review.analysed().identity().key())
                        .sorted()
                        .collect(Collectors.joining());
        return new Conclusions(records, 1 + Integer.toUnsignedLong(audit.hashCode()));
    }

    /** Returns each reviewer's conclusion, the oldest first. */
    public List<Entry> all() {
        return holder().aside(Target.Kind.CONCLUSION)
                .filter(entry -> entry.target().sample() == subject)
                .sorted(Comparator.comparing(Entry::time))
                .toList();
    }

    /** Returns the reader's conclusion; "" if there is none. */
    public String own() {
        return all().stream()
                .filter(entry -> entry.reviewer().equals(holder().reader()))
                .map(entry -> entry.decision().note())
                .findFirst()
                .orElse("");
    }

    /** Returns the change that replaces the reader's conclusion. A blank text takes it back. */
    public Change writing(String text) {
        RecordIdentity record = holder().analysed().identity();
        return new Change(
                new Target(record.key(), Target.Kind.CONCLUSION, subject, subject),
                record,
                old -> old.withNote(text.strip()));
    }

    /** Whether an answer that counts was given after a conclusion. */
    public boolean isOutdated(Entry conclusion) {
        return records.stream()
                .flatMap(review -> review.answers().counted())
                .map(entry -> entry.decision().answer())
                .anyMatch(answer -> answer != null && answer.time().isAfter(conclusion.time()));
    }

    /** Returns the record under which the study keeps them, which does not depend on the records' order. */
    private ReviewedRecord holder() {
        return Collections.min(
                records,
                Comparator.comparing(review -> review.analysed().identity().key()));
    }
}
