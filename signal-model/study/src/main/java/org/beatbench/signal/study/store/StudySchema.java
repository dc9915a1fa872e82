package org.beatbench.signal.study.store;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.beatbench.signal.BadInputException;

/** The tables of a study, and the marks by which a file is known to be one. */
final class StudySchema {
    static final int VERSION = 4;
    /** "BtBn" in ASCII. */
    private static final int APPLICATION_ID = 0x4274426E;

    private static final List<String> TABLES = List.of(
            """
            CREATE TABLE steps (
              id INTEGER PRIMARY KEY, kind TEXT NOT NULL, title TEXT NOT NULL, author TEXT NOT NULL)""",
            """
            CREATE TABLE runs (
              id INTEGER PRIMARY KEY, uuid TEXT NOT NULL UNIQUE, time TEXT NOT NULL,
              record_key TEXT NOT NULL, record_name TEXT NOT NULL, rate_hz REAL NOT NULL,
              detector TEXT NOT NULL, model TEXT NOT NULL, threshold REAL NOT NULL, beats_from TEXT NOT NULL,
              chip TEXT, runtime TEXT, clock_hz INTEGER, time_unit TEXT, emulated INTEGER)""",
            """
            CREATE TABLE run_beats (
              run INTEGER NOT NULL REFERENCES runs, sample INTEGER NOT NULL,
              reference TEXT NOT NULL, right_label TEXT NOT NULL,
              desktop_label TEXT, desktop_score REAL, desktop_difference INTEGER,
              expected_label TEXT, expected_score REAL, expected_difference INTEGER,
              board_label TEXT, board_score REAL, board_difference INTEGER,
              time INTEGER NOT NULL, layer TEXT NOT NULL, input_crc INTEGER NOT NULL, outputs BLOB,
              PRIMARY KEY (run, sample))""",
            "CREATE TABLE alerts (id TEXT PRIMARY KEY, message BLOB NOT NULL)",
            "PRAGMA application_id = " + APPLICATION_ID);

    /** The statements that create the log, which replaces that of an older version. */
    private static final List<String> LOG = List.of(
            """
            CREATE TABLE entries (
              id INTEGER PRIMARY KEY, step INTEGER NOT NULL REFERENCES steps,
              record_key TEXT NOT NULL, record_name TEXT NOT NULL,
              kind TEXT NOT NULL, sample INTEGER NOT NULL, end_sample INTEGER NOT NULL,
              reviewer TEXT NOT NULL, time TEXT NOT NULL, tags TEXT NOT NULL, note TEXT NOT NULL,
              answer TEXT, label TEXT, added INTEGER, moved_to INTEGER, beside INTEGER, answered TEXT,
              given TEXT, verdict TEXT, reference_label TEXT, detector_label TEXT,
              detector TEXT, model TEXT, threshold TEXT, lead TEXT, finder TEXT, noisy INTEGER, also_at BLOB)""",
            "CREATE INDEX entries_by_step ON entries (step)",
            "CREATE TABLE IF NOT EXISTS records (key TEXT PRIMARY KEY, rate_hz REAL NOT NULL, prints TEXT NOT NULL)",
            "PRAGMA user_version = " + VERSION);

    private StudySchema() {}

    /**
     * Returns the study's version, or 0 while the database is empty. Fails, having changed nothing, if it is anything
     * but a study that we can read.
     */
    static int version(Path file, Statement sql) throws SQLException {
        // One statement, so that another process creating the study cannot come between the three answers.
        try (ResultSet row = sql.executeQuery(
                "SELECT (SELECT count(*) FROM sqlite_master), application_id, user_version FROM pragma_application_id, pragma_user_version")) {
            if (row.getInt(1) == 0 && row.getInt(2) == 0) {
                return 0;
            }
            if (row.getInt(2) != APPLICATION_ID) {
                throw new BadInputException(file, "is a SQLite database, but not a Beatbench study");
            }
            if (row.getInt(3) > VERSION) {
                throw new BadInputException(
                        file,
                        "is a study of version " + row.getInt(3)
                                + ", from a newer Beatbench; this one reads up to version " + VERSION
                                + " and has left it untouched");
            }
            return row.getInt(3);
        }
    }

    static boolean isOld(int version) {
        return version > 0 && version < VERSION;
    }

    static void create(Statement sql) throws SQLException {
        for (String statement : TABLES) {
            sql.execute(statement);
        }
        createLog(sql);
    }

    static void createLog(Statement sql) throws SQLException {
        for (String statement : LOG) {
            sql.execute(statement);
        }
    }
}
