package org.beatbench.signal.study.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;
import org.jspecify.annotations.Nullable;

/** Converts steps, entries and records to and from database rows. */
final class StudyRows {
    static final String STEPS =
            "SELECT steps.kind AS step_kind, title, author, entries.* FROM entries JOIN steps ON steps.id = step";

    private static final int ANSWER_COLUMNS = 16;

    /** Adds what the row holds to the entries of its step. */
    interface Reader {
        void read(ResultSet row, Step step) throws SQLException;
    }

    private StudyRows() {}

    static List<Step> readAfter(Connection database, long stepId) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(STEPS + " WHERE step > ? ORDER BY step, entries.id")) {
            query.setLong(1, stepId);
            try (ResultSet rows = query.executeQuery()) {
                return steps(rows, (row, step) -> step.entries().add(entry(row)));
            }
        }
    }

    /** Reads the log of version 2, in which no answer was noisy as well. */
    static List<Step> readVersionTwo(Statement sql) throws SQLException {
        try (ResultSet rows =
                sql.executeQuery(STEPS.replace(" FROM", ", 0 AS noisy FROM") + " ORDER BY step, entries.id")) {
            return steps(rows, (row, step) -> step.entries().add(entry(row)));
        }
    }

    static List<Step> steps(ResultSet row, Reader reader) throws SQLException {
        List<Step> steps = new ArrayList<>();
        while (row.next()) {
            if (steps.isEmpty() || steps.get(steps.size() - 1).id() != row.getLong("step")) {
                steps.add(new Step(
                        row.getLong("step"),
                        constant(Step.Kind.class, row, "step_kind").orElseThrow(),
                        row.getString("title"),
                        row.getString("author"),
                        new ArrayList<>()));
            }
            reader.read(row, steps.get(steps.size() - 1));
        }
        return steps;
    }

    private static Entry entry(ResultSet row) throws SQLException {
        // The kind of a whole strip is followed by its finding.
        List<String> kind = List.of((row.getString("kind") + " ").split(" ", -1));
        return new Entry(
                new Target(
                        row.getString("record_key"),
                        Target.Kind.valueOf(kind.get(0).toUpperCase(Locale.ROOT)),
                        row.getLong("sample"),
                        row.getLong("end_sample"),
                        kind.get(1)),
                row.getString("record_name"),
                row.getString("reviewer"),
                Instant.parse(row.getString("time")),
                new Decision(answer(row), List.of(row.getString("tags")), row.getString("note")));
    }

    private static @Nullable Answer answer(ResultSet row) throws SQLException {
        Optional<Answer.Kind> kind = constant(Answer.Kind.class, row, "answer");
        if (kind.isEmpty()) {
            return null;
        }
        return new Answer(
                kind.get(),
                text(row, "label"),
                row.getBoolean("added"),
                row.getBoolean("noisy"),
                number(row, "moved_to"),
                number(row, "beside"),
                Instant.parse(text(row, "answered")),
                new Origin(
                        constant(Origin.Given.class, row, "given").orElse(Origin.Given.SINGLY),
                        constant(Verdict.class, row, "verdict").orElse(null),
                        text(row, "reference_label"),
                        text(row, "detector_label"),
                        new Origin.Source(
                                text(row, "detector"),
                                text(row, "model"),
                                text(row, "threshold"),
                                text(row, "lead"),
                                text(row, "finder"))));
    }

    static void write(Connection database, Step step) throws SQLException {
        try (PreparedStatement head = database.prepareStatement("INSERT INTO steps VALUES (?, ?, ?, ?)")) {
            StudyFile.insert(head, step.id(), word(step.kind()), step.title(), step.author());
        }

        try (PreparedStatement line = database.prepareStatement(
                "INSERT INTO entries VALUES (NULL" + ", ?".repeat(10 + ANSWER_COLUMNS) + ")")) {
            for (Entry entry : step.entries()) {
                Target target = entry.target();
                List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                        step.id(),
                        target.recordKey(),
                        entry.recordName(),
                        (word(target.kind()) + " " + target.finding()).strip(),
                        target.sample(),
                        target.end(),
                        entry.reviewer(),
                        entry.time().toString(),
                        String.join(";", entry.decision().tags()),
                        entry.decision().note()));
                cells.addAll(cells(entry.decision().answer()));
                StudyFile.insert(line, cells.toArray());
            }
        }
    }

    private static List<?> cells(@Nullable Answer answer) {
        if (answer == null) {
            return Collections.nCopies(ANSWER_COLUMNS, null);
        }
        Origin origin = answer.origin();
        Origin.Source source = origin.source();
        return Arrays.asList(
                word(answer.kind()),
                answer.label(),
                answer.added(),
                answer.movedTo(),
                answer.beside(),
                answer.time().toString(),
                word(origin.given()),
                word(origin.verdict()),
                origin.referenceLabel(),
                origin.detectorLabel(),
                source.detector(),
                source.model(),
                source.threshold(),
                source.lead(),
                source.finder(),
                answer.noisy());
    }

    static List<RecordIdentity> readRecords(Connection database) throws SQLException {
        List<RecordIdentity> records = new ArrayList<>();
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery("SELECT * FROM records")) {
            while (row.next()) {
                records.add(RecordIdentity.parse(
                        row.getString("key"), "", row.getDouble("rate_hz"), row.getString("prints")));
            }
        }
        return records;
    }

    static void writeRecords(Connection database, List<RecordIdentity> records) throws SQLException {
        try (PreparedStatement line = database.prepareStatement("INSERT OR REPLACE INTO records VALUES (?, ?, ?)")) {
            for (RecordIdentity record : records) {
                if (record.rateHz() > 0) {
                    StudyFile.insert(line, record.key(), record.rateHz(), record.printsText());
                }
            }
        }
    }

    static <E extends Enum<E>> Optional<E> constant(Class<E> type, ResultSet row, String column) throws SQLException {
        return Optional.ofNullable(row.getString(column))
                .map(word -> Enum.valueOf(type, word.toUpperCase(Locale.ROOT)));
    }

    static @Nullable Long number(ResultSet row, String column) throws SQLException {
        return row.getObject(column) == null ? null : row.getLong(column);
    }

    private static String text(ResultSet row, String column) throws SQLException {
        return Objects.toString(row.getString(column), "");
    }

    private static @Nullable String word(@Nullable Enum<?> constant) {
        return constant == null ? null : constant.name().toLowerCase(Locale.ROOT);
    }
}
