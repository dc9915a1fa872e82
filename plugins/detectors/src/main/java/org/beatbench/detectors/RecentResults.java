package org.beatbench.detectors;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Keeps the results of a function for the last few indices that it was asked for. Threads may share it. */
public final class RecentResults<T> {
    private final int capacity;
    private final IntFunction<T> function;
    private final Map<Integer, T> kept = new LinkedHashMap<>();

    public RecentResults(int capacity, IntFunction<T> function) {
        this.capacity = capacity;
        this.function = function;
    }

    public synchronized T get(int index) {
        T value = kept.remove(index);
        if (value == null) {
            value = function.apply(index);
        }
        kept.put(index, value);
        if (kept.size() > capacity) {
            kept.remove(kept.keySet().iterator().next());
        }
        return value;
    }
}
