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

    /** The first comment of a generated record begins with these words. */
    String SYNTHETIC_MARK = "Synthetic record";

    /** Returns the record's name, such as {@code 100}. Files that are written for the record are named after it. */
    String name();

    /** Returns the file that opens this record. */
    Path path();

    /** Returns the sampling rate of the fastest lead; see {@link MultiRate} for slower leads. */
    double rateHz();

    /** Returns the number of samples of each lead, counted at {@link #rateHz}. */
    long length();

    /** Returns the leads. The {@code lead} argument of the other methods is an index into this list. */
    List<Lead> leads();

    /** Returns the file's free-text notes, one line in each entry. */
    List<String> comments();

    /** Returns the faults that were found on opening the record; each message names its file. */
    List<String> warnings();

    /** Reads all samples and returns a warning for each lead that contradicts its stored checksum. */
    List<String> verify(Progress progress);

    /** Says why a lead cannot be read, naming the file; empty if it can. */
    Optional<String> unreadable(int lead);

    /**
     * Returns the converter values of the samples from {@code from} up to, but without, {@code to}. A sample that is
     * missing or outside the record is {@link #GAP}.
     */
    int[] digital(int lead, long from, long to);

    /** As {@link #digital}, but in the lead's unit and as exact as the file has the values; NaN marks a gap. */
    default double[] physical(int lead, long from, long to) {
        Lead scale = leads().get(lead);
        return Arrays.stream(digital(lead, from, to))
                .mapToDouble(value -> value == GAP ? Double.NaN : scale.physical(value))
                .toArray();
    }

    /** Returns how many samples of its own a lead has in a {@link MultiRate} frame, which is usually 1. */
    default int samplesPerFrame(int lead) {
        return 1;
    }

    /** Returns the date and time at which the record began, as far as its file says. */
    default StartTime start() {
        return StartTime.UNKNOWN;
    }

    /** Returns the indices of the leads that can be read. */
    default List<Integer> readableLeads() {
        return IntStream.range(0, leads().size())
                .filter(lead -> unreadable(lead).isEmpty())
                .boxed()
                .toList();
    }

    /** Returns the names of the record's annotation sets, such as {@code atr}; the list is empty if it has none. */
    List<String> annotators();

    /** Reads the marks of one of the {@link #annotators}, and throws {@code BadInputException} if it cannot. */
    AnnotationSet annotations(String annotator);

    /** Whether the record was generated rather than recorded from a person. */
    default boolean synthetic() {
        return !comments().isEmpty() && comments().get(0).startsWith(SYNTHETIC_MARK);
    }

    /** Returns the name to show, which says so if the record is synthetic. */
    default String title() {
        return synthetic() && !name().contains("synthetic") ? name() + " (synthetic)" : name();
    }

    /** Returns a lead in millivolts, or in its own unit if it is no voltage. */
    default Signal signal(int lead) {
        return new LeadSignal(this, lead);
    }
}
