package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.record.EcgRecord;

/** A classifier that runs no model: it reads the beats and the labels that other firmware gave a record. */
public interface ResultReader extends BeatClassifier {
    /**
     * Returns the firmware's beats and labels for a record. {@code desktop} holds beats that were found or annotated on
     * this computer; the clock of the results is aligned with them.
     */
    Detection read(EcgRecord record, Detection desktop);

    /** Returns the file that holds the results of a record, and fails if there is none. */
    Path fileOf(EcgRecord record);

    /** Whether the results hold scores, so that a threshold means something. */
    boolean hasScores();

    /** Gives every beat an empty reading, since there is no model to run. */
    @Override
    default IntFunction<Probe.Reading> reader(LeadBeats beats, Engine engine) {
        return beat -> new Probe.Reading(Float.NaN, BeatClass.N, List.of());
    }

    /** Always fails, since there is no model to run; use {@link #read}. */
    @Override
    default BeatScores score(LeadBeats beats, Engine engine, Progress progress) {
        throw new SettingException(id() + " holds printed results, and cannot classify other beats");
    }
}
