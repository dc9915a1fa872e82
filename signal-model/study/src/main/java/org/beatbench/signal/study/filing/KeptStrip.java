package org.beatbench.signal.study.filing;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * A part of a record that a reviewer keeps for its reports.
 *
 * @param leads the leads that were in view; empty for the usual ones
 */
public record KeptStrip(long from, long to, List<Integer> leads, String caption, String reviewer) {
    /** Returns the strips that are kept of a record, in time order. */
    public static List<KeptStrip> of(ReviewedRecord review) {
        return review.aside(Target.Kind.STRIP)
                .map(entry -> {
                    String[] parts = entry.decision().note().split(":", 2);
                    return new KeptStrip(
                            entry.target().sample(),
                            entry.target().end(),
                            Pattern.compile("\\d+")
                                    .matcher(parts[0])
                                    .results()
                                    .map(lead -> Integer.valueOf(lead.group()))
                                    .toList(),
                            parts[1],
                            entry.reviewer());
                })
                .sorted(Comparator.comparingLong(KeptStrip::from))
                .toList();
    }

    public Change keeping(RecordIdentity record) {
        return change(record, leads.stream().map(String::valueOf).collect(Collectors.joining(" ")) + ":" + caption);
    }

    public Change removing(RecordIdentity record) {
        return change(record, "");
    }

    private Change change(RecordIdentity record, String note) {
        return new Change(new Target(record.key(), Target.Kind.STRIP, from, to), record, old -> old.withNote(note));
    }
}
