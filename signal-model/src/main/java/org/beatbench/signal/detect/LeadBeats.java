package org.beatbench.signal.detect;

import java.util.Optional;
import org.beatbench.signal.record.Signal;

/**
 * What a classifier is given of a record.
 *
 * @param lead in millivolts; it has no samples where a rhythm classifier runs on a record without signals
 * @param second another ECG lead, if the record has one
 * @param samples the beats' positions, rising
 */
public record LeadBeats(Signal lead, Optional<Signal> second, long[] samples) {
    public static LeadBeats of(Signal lead, long[] samples) {
        return new LeadBeats(lead, Optional.empty(), samples);
    }

    public int count() {
        return samples.length;
    }

    public double seconds(int beat) {
        return samples[beat] / lead.rateHz();
    }

    /** The RR interval that ends at a beat. Past either end of the record, the nearest interval stands in. */
    public double intervalSeconds(int beat) {
        int ending = Math.max(1, Math.min(samples.length - 1, beat));
        return samples.length < 2 ? 1 : (samples[ending] - samples[ending - 1]) / lead.rateHz();
    }
}
