package org.beatbench.signal.detect.live;

import java.util.List;
import org.beatbench.signal.detect.quality.Screening;

/** Is told of a live run, on one thread and in order. */
public interface LiveListener {
    /** The next samples, in millivolts; NaN is a gap. */
    default void samples(float[] millivolts) {}

    default void beat(long sample) {}

    default void result(LiveResult result) {}

    /** Further time in which a screening sought no beats. It follows the last beat, and may go on from earlier such time. */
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
