package org.beatbench.signal.detect;

import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** What a reviewer has said of whole groups of beats, by each beat's sample. A classifier may adapt to it. */
public record Hints(NavigableMap<Long, Hints.Kind> bySample) {
    public static final Hints NONE = new Hints(Collections.emptyNavigableMap());

    /** The answers that say whether a shape can be the patient's usual one. */
    public enum Kind {
        NORMAL,
        PACED,
        VENTRICULAR
    }

    public boolean isEmpty() {
        return bySample.isEmpty();
    }

    /** Returns the first hint that lies at most {@code reach} samples from {@code sample}. */
    public Optional<Kind> near(long sample, long reach) {
        Map.Entry<Long, Kind> next = bySample.ceilingEntry(sample - reach);
        return next != null && next.getKey() <= sample + reach ? Optional.of(next.getValue()) : Optional.empty();
    }
}
