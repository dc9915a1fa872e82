package org.beatbench.signal.detect;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.explain.SearchStages;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;

/**
 * A detector that finds where the beats are. In its methods, {@code values} holds the parameters that were set, by
 * name; {@link Parameter#in} supplies the standard value of any other.
 */
public interface BeatFinder extends Detector {
    int LOWEST_RATE_HZ = 60;

    /** Returns the numbers that a user can tune; the list is empty if there are none. */
    List<Parameter> parameters();

    /** Whether this record helped to set the finder's rules or standard values. */
    default boolean wasTunedOn(EcgRecord record) {
        return false;
    }

    /**
     * Returns the sample index of each beat, in rising order. Read the lead by window: apart from the result, memory
     * must not grow with the signal's length.
     */
    long[] find(Signal lead, Map<String, Double> values, Progress progress);

    /** Runs the same search as {@link #find}, and returns its derived signals and its decisions for display. */
    SearchStages stages(Signal lead, Map<String, Double> values, Progress progress);

    /** Expects N for every beat, since a finder tells no classes apart. */
    @Override
    default Optional<BeatClass> expected(AnnotationType type) {
        return Optional.of(BeatClass.N);
    }
}
