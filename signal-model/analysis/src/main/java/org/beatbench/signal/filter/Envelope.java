package org.beatbench.signal.filter;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.beatbench.signal.Progress;
import org.beatbench.signal.record.Signal;

/** A min/max pyramid over a signal, filled in as it is asked for. No sample is lost at any width. */
public final class Envelope {
    private static final int FAN = 128;
    private static final int CHUNK = FAN * FAN;

    /** The lowest and highest sample of each column; NaN where a column is all gap. */
    public record Columns(float[] low, float[] high) {
        private static Columns empty(int count) {
            return new Columns(Signal.gap(0, count), Signal.gap(0, count));
        }

        private void include(int column, float min, float max) {
            if (min < low[column] || Float.isNaN(low[column])) {
                low[column] = min;
            }
            if (max > high[column] || Float.isNaN(high[column])) {
                high[column] = max;
            }
        }
    }

    private record Chunk(Columns buckets, Columns whole) {}

    private final Signal source;
    private final Map<Long, Chunk> chunks = new ConcurrentHashMap<>();

    public Envelope(Signal source) {
        this.source = source;
    }

    /**
     * Returns {@code count} columns from column {@code first}, where column 0 begins at sample 0. In wide columns a
     * sample may fall up to a quarter of a column early.
     */
    public Columns columns(long first, int count, double samplesPerColumn, Progress progress) {
        Columns columns = Columns.empty(count);
        int unit = samplesPerColumn >= 4 * CHUNK ? CHUNK : samplesPerColumn >= 4 * FAN ? FAN : 1;
        long from = Math.max(0, (long) (first * samplesPerColumn));
        long to = Math.min(source.length(), (long) Math.ceil((first + count) * samplesPerColumn));
        for (long start = from / CHUNK * CHUNK; start < to; start += CHUNK) {
            progress.report((double) Math.max(0, start - from) / (to - from));
            Columns parts = parts(start, unit);
            for (int i = 0; i < parts.low.length; i++) {
                long column = (long) ((start + (long) i * unit) / samplesPerColumn) - first;
                if (column >= 0 && column < count) {
                    columns.include((int) column, parts.low[i], parts.high[i]);
                }
            }
        }
        return columns;
    }

    private Columns parts(long start, int unit) {
        if (unit == 1) {
            float[] samples = source.read(start, start + CHUNK);
            return new Columns(samples, samples);
        }
        Chunk chunk = chunks.computeIfAbsent(start, this::reduce);
        return unit == FAN ? chunk.buckets : chunk.whole;
    }

    private Chunk reduce(long start) {
        float[] samples = source.read(start, start + CHUNK);
        Chunk chunk = new Chunk(Columns.empty(FAN), Columns.empty(1));
        for (int i = 0; i < CHUNK; i++) {
            chunk.buckets.include(i / FAN, samples[i], samples[i]);
        }
        for (int i = 0; i < FAN; i++) {
            chunk.whole.include(0, chunk.buckets.low[i], chunk.buckets.high[i]);
        }
        return chunk;
    }
}
