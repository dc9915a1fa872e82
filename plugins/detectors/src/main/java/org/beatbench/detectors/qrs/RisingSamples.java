package org.beatbench.detectors.qrs;

import java.util.stream.LongStream;
import org.beatbench.signal.record.Signal;

/** Collects a finder's beats. One that is not after the last, or lies outside the lead, is dropped. */
final class RisingSamples {
    private final LongStream.Builder samples = LongStream.builder();
    private final long length;
    private long last = -1;

    RisingSamples(Signal lead) {
        length = lead.length();
    }

    void add(long sample) {
        if (sample > last && sample < length) {
            samples.add(sample);
            last = sample;
        }
    }

    long[] toArray() {
        return samples.build().toArray();
    }
}
