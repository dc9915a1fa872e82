package org.beatbench.board.runs;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.study.store.Study;
import org.beatbench.signal.study.store.StudyFile;
import org.jspecify.annotations.Nullable;

/**
 * The board comparisons in a study. The table {@code runs} has a row for each record of a run. The first has the run's
 * id, and the others add a slash and their number to it.
 */
public final class StudyRuns {
    private static final JsonFile NOTES = new JsonFile("a study whose board runs can be read", 1);

    /** What {@code run_notes} holds on a run. The table is made with the first run that has notes. */
    record Notes(
            int formatVersion,
            List<RunRecord> records,
            Rig rig,
            BoardRun.Facts facts,
            Logbook logbook,
            BoardRun.Stated stated) {}

    private final StudyFile file;

    public StudyRuns(Study study) {
        this.file = study.database();
    }

    /** Stores a run as it is now, with some more of its beats. Adding a beat again changes nothing. */
    public void add(BoardRun run, List<RunBeat> beats) {
        file.write((database, sql) -> {
            sql.execute("CREATE TABLE IF NOT EXISTS run_notes (uuid TEXT PRIMARY KEY, json TEXT NOT NULL)");
            try (PreparedStatement notes = database.prepareStatement("INSERT OR REPLACE INTO run_notes VALUES (?, ?)");
                    PreparedStatement head = database.prepareStatement(
                            "INSERT OR IGNORE INTO runs VALUES (NULL" + ", ?".repeat(14) + ")");
                    PreparedStatement line = database.prepareStatement(
                            "INSERT OR IGNORE INTO run_beats VALUES ((SELECT id FROM runs WHERE uuid = ?)"
                                    + ", ?".repeat(16) + ")")) {
                StudyFile.insert(
                        notes,
                        run.id(),
                        JsonFile.text(new Notes(
                                NOTES.version(), run.records(), run.rig(), run.facts(), run.logbook(), run.stated())));
                for (RunRecord record : run.records()) {
                    insert(head, run, record);
                }
                for (RunBeat beat : beats) {
                    insert(line, run, beat);
                }
            }
            return sql.execute("COMMIT");
        });
    }

    private static String uuid(BoardRun run, RunRecord record) {
        return run.id() + (record.number() == 0 ? "" : "/" + record.number());
    }

    private static void insert(PreparedStatement head, BoardRun run, RunRecord record) throws SQLException {
        Optional<Device> device = run.device();
        StudyFile.insert(
                head,
                uuid(run, record),
                run.time().toString(),
                record.key(),
                record.name(),
                record.rateHz(),
                run.detector(),
                run.model(),
                record.threshold(),
                record.beatsFrom(),
                device.map(Device::chip).orElse(null),
                device.map(Device::runtime).orElse(null),
                device.map(Device::clockHz).orElse(null),
                device.map(known -> known.unit().word()).orElse(null),
                device.map(Device::emulated).orElse(null));
    }

    private static void insert(PreparedStatement line, BoardRun run, RunBeat beat) throws SQLException {
        List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                uuid(run, beat.record()), beat.sample(), beat.reference(), Objects.toString(beat.right(), "")));
        for (Side side : Side.values()) {
            cells.addAll(beat.of(side)
                    .<List<?>>map(answer -> List.of(answer.label().name(), answer.score(), answer.difference()))
                    .orElse(Collections.nCopies(3, null)));
        }
        cells.addAll(List.of(beat.time(), beat.layer(), beat.inputCrc(), beat.outputs()));
        StudyFile.insert(line, cells.toArray());
    }

    /** Returns all stored runs, the newest first. */
    public List<BoardRun> all() {
        return file.read(List.of(), (database, sql) -> {
            Map<String, Notes> notes = notes(sql);
            List<BoardRun> runs = new ArrayList<>();
            try (ResultSet row =
                    sql.executeQuery("SELECT *, (SELECT count(*) FROM run_beats WHERE run = runs.id) AS beats FROM runs"
                            + " WHERE uuid NOT LIKE '%/%' ORDER BY id DESC")) {
                while (row.next()) {
                    Notes noted = notes.getOrDefault(row.getString("uuid"), unnoted(row));
                    runs.add(new BoardRun(
                            row.getString("uuid"),
                            Instant.parse(row.getString("time")),
                            row.getString("detector"),
                            row.getString("model"),
                            device(row),
                            noted.records(),
                            noted.rig(),
                            noted.facts(),
                            noted.logbook().asFound(),
                            noted.stated()));
                }
            }
            return runs;
        });
    }

    private Map<String, Notes> notes(Statement sql) throws SQLException {
        Map<String, Notes> notes = new HashMap<>();
        try (ResultSet table = sql.executeQuery("SELECT 1 FROM sqlite_master WHERE name = 'run_notes'")) {
            if (!table.next()) {
                return notes;
            }
        }
        try (ResultSet row = sql.executeQuery("SELECT * FROM run_notes")) {
            while (row.next()) {
                notes.put(row.getString("uuid"), NOTES.parse(file.path(), row.getBytes("json"), Notes.class));
            }
        }
        return notes;
    }

    /** Returns what can be told of a run that an earlier release saved. */
    private static Notes unnoted(ResultSet row) throws SQLException {
        String name = row.getString("record_name");
        return new Notes(
                NOTES.version(),
                List.of(new RunRecord(
                        0,
                        row.getString("record_key"),
                        name,
                        name,
                        row.getDouble("rate_hz"),
                        row.getFloat("threshold"),
                        "",
                        row.getString("beats_from"),
                        0,
                        0,
                        row.getInt("beats"))),
                Rig.UNKNOWN,
                new BoardRun.Facts(0, 0, "", "", Vocabulary.CLASSES, List.of()),
                Logbook.EMPTY.at(new Logbook.Reached(0, row.getInt("beats"), false)),
                new BoardRun.Stated("", 0));
    }

    private static Optional<Device> device(ResultSet row) throws SQLException {
        return row.getString("chip") == null
                ? Optional.empty()
                : Optional.of(new Device(
                        row.getString("chip"),
                        row.getString("runtime"),
                        row.getLong("clock_hz"),
                        Device.Unit.valueOf(
                                String.valueOf(row.getString("time_unit")).toUpperCase(Locale.ROOT)),
                        row.getBoolean("emulated")));
    }

    public List<RunBeat> beatsOf(BoardRun run) {
        return file.read(List.of(), (database, sql) -> {
            List<RunBeat> beats = new ArrayList<>();
            try (PreparedStatement query = database.prepareStatement(
                    "SELECT * FROM run_beats WHERE run = (SELECT id FROM runs WHERE uuid = ?) ORDER BY sample")) {
                for (RunRecord record : run.records()) {
                    query.setString(1, uuid(run, record));
                    try (ResultSet row = query.executeQuery()) {
                        while (row.next()) {
                            beats.add(beat(record, row));
                        }
                    }
                }
            }
            return beats;
        });
    }

    private static RunBeat beat(RunRecord record, ResultSet row) throws SQLException {
        Map<Side, RunBeat.Answer> answers = new EnumMap<>(Side.class);
        for (Side side : Side.values()) {
            String label = row.getString(side.word() + "_label");
            if (label != null) {
                answers.put(
                        side,
                        new RunBeat.Answer(
                                BeatClass.valueOf(label),
                                row.getFloat(side.word() + "_score"),
                                row.getInt(side.word() + "_difference")));
            }
        }
        String right = row.getString("right_label");
        return new RunBeat(
                record,
                row.getLong("sample"),
                row.getString("reference"),
                right.isEmpty() ? null : BeatClass.valueOf(right),
                answers,
                row.getLong("time"),
                row.getString("layer"),
                row.getLong("input_crc"),
                Objects.requireNonNullElse(row.getBytes("outputs"), new byte[0]));
    }
}
