package org.beatbench.signal.study.exchange;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.VerdictForm;

/**
 * The rows of a file, to be taken over as one step with their own reviewers and times. None replaces a later decision
 * of its reviewer.
 *
 * @param warnings what the file holds besides, which is not taken over
 */
public record Imported(
        String title, String author, List<Entry> entries, List<RecordIdentity> records, List<String> warnings)
        implements Draft.Plan {
    private enum Fate {
        APPLIED,
        UNCHANGED,
        BLANK,
        OUTDATED
    }

    @Override
    public Draft on(Reviews now) {
        return new Draft(
                Step.Kind.CHANGE,
                title,
                author,
                entries.stream()
                        .map(entry -> merged(entry, now))
                        .filter(entry -> fate(entry, now) == Fate.APPLIED)
                        .toList(),
                records);
    }

    /** Says what the import does to a study: how many rows it applies, and how many it skips and why. */
    public String sentence(Reviews before) {
        Map<Fate, Long> counts = entries.stream()
                .collect(Collectors.groupingBy(entry -> fate(merged(entry, before), before), Collectors.counting()));
        long applied = counts.getOrDefault(Fate.APPLIED, 0L);
        long cleared = on(before).entries().stream()
                .filter(entry -> entry.decision().isEmpty())
                .count();
        long unsettled = entries.stream()
                .map(entry -> entry.decision().answer())
                .filter(answer -> answer != null
                        && !answer.isSettled()
                        && answer.origin().detectorLabel().isEmpty())
                .count();
        return "Imported " + applied + (applied == 1 ? " decision" : " decisions")
                + (cleared > 0 ? "; of those, empty rows that take back a decision: " + cleared : "")
                + (counts.containsKey(Fate.BLANK)
                        ? "; rows without an answer, tag or note: " + counts.get(Fate.BLANK)
                        : "")
                + (counts.containsKey(Fate.UNCHANGED) ? "; already in the study: " + counts.get(Fate.UNCHANGED) : "")
                + (counts.containsKey(Fate.OUTDATED)
                        ? "; passed over because the study has a later one: " + counts.get(Fate.OUTDATED)
                        : "")
                + (unsettled > 0
                        ? "; siding with the detector without a label, and so in need of an answer: " + unsettled
                        : "")
                + ".";
    }

    /** Keeps the reviewer's existing answer if a row has only tags or a note. */
    private static Entry merged(Entry entry, Reviews now) {
        Decision decision = entry.decision();
        return decision.answer() != null || decision.isEmpty()
                ? entry
                : new Entry(
                        entry.target(),
                        entry.recordName(),
                        entry.reviewer(),
                        entry.time(),
                        decision.withAnswer(
                                now.own(entry.target(), entry.reviewer()).answer()));
    }

    private static Fate fate(Entry entry, Reviews now) {
        Entry old = now.on(entry.target()).stream()
                .filter(other -> other.reviewer().equals(entry.reviewer()))
                .findFirst()
                .orElse(null);
        if (old == null && entry.decision().isEmpty()) {
            return Fate.BLANK;
        }
        if (old != null && saysTheSame(old, entry)) {
            return Fate.UNCHANGED;
        }
        // A spreadsheet may drop the milliseconds.
        return old != null && old.time().getEpochSecond() > entry.time().getEpochSecond()
                ? Fate.OUTDATED
                : Fate.APPLIED;
    }

    /** Whether two entries hold the same decision, whenever and however each was given. */
    static boolean saysTheSame(Entry one, Entry other) {
        return VerdictForm.of(one.target(), one.decision()).equals(VerdictForm.of(other.target(), other.decision()))
                && one.decision().note().equals(other.decision().note());
    }
}
