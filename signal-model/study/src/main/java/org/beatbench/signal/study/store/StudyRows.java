package org.beatbench.signal.study.store;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.LazyList;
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

    /** In a step of more entries than this, those that differ only in their sample share a row. */
    private static final int MOST_ROWS = 1000;

    /** Adds what the row holds to the entries of its step. */
    interface Reader {
        void read(ResultSet row, Step step) throws SQLException;
    }

    private StudyRows() {}

    static List<Step> readAfter(Connection database, long stepId) throws SQLException {
        try (PreparedStatement query = database.prepareStatement(STEPS + " WHERE step > ? ORDER BY step, entries.id")) {
            query.setLong(1, stepId);
            try (ResultSet rows = query.executeQuery()) {
                return steps(rows);
            }
        }
    }

    /** Reads the log of version 2 or 3. In neither do entries share a row, and in 2 no answer is noisy as well. */
    static List<Step> readOlder(Statement sql, int version) throws SQLException {
        String absent = (version == 2 ? ", 0 AS noisy" : "") + ", NULL AS also_at";
        try (ResultSet rows =
                sql.executeQuery(STEPS.replace(" FROM", absent + " FROM") + " ORDER BY step, entries.id")) {
            return steps(rows);
        }
    }

    private static List<Step> steps(ResultSet rows) throws SQLException {
        Set<Long> packed = new HashSet<>();
        Map<Decision, Decision> decisions = new HashMap<>();
        List<Step> steps = steps(rows, (row, step) -> {
            Entry entry = entry(row, decisions);
            step.entries().add(entry);
            byte[] others = row.getBytes("also_at");
            if (others != null) {
                packed.add(step.id());
                for (LongBuffer samples = ByteBuffer.wrap(others).asLongBuffer(); samples.hasRemaining(); ) {
                    step.entries().add(at(samples.get(), entry));
                }
            }
        });
        steps.stream()
                .filter(step -> packed.contains(step.id()))
                .forEach(step -> step.entries()
                        .sort(Comparator.comparingLong(entry -> entry.target().sample())));
        return steps;
    }

    private static Entry at(long sample, Entry entry) {
        return new Entry(
                Target.beat(entry.target().recordKey(), sample),
                entry.recordName(),
                entry.reviewer(),
                entry.time(),
                entry.decision());
    }

    /**
     * Returns a step's entries, row by row. They share rows only if they are on beats in time order, which reading
     * restores.
     */
    private static Collection<List<Entry>> rows(List<Entry> entries) {
        boolean shared = entries.size() > MOST_ROWS
                && IntStream.range(0, entries.size())
                        .allMatch(index -> entries.get(index).target().kind() == Target.Kind.BEAT
                                && (index == 0
                                        || entries.get(index).target().sample()
                                                > entries.get(index - 1)
                                                        .target()
                                                        .sample()));
        return shared
                ? entries.stream()
                        .collect(Collectors.groupingBy(entry -> at(0, entry), LinkedHashMap::new, Collectors.toList()))
                        .values()
                : LazyList.of(entries.size(), index -> List.of(entries.get(index)));
    }

    private static byte @Nullable [] otherSamples(List<Entry> row) {
        ByteBuffer samples = ByteBuffer.allocate((row.size() - 1) * Long.BYTES);
        row.subList(1, row.size())
                .forEach(entry -> samples.putLong(entry.target().sample()));
        return row.size() > 1 ? samples.array() : null;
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

    /** Reads a row's entry. Equal decisions and names are held once. */
    private static Entry entry(ResultSet row, Map<Decision, Decision> decisions) throws SQLException {
        // The kind of a whole strip is followed by its finding.
        List<String> kind = List.of((row.getString("kind") + " ").split(" ", -1));
        return new Entry(
                new Target(
                        row.getString("record_key").intern(),
                        Target.Kind.valueOf(kind.get(0).toUpperCase(Locale.ROOT)),
                        row.getLong("sample"),
                        row.getLong("end_sample"),
                        kind.get(1)),
                row.getString("record_name").intern(),
                row.getString("reviewer").intern(),
                Instant.parse(row.getString("time")),
                decisions.computeIfAbsent(
                        new Decision(answer(row), List.of(row.getString("tags")), row.getString("note")),
                        same -> same));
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
                "INSERT INTO entries VALUES (NULL" + ", ?".repeat(11 + ANSWER_COLUMNS) + ")")) {
            for (List<Entry> row : rows(step.entries())) {
                Entry entry = row.get(0);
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
                cells.add(otherSamples(row));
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
