package org.beatbench.signal.filter.noise;

import org.beatbench.signal.record.Signal;

/** A kind of noise, at no particular strength. */
public interface NoiseSource {
    /** Returns a few words that name this noise for the user. */
    String title();

    /**
     * Returns noise for a lead of this rate and length. The same arguments give the same samples; each lead gets its
     * own.
     */
    Signal signal(double rateHz, long length, int lead);
}
