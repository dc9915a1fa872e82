package org.beatbench.signal.study;

import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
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
        Draft on(StudyLog now);
    }

    /** Returns a plan that makes these changes as one step. Changes that alter nothing are not logged. */
    public static Plan changing(String title, String reviewer, Instant time, List<Change> changes) {
        List<RecordIdentity> records = IntStream.range(0, changes.size())
                .filter(index -> index == 0
                        || !changes.get(index)
                                .record()
                                .equals(changes.get(index - 1).record()))
                .mapToObj(index -> changes.get(index).record())
                .distinct()
                .toList();
        return remembering(now -> {
            Map<Target, Entry> entries = new LinkedHashMap<>();
            Map<Decision, Decision> alike = new HashMap<>();
            for (Change change : changes) {
                Decision standing = now.own(change.target(), reviewer);
                entries.compute(change.target(), (target, earlier) -> {
                    Decision made = alike.computeIfAbsent(
                            change.edit().apply(earlier == null ? standing : earlier.decision()), same -> same);
                    return made.equals(standing)
                            ? null
                            : new Entry(target, change.record().name(), reviewer, time, made);
                });
            }
            return new Draft(Step.Kind.CHANGE, title, reviewer, List.copyOf(entries.values()), records);
        });
    }

    /** Undoes or redoes the author's latest step, if there is one, by a further step. */
    public static Plan reversing(Step.Kind kind, String author, Instant time) {
        return remembering(now -> now.reversedBy(kind, author)
                .map(step -> new Draft(kind, step.title(), author, now.restoring(step, time), List.of()))
                .orElse(knowing(List.of())));
    }

    /** The window and the study's file each ask a plan, mostly about the same state, and then share its entries. */
    private static Plan remembering(Plan plan) {
        return new Plan() {
            private Optional<Map.Entry<List<Step>, Draft>> last = Optional.empty();

            @Override
            public synchronized Draft on(StudyLog now) {
                Draft draft = last.filter(known -> known.getKey().equals(now.steps()))
                        .map(Map.Entry::getValue)
                        .orElseGet(() -> plan.on(now));
                last = Optional.of(Map.entry(now.steps(), draft));
                return draft;
            }
        };
    }

    public static Draft knowing(List<RecordIdentity> records) {
        return new Draft(Step.Kind.CHANGE, "", "", List.of(), records);
    }
}
