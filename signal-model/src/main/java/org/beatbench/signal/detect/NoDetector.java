package org.beatbench.signal.detect;

import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;

/** Stands for the detector where none can run, so that a record's own beats can still be listed and edited. */
enum NoDetector implements Detector {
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
    public List<Figures.Metric> metrics(List<Findings> records) {
        return List.of();
    }

    @Override
    public List<Figures> evaluate(List<Findings> records) {
        return List.of();
    }
}
