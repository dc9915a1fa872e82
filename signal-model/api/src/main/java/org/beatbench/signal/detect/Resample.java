package org.beatbench.signal.detect;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Records drawn from a set, each any number of times. What is counted in one of them is kept, so that the figures of
 * thousands of draws cost little more than those of one.
 */
public final class Resample extends AbstractList<Findings> {
    private final List<Findings> drawn;
    private final Map<Class<?>, Map<Findings, Object>> counted;

    public Resample() {
        this(List.of(), new HashMap<>());
    }

    private Resample(List<Findings> drawn, Map<Class<?>, Map<Findings, Object>> counted) {
        this.drawn = drawn;
        this.counted = counted;
    }

    /** Returns another draw, which shares this one's counts. */
    public Resample of(List<Findings> records) {
        return new Resample(records, counted);
    }

    /** Counts something in each of any records. Each {@code kind} must always be counted in the same way. */
    public static <T> Stream<T> each(List<Findings> records, Class<T> kind, Function<Findings, T> count) {
        if (!(records instanceof Resample draw)) {
            return records.stream().map(count);
        }
        Map<Findings, Object> known = draw.counted.computeIfAbsent(kind, any -> new IdentityHashMap<>());
        return records.stream().map(findings -> kind.cast(known.computeIfAbsent(findings, count)));
    }

    @Override
    public Findings get(int index) {
        return drawn.get(index);
    }

    @Override
    public int size() {
        return drawn.size();
    }
}
