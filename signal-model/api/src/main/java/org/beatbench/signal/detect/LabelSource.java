package org.beatbench.signal.detect;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.beatbench.signal.Progress;
import org.beatbench.signal.record.EcgRecord;

/**
 * Labels that were given elsewhere: in an annotator's file, a firmware's printout or a device's alert. They are read
 * into a {@link Detection}, and from there on have the same form as a model's.
 */
public interface LabelSource extends Detector {
    /**
     * Reads the labels of a record.
     *
     * @param chosen where the user wants beats to come from, if the labels need some
     * @param positions gives the record's lead with the beats of a source
     */
    Detection read(EcgRecord record, BeatSource chosen, Function<BeatSource, Detection> positions);

    /** Does what takes long before a record's labels can be read, such as running a program. */
    default void prepare(EcgRecord record, Progress progress) {}

    /** Returns the file that holds a record's labels, if they are in one of their own. */
    default Optional<Path> fileOf(EcgRecord record) {
        return Optional.empty();
    }

    /** Whether the labels come with scores, so that a threshold means something. */
    default boolean hasScores() {
        return false;
    }

    /** Says where the labels come from, with this many digits of any hash. */
    default Optional<String> provenance(int digits) {
        return Optional.empty();
    }

    @Override
    default List<Figures.Metric> metrics(List<Findings> records) {
        return List.of();
    }

    @Override
    default List<Figures> evaluate(List<Findings> records) {
        return List.of();
    }
}
