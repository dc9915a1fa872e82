package org.beatbench.detectors.screen;

import java.util.Optional;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/**
 * A lead that brings what has been worked out of it, so that later steps need not do that again.
 *
 * @param filtered its filtered form, as far as that is remembered; empty if each reader is to filter for itself
 * @param quality empty until it has been screened
 */
record KnownLead(Signal lead, Optional<Signal> filtered, Optional<LeadQuality> quality) implements Signal {
    /** Returns the lead for one thread to work on for an hour or so of its time. */
    static KnownLead near(Signal lead) {
        return lead instanceof KnownLead known && known.filtered.isPresent()
                ? known
                : new KnownLead(lead, Optional.of(Signals.remembered(ScreenInput.filtered(lead))), Optional.empty());
    }

    /** Returns the lead for all steps to share. One that is too long to remember would only make threads wait. */
    static KnownLead of(Signal lead) {
        return lead.length() / lead.rateHz() * ScreenInput.RATE_HZ <= Signals.REMEMBERED
                ? near(lead)
                : new KnownLead(lead, Optional.empty(), Optional.empty());
    }

    KnownLead judged(LeadQuality found) {
        return new KnownLead(lead, filtered, Optional.of(found));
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
