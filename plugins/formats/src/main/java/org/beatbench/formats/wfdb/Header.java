package org.beatbench.formats.wfdb;

import java.util.List;
import java.util.OptionalInt;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.StartTime;

/**
 * What a header file says. It has signals or segments, never both.
 *
 * @param name the record's name when the header was written
 * @param frames the record's length; 0 if the header gives none
 * @param announcedSegments the number of segments that it announces, which is more than it has if it is cut short
 */
record Header(
        String name,
        double frameRateHz,
        long frames,
        StartTime start,
        List<SignalLine> signals,
        List<Segment> segments,
        long announcedSegments,
        List<String> comments) {
    /** The name of a segment that is a gap, and of the file of a signal that has none. */
    static final String NOTHING = "~";

    /**
     * The header's line for one signal.
     *
     * @param skew by how many frames the signal is stored late
     * @param first the first sample, and the value that the differences of format 8 start from
     */
    record SignalLine(
            String file,
            int format,
            int samplesPerFrame,
            int skew,
            long byteOffset,
            Lead lead,
            int first,
            OptionalInt checksum) {}

    record Segment(String name, long frames) {}
}
