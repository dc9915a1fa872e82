package org.beatbench.formats.binary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import org.beatbench.signal.BadInputException;

/** A run of numbers that is read by window. */
public interface StoredNumbers {
    long length();

    /** Reads the numbers from {@code from} up to {@code to}, which must exist. */
    double[] read(long from, long to);

    /**
     * Numbers of which the first lies at byte {@code offset}, and each next one {@code stride} bytes on. {@code file}
     * is named in errors.
     */
    record Strided(Path file, Bytes bytes, long offset, long stride, long length, NumberType type, ByteOrder order)
            implements StoredNumbers {
        private static final int MOST_BYTES = 1 << 18;

        /** Returns {@code count} of these numbers: that at {@code first}, and then each {@code every}th. */
        public Strided part(long first, long every, long count) {
            return new Strided(file, bytes, offset + first * stride, every * stride, count, type, order);
        }

        @Override
        public double[] read(long from, long to) {
            double[] values = new double[Math.toIntExact(to - from)];
            int most = (int) Math.max(1, MOST_BYTES / stride);
            try {
                for (int done = 0; done < values.length; done += most) {
                    int count = Math.min(most, values.length - done);
                    ByteBuffer part =
                            bytes.read(offset + (from + done) * stride, (count - 1) * stride + type.bytes(), order);
                    for (int at = 0; at < count; at++) {
                        values[done + at] = type.get(part, (int) (at * stride));
                    }
                }
            } catch (IOException e) {
                throw new BadInputException(file, e);
            }
            return values;
        }
    }

    /** Each {@code stride}th number of a spool. */
    record Spooled(Spool spool, long offset, long stride, long length) implements StoredNumbers {
        @Override
        public double[] read(long from, long to) {
            double[] values = new double[Math.toIntExact(to - from)];
            Arrays.setAll(values, at -> spool.get(offset + (from + at) * stride));
            return values;
        }
    }
}
