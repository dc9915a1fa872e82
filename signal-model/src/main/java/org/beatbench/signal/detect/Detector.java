package org.beatbench.signal.detect;

import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;

/** Anything that {@code -d} can name. Implementations are found through {@link java.util.ServiceLoader}. */
public interface Detector {
    String id();

    /** A few words for a menu. */
    String title();

    /** The right label for a reference beat of this type; empty if such beats are not judged. */
    Optional<BeatClass> expected(AnnotationType type);

    /** This detector's figures over just these findings, with none of its paper's exclusions. */
    List<Figures.Metric> metrics(List<Findings> records);

    /** Applies the protocol of this detector's paper to its findings. */
    List<Figures> evaluate(List<Findings> records);
}
