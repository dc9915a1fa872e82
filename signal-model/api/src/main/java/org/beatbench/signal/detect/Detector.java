package org.beatbench.signal.detect;

import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;

/**
 * Anything that finds or labels beats, and that the option {@code -d} can name. A plugin implements {@link BeatFinder}
 * or {@link BeatClassifier}, or extends {@code SimpleDetector}, and is found through {@link java.util.ServiceLoader}.
 */
public interface Detector {
    /** Returns the short, unique name by which {@code -d} selects this detector. */
    String id();

    /** Returns a few words that name the detector in a menu. */
    String title();

    /** Returns the label that a reference beat of this type should get; empty if such beats are not judged. */
    Optional<BeatClass> expected(AnnotationType type);

    /**
     * Computes this detector's figures over exactly these findings, without the exclusions that its paper makes. The
     * list has the findings of one record in each entry.
     */
    List<Figures.Metric> metrics(List<Findings> records);

    /**
     * Evaluates the findings by the protocol of this detector's paper, and returns one entry for each evaluation. The
     * list may be empty for a detector without a paper.
     */
    List<Figures> evaluate(List<Findings> records);
}
