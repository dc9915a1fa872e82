package org.beatbench.signal.study.exchange;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.VerdictForm;

/**
 * The rows of a file, to be taken over as one step with their own reviewers and times. None replaces a later decision
 * of its reviewer.
 *
 * @param absent the columns that the file lacks, and so says nothing about
 * @param warnings what the file holds besides, which is not taken over
 */
public record Imported(
        String title,
        String author,
        List<Entry> entries,
        List<RecordIdentity> records,
        Set<String> absent,
        List<String> warnings)
        implements Draft.Plan {
    private enum Fate {
        APPLIED,
        UNCHANGED,
        BLANK,
        OUTDATED
    }

    @Override
    public Draft on(StudyLog now) {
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
    public String sentence(StudyLog before) {
        Map<Fate, Long> counts = entries.stream()
                .filter(entry -> entry.target().kind().isDecision())
                .collect(Collectors.groupingBy(entry -> fate(merged(entry, before), before), Collectors.counting()));
        long applied = counts.getOrDefault(Fate.APPLIED, 0L);
        List<Entry> taken = on(before).entries();
        boolean sampled = taken.stream()
                .anyMatch(entry -> !entry.target().kind().isDecision()
                        && !entry.decision().note().equals(Draw.NONE));
        long cleared = taken.stream()
                .filter(entry -> entry.decision().answer() == null
                        && before.own(entry.target(), entry.reviewer()).answer() != null)
                .count();
        long unsettled = entries.stream()
                .map(entry -> entry.decision().answer())
                .filter(answer -> answer != null
                        && !answer.isSettled()
                        && answer.origin().detectorLabel().isEmpty())
                .count();
        return "Imported " + applied + (applied == 1 ? " decision" : " decisions") + (sampled ? " and a sample" : "")
                + (cleared > 0 ? "; of those, empty rows that take back an answer: " + cleared : "")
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

    /** Keeps what the file has no column for, and the reviewer's existing answer if a row has only tags or a note. */
    private Entry merged(Entry entry, StudyLog now) {
        Decision row = entry.decision();
        Decision old = now.own(entry.target(), entry.reviewer());
        Answer given = row.answer();
        Answer answer = given != null && absent.contains("noisy") ? given.withNoise(isNoisy(old)) : given;
        boolean takesBack = row.isEmpty() && !absent.contains("label");
        return new Entry(
                entry.target(),
                entry.recordName(),
                entry.reviewer(),
                entry.time(),
                new Decision(
                        answer != null || takesBack ? answer : old.answer(),
                        absent.contains("tags") ? old.tags() : row.tags(),
                        absent.contains("note") && entry.target().kind().isDecision() ? old.note() : row.note()));
    }

    private static Fate fate(Entry entry, StudyLog now) {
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
                && isNoisy(one.decision()) == isNoisy(other.decision())
                && one.decision().note().equals(other.decision().note());
    }

    private static boolean isNoisy(Decision decision) {
        return Optional.ofNullable(decision.answer()).filter(Answer::noisy).isPresent();
    }
}
