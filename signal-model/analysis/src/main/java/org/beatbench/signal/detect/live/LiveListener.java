package org.beatbench.signal.detect.live;

import java.util.List;
import org.beatbench.signal.detect.quality.Screening;

/** Receives the events of a live run, on one thread and in order. */
public interface LiveListener {
    /** Receives the next samples, in millivolts; NaN is a gap. */
    default void samples(float[] millivolts) {}

    /** Receives a new beat's position, in samples since the run began. Its label follows in {@link #result}. */
    default void beat(long sample) {}

    /** Receives the label of one or more beats. */
    default void result(LiveResult result) {}

    /**
     * Receives a further period in which the screening sought no beats. It lies after the last beat, and may continue
     * an earlier period.
     */
    default void lost(Screening more) {}

    static LiveListener all(List<LiveListener> listeners) {
        return new LiveListener() {
            @Override
            public void samples(float[] millivolts) {
                listeners.forEach(listener -> listener.samples(millivolts));
            }

            @Override
            public void beat(long sample) {
                listeners.forEach(listener -> listener.beat(sample));
            }

            @Override
            public void result(LiveResult result) {
                listeners.forEach(listener -> listener.result(result));
            }

            @Override
            public void lost(Screening more) {
                listeners.forEach(listener -> listener.lost(more));
            }
        };
    }
}
