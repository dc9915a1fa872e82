package org.beatbench.alerts.af;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.beatbench.signal.study.store.Study;
import org.beatbench.signal.study.store.StudyFile;

/** The alerts in a study, each as the message that brought it. */
public final class StudyAlerts {
    private final StudyFile file;

    public StudyAlerts(Study study) {
        this.file = study.database();
    }

    /**
     * Stores the alert, and returns once it is on the disk: true if it is new, and false if its id was there already.
     */
    public boolean add(Alert alert) {
        return file.write((database, sql) -> {
            try (PreparedStatement row = database.prepareStatement("INSERT OR IGNORE INTO alerts VALUES (?, ?)")) {
                row.setString(1, alert.id());
                row.setBytes(2, alert.json());
                boolean added = row.executeUpdate() > 0;
                sql.execute("COMMIT");
                return added;
            }
        });
    }

    /** Applies a function to the alerts in the order of their arrival, holding only one in memory at a time. */
    public <T> List<T> map(Function<Alert, T> each) {
        return file.read(List.of(), (database, sql) -> {
            List<T> results = new ArrayList<>();
            try (ResultSet row = sql.executeQuery("SELECT id, message FROM alerts ORDER BY rowid")) {
                while (row.next()) {
                    results.add(each.apply(Alert.parse(file.path() + ", alert " + row.getString(1), row.getBytes(2))));
                }
            }
            return results;
        });
    }
}
