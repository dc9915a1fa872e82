package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.AnnotationSet;

/** An open record. It holds no file open, never writes, and is safe to share between threads. */
public interface EcgRecord {
    /** The digital value of a missing sample. */
    int GAP = Integer.MIN_VALUE;

    /** How the first comment of a generated record begins. */
    String SYNTHETIC_MARK = "Synthetic record";

    String name();

    /** The file that opens this record. */
    Path path();

    double rateHz();

    /** The number of frames; a frame is one sample of each lead. */
    long length();

    List<Lead> leads();

    List<String> comments();

    /** What opening found wrong; each names its file. */
    List<String> warnings();

    /** Reads all samples and returns a warning for each lead that contradicts its stored checksum. */
    List<String> verify(Progress progress);

    /** Why a lead cannot be read, naming the file; empty if it can. */
    Optional<String> unreadable(int lead);

    /** Converter values of frames {@code from} up to {@code to}; {@link #GAP} where missing or outside the record. */
    int[] digital(int lead, long from, long to);

    List<String> annotators();

    AnnotationSet annotations(String annotator);

    default boolean synthetic() {
        return !comments().isEmpty() && comments().get(0).startsWith(SYNTHETIC_MARK);
    }

    /** The name to show, which says so if the record is synthetic. */
    default String title() {
        return synthetic() && !name().contains("synthetic") ? name() + " (synthetic)" : name();
    }

    /** A lead in millivolts, or in its own unit if it is no voltage. */
    default Signal signal(int lead) {
        return new LeadSignal(this, lead);
    }
}
