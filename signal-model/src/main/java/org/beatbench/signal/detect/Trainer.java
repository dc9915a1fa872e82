package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.RecordFiles;

/** Trains one detector's model. Implementations are found through {@link java.util.ServiceLoader}. */
public interface Trainer {
    /** The id of the detector. */
    String id();

    /**
     * Writes {@code ID.tflite} and its card {@code ID.json} into the request's folder.
     *
     * @throws SettingException for a setting that it does not know or cannot use
     */
    void train(Request request);

    /** A training run: {@code data} is a database's folder, and {@code log} takes one line at a time. */
    record Request(
            Path data,
            Path out,
            Map<String, String> settings,
            RecordFiles files,
            Engine engine,
            Consumer<String> log) {}
}
