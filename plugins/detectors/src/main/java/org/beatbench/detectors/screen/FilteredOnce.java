package org.beatbench.detectors.screen;

import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * A lead that brings its filtered form, so that the steps after the screening need not filter the same half hour again.
 */
record FilteredOnce(Signal lead, Signal filtered) implements Signal {
    static FilteredOnce of(Signal lead) {
        return lead instanceof FilteredOnce known
                ? known
                : new FilteredOnce(lead, Signals.remembered(ScreenInput.filtered(lead)));
    }

    @Override
    public double rateHz() {
        return lead.rateHz();
    }

    @Override
    public long length() {
        return lead.length();
    }

    @Override
    public float[] read(long from, long to) {
        return lead.read(from, to);
    }
}
