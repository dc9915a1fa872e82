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

/** A detector that finds where the beats are. {@code values} holds those of its parameters that were set, by name. */
public interface BeatFinder extends Detector {
    int LOWEST_RATE_HZ = 60;

    List<Parameter> parameters();

    /** Whether this record helped to set the finder's rules or standard values. */
    default boolean wasTunedOn(EcgRecord record) {
        return false;
    }

    /** The beats' samples, rising. Memory does not grow with the signal beyond the result. */
    long[] find(Signal lead, Map<String, Double> values, Progress progress);

    /** The same search, keeping every step of it to show. */
    SearchStages stages(Signal lead, Map<String, Double> values, Progress progress);

    @Override
    default Optional<BeatClass> expected(AnnotationType type) {
        return Optional.of(BeatClass.N);
    }
}
