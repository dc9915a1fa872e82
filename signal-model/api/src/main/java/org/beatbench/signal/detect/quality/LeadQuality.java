package org.beatbench.signal.detect.quality;

import org.beatbench.signal.Periods;

/**
 * How well one lead can be read. The two kinds of period do not overlap.
 *
 * @param poor where noise may change the shape of a beat
 * @param unreadable where beats cannot be told from noise, or there is no signal
 */
public record LeadQuality(Periods poor, Periods unreadable) {
    public static final LeadQuality GOOD = new LeadQuality(Periods.NONE, Periods.NONE);

    public boolean isGood(long sample) {
        return !poor.contains(sample) && !unreadable.contains(sample);
    }
}
