package org.beatbench.signal.study;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.record.file.RecordIdentity;

/**
 * A step before it is in the log. Without entries it adds no step.
 *
 * @param records the identities that the study is to store for the records' keys
 */
public record Draft(Step.Kind kind, String title, String author, List<Entry> entries, List<RecordIdentity> records) {
    /** Works out a draft from the study as it stands. It may be called more than once. */
    @FunctionalInterface
    public interface Plan {
        Draft on(Reviews now);
    }

    /** Returns a plan that makes these changes as one step. Changes that alter nothing are not logged. */
    public static Plan changing(String title, String reviewer, Instant time, List<Change> changes) {
        return now -> {
            Map<Target, Entry> entries = new LinkedHashMap<>();
            for (Change change : changes) {
                Entry earlier = entries.get(change.target());
                Decision old = earlier == null ? now.own(change.target(), reviewer) : earlier.decision();
                entries.put(
                        change.target(),
                        new Entry(
                                change.target(),
                                change.record().name(),
                                reviewer,
                                time,
                                change.edit().apply(old)));
            }
            return new Draft(
                    Step.Kind.CHANGE,
                    title,
                    reviewer,
                    entries.values().stream()
                            .filter(entry -> !entry.decision().equals(now.own(entry.target(), reviewer)))
                            .toList(),
                    changes.stream().map(Change::record).distinct().toList());
        };
    }

    /** Undoes or redoes the author's latest step, if there is one, by a further step. */
    public static Plan reversing(Step.Kind kind, String author, Instant time) {
        return now -> now.reversedBy(kind, author)
                .map(step -> new Draft(kind, step.title(), author, now.restoring(step, time), List.of()))
                .orElse(knowing(List.of()));
    }

    public static Draft knowing(List<RecordIdentity> records) {
        return new Draft(Step.Kind.CHANGE, "", "", List.of(), records);
    }
}
