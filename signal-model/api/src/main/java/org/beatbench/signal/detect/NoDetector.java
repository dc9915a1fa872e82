package org.beatbench.signal.detect;

import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.record.EcgRecord;

/** The labels of a record on which no detector has run, which are none. */
enum NoDetector implements LabelSource {
    INSTANCE;

    @Override
    public String id() {
        return "no detector";
    }

    @Override
    public String title() {
        return "No detector";
    }

    @Override
    public Optional<BeatClass> expected(AnnotationType type) {
        return Optional.empty();
    }

    @Override
    public Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions) {
        return Detection.none(record);
    }
}
