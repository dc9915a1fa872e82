package org.beatbench.signal.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A list of numbers that may outgrow the heap: past 32 MB it goes on in a temporary file that has no name. */
final class Spool {
    private static final int CHUNK = 1 << 19;
    private static final int CHUNKS_ON_HEAP = 8;

    private final List<DoubleBuffer> chunks = new ArrayList<>();
    private double[] open = new double[1024];
    private int count;

    void add(double value) throws IOException {
        if (count == CHUNK) {
            chunks.add(chunks.size() < CHUNKS_ON_HEAP ? DoubleBuffer.wrap(open.clone()) : mapped(open));
            count = 0;
        } else if (count == open.length) {
            open = Arrays.copyOf(open, 2 * count);
        }
        open[count++] = value;
    }

    private static DoubleBuffer mapped(double[] values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        try (FileChannel file = FileChannel.open(
                Files.createTempFile("beatbench", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            return file.map(FileChannel.MapMode.READ_ONLY, 0, bytes.capacity()).asDoubleBuffer();
        }
    }

    long size() {
        return (long) chunks.size() * CHUNK + count;
    }

    double get(long index) {
        return index / CHUNK == chunks.size()
                ? open[(int) (index % CHUNK)]
                : chunks.get((int) (index / CHUNK)).get((int) (index % CHUNK));
    }
}
