package org.beatbench.board.runs;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.study.store.Study;
import org.beatbench.signal.study.store.StudyFile;
import org.jspecify.annotations.Nullable;

/** The board comparisons in a study. */
public final class StudyRuns {
    private final StudyFile file;

    public StudyRuns(Study study) {
        this.file = study.database();
    }

    /** Adds beats to a run, and stores the run itself if it is new. Adding a beat again changes nothing. */
    public void add(BoardRun run, List<RunBeat> beats) {
        Optional<Device> device = run.device();
        file.write((database, sql) -> {
            try (PreparedStatement head = database.prepareStatement(
                            "INSERT OR IGNORE INTO runs VALUES (NULL" + ", ?".repeat(14) + ")");
                    PreparedStatement line = database.prepareStatement(
                            "INSERT OR IGNORE INTO run_beats VALUES ((SELECT id FROM runs WHERE uuid = ?)"
                                    + ", ?".repeat(16) + ")")) {
                StudyFile.insert(
                        head,
                        run.id(),
                        run.time().toString(),
                        run.recordKey(),
                        run.recordName(),
                        run.rateHz(),
                        run.detector(),
                        run.model(),
                        run.threshold(),
                        run.beatsFrom(),
                        device.map(Device::chip).orElse(null),
                        device.map(Device::runtime).orElse(null),
                        device.map(Device::clockHz).orElse(null),
                        device.map(known -> known.unit().word()).orElse(null),
                        device.map(Device::emulated).orElse(null));
                for (RunBeat beat : beats) {
                    List<@Nullable Object> cells = new ArrayList<>(Arrays.asList(
                            run.id(), beat.sample(), beat.reference(), Objects.toString(beat.right(), "")));
                    for (Side side : Side.values()) {
                        cells.addAll(beat.of(side)
                                .<List<?>>map(
                                        answer -> List.of(answer.label().name(), answer.score(), answer.difference()))
                                .orElse(Collections.nCopies(3, null)));
                    }
                    cells.addAll(List.of(beat.time(), beat.layer(), beat.inputCrc(), beat.outputs()));
                    StudyFile.insert(line, cells.toArray());
                }
            }
            return sql.execute("COMMIT");
        });
    }

    /** Returns all stored runs, the newest first. */
    public List<BoardRun> all() {
        return file.read(List.of(), (database, sql) -> {
            List<BoardRun> runs = new ArrayList<>();
            try (ResultSet row = sql.executeQuery("SELECT * FROM runs ORDER BY id DESC")) {
                while (row.next()) {
                    Optional<Device> device = row.getString("chip") == null
                            ? Optional.empty()
                            : Optional.of(new Device(
                                    row.getString("chip"),
                                    row.getString("runtime"),
                                    row.getLong("clock_hz"),
                                    Device.Unit.valueOf(String.valueOf(row.getString("time_unit"))
                                            .toUpperCase(Locale.ROOT)),
                                    row.getBoolean("emulated")));
                    runs.add(new BoardRun(
                            row.getString("uuid"),
                            Instant.parse(row.getString("time")),
                            row.getString("record_key"),
                            row.getString("record_name"),
                            row.getDouble("rate_hz"),
                            row.getString("detector"),
                            row.getString("model"),
                            row.getFloat("threshold"),
                            row.getString("beats_from"),
                            device));
                }
            }
            return runs;
        });
    }

    public List<RunBeat> beatsOf(BoardRun run) {
        return file.read(List.of(), (database, sql) -> {
            List<RunBeat> beats = new ArrayList<>();
            try (PreparedStatement query = database.prepareStatement(
                    "SELECT * FROM run_beats WHERE run = (SELECT id FROM runs WHERE uuid = ?) ORDER BY sample")) {
                query.setString(1, run.id());
                try (ResultSet row = query.executeQuery()) {
                    while (row.next()) {
                        beats.add(beat(row));
                    }
                }
            }
            return beats;
        });
    }

    private static RunBeat beat(ResultSet row) throws SQLException {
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
