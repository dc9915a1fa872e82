package org.beatbench.signal.study.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;

/**
 * A study file. A method that returns has put its step on the disk; one that fails has changed nothing. Several
 * processes may share a study, since each step is worked out from the file's state under its write lock.
 */
public final class Study {
    private final StudyFile file;
    private StudyLog studyLog = StudyLog.NONE;

    /** Opens a study. The file is made by the first step; until then the study is empty. */
    public Study(Path file) {
        this.file = new StudyFile(file);
    }

    public Path file() {
        return file.path();
    }

    /** Returns the database, for the plugins that keep tables of their own in the study: board runs and alerts. */
    public StudyFile database() {
        return file;
    }

    /** Reads the study as it is now, with what other processes have added. */
    public synchronized StudyLog read() {
        studyLog = file.read(
                StudyLog.NONE,
                (database, sql) -> StudySchema.isOld(StudySchema.version(file.path(), sql))
                        ? Migration.read(file.path(), database, sql)
                        : catchUp(database));
        return studyLog;
    }

    /** Adds the step that a plan makes of the study as it is now. */
    public synchronized StudyLog append(Draft.Plan plan) {
        return file.write((database, sql) -> {
            Draft draft = plan.on(catchUp(database));
            StudyLog after = studyLog.after(draft);
            if (after.lastStep() > studyLog.lastStep()) {
                StudyRows.write(database, after.steps().get(after.steps().size() - 1));
            }
            if (!after.isSameAs(studyLog)) {
                StudyRows.writeRecords(database, draft.records());
                sql.execute("COMMIT");
                studyLog = after;
            }
            return studyLog;
        });
    }

    private StudyLog catchUp(Connection database) throws SQLException {
        List<Step> known = studyLog.steps();
        List<Step> tail = StudyRows.readAfter(database, studyLog.lastStep() - 1);
        List<RecordIdentity> records = StudyRows.readRecords(database);
        // The last step that we know is read again: if it differs, the file was replaced, say from a backup.
        boolean continues = !known.isEmpty() && !tail.isEmpty() && tail.get(0).equals(known.get(known.size() - 1));
        studyLog = continues
                ? studyLog.plus(tail.subList(1, tail.size()), records)
                : StudyLog.NONE.plus(known.isEmpty() ? tail : StudyRows.readAfter(database, 0), records);
        return studyLog;
    }
}
