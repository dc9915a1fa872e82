package org.beatbench.signal.study.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.VerdictForm;

/** Reads the log of a version 1 study, which stored who was right, as a log of answers. */
final class VersionOne {
    /** The key by which a version 1 entry replaced an earlier one. A span was known by its start alone. */
    private record Slot(String recordKey, Target.Kind kind, long sample, String reviewer) {}

    private final Map<Slot, Entry> standing = new HashMap<>();

    /**
     * Each answer as it was first given, by its target, reviewer and content. Version 1 repeated an answer with each
     * tag and each undo.
     */
    private final Map<List<Object>, Answer> given = new HashMap<>();

    private VersionOne() {}

    static List<Step> steps(Statement sql) throws SQLException {
        try (ResultSet rows = sql.executeQuery(StudyRows.STEPS + " ORDER BY step, entries.id")) {
            return StudyRows.steps(rows, new VersionOne()::read);
        }
    }

    private void read(ResultSet row, Step step) throws SQLException {
        Slot slot = new Slot(
                row.getString("record_key"),
                StudyRows.constant(Target.Kind.class, row, "kind").orElseThrow(),
                row.getLong("sample"),
                row.getString("reviewer"));
        Long to = StudyRows.number(row, "to_sample");
        Instant time = Instant.parse(row.getString("time"));
        Origin origin = new Origin(
                step.title().matches(".*, [\\d,]+ (beats?|stretch|stretches)")
                        ? Origin.Given.GROUP
                        : Origin.Given.SINGLY,
                null,
                "",
                "",
                Origin.Source.named(row.getString("detector")));
        Decision decision = slot.kind != Target.Kind.BEAT && to == null
                ? Decision.NONE
                : new VerdictForm(
                                StudyRows.constant(Verdict.class, row, "verdict")
                                        .orElse(null),
                                row.getString("label"),
                                List.of(row.getString("tags")),
                                StudyRows.constant(VerdictForm.Edit.class, row, "edit")
                                        .orElse(null),
                                to)
                        .decision(slot.kind, row.getString("note"), time, origin);
        Entry old = standing.get(slot);
        long end = slot.kind == Target.Kind.BEAT
                ? slot.sample
                : to != null ? to : old == null ? slot.sample : old.target().end();
        Target target = new Target(slot.recordKey, slot.kind, slot.sample, end);
        if (old != null && !old.target().equals(target) && !old.decision().isEmpty()) {
            step.entries().add(new Entry(old.target(), old.recordName(), slot.reviewer, time, Decision.NONE));
        }
        Entry entry = new Entry(target, row.getString("record_name"), slot.reviewer, time, decision);
        Answer answer = decision.answer();
        if (answer != null) {
            boolean repeated =
                    step.kind() != Step.Kind.CHANGE || (old != null && said(old).equals(said(entry)));
            Answer first = repeated ? given.getOrDefault(said(entry), answer) : answer;
            given.put(said(entry), first);
            entry = new Entry(target, entry.recordName(), slot.reviewer, time, decision.withAnswer(first));
        }
        standing.put(slot, entry);
        step.entries().add(entry);
    }

    private static List<Object> said(Entry entry) {
        Answer answer = entry.decision().answer();
        return answer == null
                ? List.of()
                : List.of(
                        entry.target(),
                        entry.reviewer(),
                        answer.origin().source(),
                        VerdictForm.of(entry.target(), Decision.NONE.withAnswer(answer)));
    }
}
