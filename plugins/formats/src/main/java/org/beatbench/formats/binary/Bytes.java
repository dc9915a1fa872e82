package org.beatbench.formats.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.beatbench.signal.files.OffHeap;

/** Bytes that are read by window, from any thread. */
public abstract class Bytes {
    /** The most bytes that the packed parts of one file may unpack to. */
    public static final long MOST_UNPACKED = 16L << 30;

    private static final int CHUNK = 1 << 22;

    public abstract long size();

    /** Fills the array from this place on. */
    abstract void fill(long from, byte[] into) throws IOException;

    /**
     * Reads a range. If the bytes are not all there, it throws an {@link EOFException} before it allocates anything.
     */
    public final ByteBuffer read(long from, long count, ByteOrder order) throws IOException {
        if (from < 0 || count < 0 || count > size() - from || count > Integer.MAX_VALUE - 8) {
            throw new EOFException("is cut short or damaged");
        }
        byte[] bytes = new byte[(int) count];
        fill(from, bytes);
        return ByteBuffer.wrap(bytes).order(order);
    }

    /** Reads text of one byte a letter, up to the first zero, without spaces at the ends. */
    public final String text(long from, int count) throws IOException {
        String all = StandardCharsets.ISO_8859_1
                .decode(read(from, count, ByteOrder.LITTLE_ENDIAN))
                .toString();
        return (all.indexOf(0) < 0 ? all : all.substring(0, all.indexOf(0))).strip();
    }

    /** Returns a file's bytes. The file is opened for each read, so nothing needs to be closed. */
    public static Bytes of(Path file) throws IOException {
        long size = Files.size(file);
        return new Bytes() {
            @Override
            public long size() {
                return size;
            }

            @Override
            void fill(long from, byte[] into) throws IOException {
                try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                    in.seek(from);
                    in.readFully(into);
                } catch (EOFException e) {
                    throw new IOException("has become shorter since it was opened", e);
                }
            }
        };
    }

    /** Copies all of a stream, and fails past {@code most} bytes. A long stream goes into temporary files. */
    public static Bytes copied(InputStream in, long most) throws IOException {
        List<ByteBuffer> chunks = new ArrayList<>();
        long total = 0;
        for (byte[] part = in.readNBytes(CHUNK); part.length > 0; part = in.readNBytes(CHUNK)) {
            total += part.length;
            if (total > most) {
                throw overTheLimit();
            }
            chunks.add(total < 1 << 16 ? ByteBuffer.wrap(part) : OffHeap.copyOf(ByteBuffer.wrap(part)));
        }
        long size = total;
        return new Bytes() {
            @Override
            public long size() {
                return size;
            }

            @Override
            void fill(long from, byte[] bytes) {
                ByteBuffer into = ByteBuffer.wrap(bytes);
                while (into.hasRemaining()) {
                    long at = from + into.position();
                    int offset = (int) (at % CHUNK);
                    into.put(chunks.get((int) (at / CHUNK)).slice(offset, Math.min(into.remaining(), CHUNK - offset)));
                }
            }
        };
    }

    public static IOException overTheLimit() {
        return new IOException("unpacks to more than the limit of 16 gigabytes");
    }

    /** Inflates {@code count} bytes from this place. {@code bare} data has no zlib header. */
    public final Bytes inflated(long from, long count, boolean bare) throws IOException {
        Inflater inflater = new Inflater(bare);
        try {
            return copied(new InflaterInputStream(stream(from, count), inflater, 1 << 16), MOST_UNPACKED);
        } catch (ZipException | EOFException e) {
            throw new IOException("its packed data is cut short or damaged", e);
        } finally {
            inflater.end();
        }
    }

    /** Streams {@code count} bytes from this place on, or as many as there are. */
    private InputStream stream(long from, long count) {
        long end = Math.min(size(), from + count);
        return new InputStream() {
            private long at = from;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int wanted) throws IOException {
                int taken = (int) Math.min(wanted, end - at);
                if (taken <= 0) {
                    return wanted == 0 ? 0 : -1;
                }
                Bytes.this.read(at, taken, ByteOrder.LITTLE_ENDIAN).get(into, offset, taken);
                at += taken;
                return taken;
            }
        };
    }
}
