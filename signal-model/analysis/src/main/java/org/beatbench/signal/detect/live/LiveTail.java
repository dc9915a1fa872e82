package org.beatbench.signal.detect.live;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.Signal;
import org.jspecify.annotations.Nullable;

/** The last minutes of a live run, in fixed memory. Any thread may read it. */
public final class LiveTail implements LiveListener {
    public static final int SECONDS = 240;

    /** One beat of the run. {@code label} is null until its result has come. */
    public record Beat(long sample, @Nullable BeatClass label, float score) {}

    private final double rateHz;
    private final float[] ring;
    private final NavigableMap<Long, Beat> beats = new TreeMap<>();
    private long count;
    private Screening lost = Screening.CLEAR;

    public LiveTail(double rateHz) {
        this.rateHz = rateHz;
        ring = new float[(int) (SECONDS * rateHz)];
    }

    public double rateHz() {
        return rateHz;
    }

    /** Returns how many samples have come so far. */
    public synchronized long count() {
        return count;
    }

    @Override
    public synchronized void samples(float[] millivolts) {
        for (float value : millivolts) {
            ring[(int) (count++ % ring.length)] = value;
        }
        beats.headMap(count - ring.length).clear();
    }

    @Override
    public synchronized void beat(long sample) {
        beats.put(sample, new Beat(sample, null, Float.NaN));
    }

    @Override
    public synchronized void result(LiveResult result) {
        beats.subMap(result.from(), true, result.to(), true)
                .replaceAll((sample, old) -> new Beat(sample, result.label(), result.score()));
    }

    @Override
    public synchronized void lost(Screening more) {
        lost = lost.plus(more).between(count - ring.length, count);
    }

    /** Returns the recent periods in which no beats were sought. */
    public synchronized Screening lost() {
        return lost;
    }

    /** Returns a range of samples in millivolts, with NaN for those that are too old or have not come yet. */
    public synchronized float[] read(long from, long to) {
        float[] samples = Signal.gap(from, to);
        for (long at = Math.max(from, Math.max(0, count - ring.length)); at < Math.min(to, count); at++) {
            samples[(int) (at - from)] = ring[(int) (at % ring.length)];
        }
        return samples;
    }

    public synchronized List<Beat> beats(long from, long to) {
        return List.copyOf(beats.subMap(from, to).values());
    }
}
