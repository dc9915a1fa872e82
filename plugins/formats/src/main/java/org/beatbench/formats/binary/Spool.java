package org.beatbench.formats.binary;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.beatbench.signal.files.OffHeap;

/** A list of numbers that may outgrow the heap: past 32 MB it goes on in a temporary file that has no name. */
public final class Spool {
    private static final int CHUNK_BITS = 19;
    private static final int CHUNK = 1 << CHUNK_BITS;
    private static final int CHUNKS_ON_HEAP = 8;

    private final List<DoubleBuffer> chunks = new ArrayList<>();
    private double[] open = new double[1024];
    private int count;

    public void add(double value) {
        if (count == CHUNK) {
            chunks.add(chunks.size() < CHUNKS_ON_HEAP ? DoubleBuffer.wrap(open.clone()) : mapped(open));
            count = 0;
        } else if (count == open.length) {
            open = Arrays.copyOf(open, 2 * count);
        }
        open[count++] = value;
    }

    private static DoubleBuffer mapped(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return OffHeap.copyOf(bytes).asDoubleBuffer();
    }

    public long size() {
        return (long) chunks.size() * CHUNK + count;
    }

    public double get(long index) {
        int chunk = (int) (index >> CHUNK_BITS);
        int at = (int) index & (CHUNK - 1);
        return chunk == chunks.size() ? open[at] : chunks.get(chunk).get(at);
    }
}
