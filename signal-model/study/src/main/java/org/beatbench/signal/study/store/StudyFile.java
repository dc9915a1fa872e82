package org.beatbench.signal.study.store;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.format.DateTimeParseException;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteJDBCLoader;

/** Opens connections to a study's database, and runs work in them. */
public record StudyFile(Path path) {
    private static final int BUSY_TIMEOUT_MS = 10_000;

    public interface Work<T> {
        T on(Connection database, Statement sql) throws SQLException;
    }

    /**
     * Runs work in one read transaction, or returns {@code blank} while the study is still empty. An older study that
     * cannot be written is read as it is.
     */
    public <T> T read(T blank, Work<T> work) {
        if (!Files.exists(path)) {
            return blank;
        }
        return connected((database, sql) -> {
            int version = StudySchema.version(path, sql);
            if (StudySchema.isOld(version)) {
                try {
                    migrate();
                } catch (BadInputException e) {
                    // The first write tries again, and reports the cause.
                }
            }
            // One transaction, so that the work sees one state of the file.
            sql.execute("BEGIN");
            return version == 0 ? blank : work.on(database, sql);
        });
    }

    private void migrate() {
        connected((database, sql) -> {
            Migration.run(path, database, sql);
            return true;
        });
    }

    /** Works under the write lock, in a study that is made if need be. Nothing is kept unless {@code work} commits. */
    public <T> T write(Work<T> work) {
        WholeFile.createFolderOf(path);
        return connected((database, sql) -> {
            if (StudySchema.isOld(StudySchema.version(path, sql))) {
                migrate();
            }
            sql.execute("BEGIN IMMEDIATE");
            if (StudySchema.version(path, sql) == 0) {
                StudySchema.create(sql);
            }
            return work.on(database, sql);
        });
    }

    /**
     * Runs work on a connection of its own. Closing that rolls back what was not committed, and a retry finds the file
     * as it is then.
     */
    private <T> T connected(Work<T> work) {
        loadLibrary();
        SQLiteConfig config = new SQLiteConfig();
        config.setTempStore(SQLiteConfig.TempStore.MEMORY);
        config.setBusyTimeout(BUSY_TIMEOUT_MS);
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        try (Connection database =
                        config.createConnection(address(path.toAbsolutePath().toUri()));
                Statement sql = database.createStatement()) {
            return work.on(database, sql);
        } catch (SQLException e) {
            throw new BadInputException(path, describe(e), e);
        } catch (IllegalArgumentException | DateTimeParseException e) {
            throw new BadInputException(
                    path, "the study holds a value that Beatbench did not write (" + e.getMessage() + ")", e);
        }
    }

    /** Loads SQLite, which unpacks itself into the temporary folder, so that a failure is not laid on the study. */
    private static void loadLibrary() {
        try {
            SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new BadInputException(
                    Path.of(System.getProperty("java.io.tmpdir")),
                    "this temporary folder is full, or allows no writing or no programs, so the library for studies cannot be loaded; the study is unharmed",
                    e);
        }
    }

    /**
     * Returns a file's JDBC address. SQLite refuses a host in the address, so the server of a Windows share goes into
     * the path.
     */
    static String address(URI file) {
        return "jdbc:sqlite:"
                + (file.getRawAuthority() == null ? file : "file:////" + file.getRawAuthority() + file.getRawPath());
    }

    private static String describe(SQLException failure) {
        return switch (SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF)) {
            case SQLITE_FULL -> "the disk is full";
            case SQLITE_IOERR -> "the disk is full or cannot be written";
            case SQLITE_READONLY -> "the study or its folder is read-only";
            case SQLITE_CANTOPEN ->
                "the study cannot be opened; check that it is a file and that you may write to its folder";
            case SQLITE_BUSY, SQLITE_LOCKED -> "another program keeps the study locked";
            case SQLITE_NOTADB -> "is not a Beatbench study";
            case SQLITE_CORRUPT -> "the study is damaged or cut short";
            default -> "the study cannot be used: " + failure.getMessage();
        };
    }

    /** Runs a prepared statement with these values in its places. */
    public static void insert(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        statement.executeUpdate();
    }
}
