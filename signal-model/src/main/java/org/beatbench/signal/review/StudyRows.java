package org.beatbench.signal.review;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Steps and entries to and from their rows. */
final class StudyRows {
    private StudyRows() {}

    static List<Step> readAfter(Connection database, long stepId) throws SQLException {
        List<Step> steps = new ArrayList<>();
        try (PreparedStatement query = database.prepareStatement("""
                SELECT steps.kind AS step_kind, title, author, entries.* FROM entries JOIN steps ON steps.id = step
                WHERE step > ? ORDER BY step, entries.id""")) {
            query.setLong(1, stepId);
            try (ResultSet row = query.executeQuery()) {
                while (row.next()) {
                    if (steps.isEmpty() || steps.get(steps.size() - 1).id() != row.getLong("step")) {
                        steps.add(new Step(
                                row.getLong("step"),
                                Step.Kind.valueOf(upper(row.getString("step_kind"))),
                                row.getString("title"),
                                row.getString("author"),
                                new ArrayList<>()));
                    }
                    steps.get(steps.size() - 1).entries().add(entry(row));
                }
            }
        }
        return steps;
    }

    private static Entry entry(ResultSet row) throws SQLException {
        String verdict = row.getString("verdict");
        String edit = row.getString("edit");
        Long to = row.getObject("to_sample") == null ? null : row.getLong("to_sample");
        return new Entry(
                new Target(
                        row.getString("record_key"),
                        Target.Kind.valueOf(upper(row.getString("kind"))),
                        row.getLong("sample")),
                row.getString("record_name"),
                row.getString("reviewer"),
                Instant.parse(row.getString("time")),
                new Decision(
                        verdict == null ? null : Verdict.valueOf(upper(verdict)),
                        row.getString("label"),
                        List.of(row.getString("tags")),
                        row.getString("note"),
                        edit == null ? null : Decision.Edit.valueOf(upper(edit)),
                        to,
                        row.getString("detector")));
    }

    static void write(Connection database, Step step) throws SQLException {
        try (PreparedStatement head = database.prepareStatement("INSERT INTO steps VALUES (?, ?, ?, ?)");
                PreparedStatement line = database.prepareStatement(
                        "INSERT INTO entries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")) {
            insert(head, step.id(), word(step.kind()), step.title(), step.author());
            for (Entry entry : step.entries()) {
                Decision decision = entry.decision();
                insert(
                        line,
                        step.id(),
                        entry.target().recordKey(),
                        entry.recordName(),
                        word(entry.target().kind()),
                        entry.target().sample(),
                        entry.reviewer(),
                        entry.time().toString(),
                        word(decision.verdict()),
                        decision.label(),
                        String.join(";", decision.tags()),
                        decision.note(),
                        word(decision.edit()),
                        decision.to(),
                        decision.detector());
            }
        }
    }

    static void insert(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        statement.executeUpdate();
    }

    private static @Nullable String word(@Nullable Enum<?> constant) {
        return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
    }

    private static String upper(String word) {
        return word.toUpperCase(Locale.ROOT);
    }
}
