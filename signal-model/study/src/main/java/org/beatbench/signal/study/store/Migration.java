package org.beatbench.signal.study.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Drafts;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Resolver;

/** Brings an older study to the present version in one transaction, after a copy of it is safe on the disk. */
final class Migration {
    private Migration() {}

    /**
     * Upgrades the study if it is older. Closing any descriptor of a file drops all of this process's locks on
     * it. So the copy is made before the lock is taken, by one thread at a time, and is made again if another process
     * wrote in between.
     */
    static synchronized void run(Path file, Connection database, Statement sql) throws SQLException {
        for (int version = StudySchema.version(file, sql);
                StudySchema.isOld(version);
                version = StudySchema.version(file, sql)) {
            long before = dataVersion(sql);
            Path draft = Drafts.of(file);
            try {
                try {
                    // A study that cannot be written fails here, and so gets no copy.
                    sql.execute("BEGIN IMMEDIATE");
                    sql.execute("PRAGMA user_version = " + StudySchema.version(file, sql));
                    sql.execute("ROLLBACK");
                    Files.copy(file, draft, StandardCopyOption.REPLACE_EXISTING);
                    sql.execute("BEGIN IMMEDIATE");
                    if (dataVersion(sql) == before && StudySchema.version(file, sql) == version) {
                        keep(draft, file, version);
                        rewrite(read(file, database, sql), database, sql);
                    }
                    sql.execute("COMMIT");
                } finally {
                    Files.deleteIfExists(draft);
                }
            } catch (IOException e) {
                throw new BadInputException(
                        file,
                        "is a study of version " + version
                                + ", and no copy can be kept beside it before it is upgraded ("
                                + BadInputException.describe(e) + ")",
                        e);
            }
        }
    }

    private static long dataVersion(Statement sql) throws SQLException {
        try (ResultSet row = sql.executeQuery("PRAGMA data_version")) {
            return row.getLong(1);
        }
    }

    /** Keeps the copy under a name such as {@code NAME.v1.sqlite}, numbered if a different file has that name. */
    private static void keep(Path draft, Path file, int version) throws IOException {
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        for (int number = 1; ; number++) {
            Path copy = file.resolveSibling(
                    FileNames.nameOf(file) + ".v" + version + (number == 1 ? "" : "-" + number) + ".sqlite");
            if (!Files.exists(copy)) {
                Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
                return;
            }
            if (Files.isRegularFile(copy) && Files.mismatch(draft, copy) < 0) {
                return;
            }
        }
    }

    /** Reads an older study as it is after the upgrade. */
    static StudyLog read(Path file, Connection database, Statement sql) throws SQLException {
        int version = StudySchema.version(file, sql);
        StudyLog old = version == 1
                ? StudyLog.NONE.plus(VersionOne.steps(sql), List.of())
                : StudyLog.NONE.plus(StudyRows.readOlder(sql, version), StudyRows.readRecords(database));
        if (version > 2) {
            return old;
        }
        List<Entry> hints =
                old.keys().stream().sorted().flatMap(key -> hints(old, key)).toList();
        return old.after(new Draft(
                Step.Kind.CHANGE,
                "Classify again, as earlier releases did after each answer on a group",
                "(upgrade)",
                hints,
                List.of()));
    }

    /**
     * Freezes the hints that a record's answers used to give by themselves. They are kept under the empty name, and
     * under that of each reviewer whose own answers gave others.
     */
    private static Stream<Entry> hints(StudyLog old, String key) {
        List<Entry> entries = old.about(old.record(key));
        Function<String, FrozenHints> of = reader -> Resolver.resolve(entries, reader, BeatRow.unknown(old.record(key)))
                .hints();
        FrozenHints common = of.apply("");
        Map<String, FrozenHints> byReader = new TreeMap<>();
        entries.stream().map(Entry::reviewer).distinct().forEach(reader -> byReader.put(reader, of.apply(reader)));
        byReader.values().removeIf(common::equals);
        if (!byReader.isEmpty() || !common.equals(FrozenHints.NONE)) {
            byReader.put("", common);
        }
        return entries.stream().max(Comparator.comparing(Entry::time)).stream()
                .flatMap(last -> byReader.entrySet().stream()
                        .map(own -> new Entry(
                                new Target(key, Target.Kind.HINTS, 0, 0),
                                last.recordName(),
                                own.getKey(),
                                last.time(),
                                Decision.NONE.withNote(own.getValue().text()))));
    }

    private static void rewrite(StudyLog studyLog, Connection database, Statement sql) throws SQLException {
        sql.execute("DROP TABLE entries");
        sql.execute("DELETE FROM steps");
        StudySchema.createLog(sql);
        for (Step step : studyLog.steps()) {
            StudyRows.write(database, step);
        }
    }
}
