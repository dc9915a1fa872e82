package org.beatbench.formats.wfdb.flac;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Reads a file's bits, highest first, and keeps FLAC's two checksums of the bytes that it has taken. */
final class BitInput implements AutoCloseable {
    private static final int[] CRC8 = table(0x07, 8);
    private static final int[] CRC16 = table(0x8005, 16);

    private final RandomAccessFile file;
    private final byte[] buffer = new byte[1 << 15];
    private long bufferStart;
    private int filled;
    private int next;
    private long bits;
    private int bitCount;
    private int crc8;
    private int crc16;

    BitInput(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "r");
    }

    private static int[] table(int polynomial, int width) {
        return IntStream.range(0, 256)
                .map(value -> {
                    int crc = value << (width - 8);
                    for (int bit = 0; bit < 8; bit++) {
                        crc = (crc << 1 ^ ((crc >> (width - 1) & 1) == 1 ? polynomial : 0)) & ((1 << width) - 1);
                    }
                    return crc;
                })
                .toArray();
    }

    /** Moves to a byte of the file, and starts the checksums anew. */
    void seek(long position) {
        if (position < bufferStart || position > bufferStart + filled) {
            bufferStart = position;
            filled = 0;
        }
        next = (int) (position - bufferStart);
        bitCount = crc8 = crc16 = 0;
    }

    long position() {
        return bufferStart + next;
    }

    private void takeByte() throws IOException {
        if (next == filled) {
            bufferStart += filled;
            file.seek(bufferStart);
            next = 0;
            filled = Math.max(0, file.read(buffer));
            if (filled == 0) {
                throw new EOFException();
            }
        }
        int value = buffer[next++] & 0xFF;
        crc8 = CRC8[crc8 ^ value];
        crc16 = (crc16 << 8 ^ CRC16[crc16 >> 8 ^ value]) & 0xFFFF;
        bits = bits << 8 | value;
        bitCount += 8;
    }

    /** Reads an unsigned number of {@code count} bits, at most 32. */
    int unsigned(int count) throws IOException {
        while (bitCount < count) {
            takeByte();
        }
        bitCount -= count;
        return (int) (bits >>> bitCount & ((1L << count) - 1));
    }

    int signed(int count) throws IOException {
        return unsigned(count) << (32 - count) >> (32 - count);
    }

    /** Counts the 0 bits before the next 1 bit, and reads past that. */
    int unary() throws IOException {
        int zeros = 0;
        while (unsigned(1) == 0) {
            zeros++;
        }
        return zeros;
    }

    /**
     * Reads a checksum of 8 or 16 bits from the next whole byte, and returns whether all since the last seek agrees
     * with it.
     */
    boolean checks(int width) throws IOException {
        bitCount = 0;
        unsigned(width);
        return (width == 8 ? crc8 : crc16) == 0;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
