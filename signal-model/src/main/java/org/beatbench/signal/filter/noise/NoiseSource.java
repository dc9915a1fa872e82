package org.beatbench.signal.filter.noise;

import org.beatbench.signal.record.Signal;

/** A kind of noise, at no particular strength. */
public interface NoiseSource {
    String title();

    /** Noise for a lead of this rate and length. The same arguments give the same samples; each lead gets its own. */
    Signal signal(double rateHz, long length, int lead);
}
