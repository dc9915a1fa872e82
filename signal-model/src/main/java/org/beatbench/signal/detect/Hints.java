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

    /** The hint on a beat that lies at most {@code reach} samples away. */
    public Optional<Kind> near(long sample, long reach) {
        return Optional.ofNullable(bySample.ceilingEntry(sample - reach))
                .filter(entry -> entry.getKey() <= sample + reach)
                .map(Map.Entry::getValue);
    }
}
