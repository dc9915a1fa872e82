package org.beatbench.signal.record;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

    /** That of the fastest lead; see {@link Frames} for the others. */
    double rateHz();

    /** The number of samples of each lead. */
    long length();

    List<Lead> leads();

    List<String> comments();

    /** What opening found wrong; each names its file. */
    List<String> warnings();

    /** Reads all samples and returns a warning for each lead that contradicts its stored checksum. */
    List<String> verify(Progress progress);

    /** Why a lead cannot be read, naming the file; empty if it can. */
    Optional<String> unreadable(int lead);

    /** Converter values of samples {@code from} up to {@code to}; {@link #GAP} where missing or outside the record. */
    int[] digital(int lead, long from, long to);

    /** The same in the lead's unit, and as exact as the file has them; NaN for a gap. */
    default double[] physical(int lead, long from, long to) {
        Lead scale = leads().get(lead);
        return Arrays.stream(digital(lead, from, to))
                .mapToDouble(value -> value == GAP ? Double.NaN : scale.physical(value))
                .toArray();
    }

    /** How many samples of its own a lead has in a frame. */
    default int samplesPerFrame(int lead) {
        return 1;
    }

    default StartTime start() {
        return StartTime.UNKNOWN;
    }

    /** The leads whose samples are at hand. */
    default List<Integer> readableLeads() {
        return IntStream.range(0, leads().size())
                .filter(lead -> unreadable(lead).isEmpty())
                .boxed()
                .toList();
    }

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
