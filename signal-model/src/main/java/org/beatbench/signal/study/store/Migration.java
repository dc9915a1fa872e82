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
import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Drafts;
import org.beatbench.signal.files.FileNames;
import org.beatbench.signal.study.Step;

/** Brings a version 1 study to version 2 in one transaction, after a copy of it is safe on the disk. */
final class Migration {
    private Migration() {}

    /**
     * Upgrades the study if it is of version 1. Closing any descriptor of a file drops all of this process's locks on
     * it. So the copy is made before the lock is taken, by one thread at a time, and is made again if another process
     * wrote in between.
     */
    static synchronized void run(Path file, Connection database, Statement sql) throws SQLException {
        while (StudySchema.version(file, sql) == 1) {
            long before = dataVersion(sql);
            Path draft = Drafts.of(file);
            try {
                try {
                    // A study that cannot be written fails here, and so gets no copy.
                    sql.execute("BEGIN IMMEDIATE");
                    sql.execute("PRAGMA user_version = 1");
                    sql.execute("ROLLBACK");
                    Files.copy(file, draft, StandardCopyOption.REPLACE_EXISTING);
                    sql.execute("BEGIN IMMEDIATE");
                    if (dataVersion(sql) == before && StudySchema.version(file, sql) == 1) {
                        keep(draft, file);
                        rewrite(database, sql);
                    }
                    sql.execute("COMMIT");
                } finally {
                    Files.deleteIfExists(draft);
                }
            } catch (IOException e) {
                throw new BadInputException(
                        file,
                        "is a study of version 1, and no copy can be kept beside it before it is upgraded ("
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

    /** Keeps the copy as {@code NAME.v1.sqlite}, or with a number if a different file has that name. */
    private static void keep(Path draft, Path file) throws IOException {
        try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        for (int number = 1; ; number++) {
            Path copy =
                    file.resolveSibling(FileNames.nameOf(file) + ".v1" + (number == 1 ? "" : "-" + number) + ".sqlite");
            if (!Files.exists(copy)) {
                Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
                return;
            }
            if (Files.isRegularFile(copy) && Files.mismatch(draft, copy) < 0) {
                return;
            }
        }
    }

    private static void rewrite(Connection database, Statement sql) throws SQLException {
        List<Step> steps = VersionOne.steps(sql);
        sql.execute("DROP TABLE entries");
        StudySchema.createLog(sql);
        for (Step step : steps) {
            StudyRows.writeEntries(database, step);
        }
    }
}
