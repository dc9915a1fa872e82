package org.beatbench.signal.detect.making;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordOpener;

/** Trains one detector's model. Implementations are found through {@link java.util.ServiceLoader}. */
public interface Trainer {
    /** Returns the id of the detector whose model this trains. */
    String id();

    /**
     * Writes {@code ID.tflite} and its card {@code ID.json} into the request's folder.
     *
     * @throws SettingException for a setting that it does not know or cannot use
     */
    void train(Request request);

    /**
     * A training run.
     *
     * @param data a database's folder
     * @param ownFolder whether to train on all its records, whatever their names, and on no other database
     * @param labels a record's reference, with any reviews applied
     * @param log takes one line at a time
     */
    record Request(
            Path data,
            boolean ownFolder,
            Function<EcgRecord, Reference> labels,
            Path out,
            Map<String, String> settings,
            RecordOpener files,
            Engine engine,
            Consumer<String> log) {}
}
