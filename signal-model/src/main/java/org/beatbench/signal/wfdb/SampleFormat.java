package org.beatbench.signal.wfdb;

import java.util.Arrays;
import java.util.Optional;
import org.beatbench.signal.record.EcgRecord;

/** How a signal file packs samples into bytes, after WFDB's signal(5). The lowest value marks a missing sample. */
enum SampleFormat {
    /** Sixteen bits, low byte first. */
    F16(16) {
        @Override
        void unpack(byte[] bytes, int first, int stride, int[] out, int at, int count) {
            for (int i = 0, sample = first; i < count; i++, sample += stride) {
                int value = (bytes[2 * sample] & 0xFF) | bytes[2 * sample + 1] << 8;
                out[at + i] = value == -32_768 ? EcgRecord.GAP : value;
            }
        }

        @Override
        void pack(byte[] bytes, int sample, int value) {
            bytes[2 * sample] = (byte) value;
            bytes[2 * sample + 1] = (byte) (value >> 8);
        }
    },
    /** Two twelve-bit samples in three bytes; the middle byte holds the high four bits of both. */
    F212(12) {
        @Override
        void unpack(byte[] bytes, int first, int stride, int[] out, int at, int count) {
            for (int i = 0, sample = first; i < count; i++, sample += stride) {
                int pair = (sample >> 1) * 3;
                int second = sample & 1;
                int high = (bytes[pair + 1] << (28 - 4 * second)) >> 28;
                int value = high << 8 | (bytes[pair + 2 * second] & 0xFF);
                out[at + i] = value == -2048 ? EcgRecord.GAP : value;
            }
        }

        @Override
        void pack(byte[] bytes, int sample, int value) {
            int pair = (sample >> 1) * 3;
            int second = sample & 1;
            bytes[pair + 2 * second] = (byte) value;
            bytes[pair + 1] |= (byte) (((value >> 8) & 0xF) << (4 * second));
        }
    };

    private final int bits;

    SampleFormat(int bits) {
        this.bits = bits;
    }

    static Optional<SampleFormat> named(String format) {
        return Arrays.stream(values())
                .filter(known -> known.name().equals("F" + format))
                .findFirst();
    }

    /** Decodes {@code count} samples, every {@code stride}th from {@code first}, of bytes that begin on an even sample. */
    abstract void unpack(byte[] bytes, int first, int stride, int[] out, int at, int count);

    abstract void pack(byte[] bytes, int sample, int value);

    int bits() {
        return bits;
    }

    int missingValue() {
        return -(1 << (bits - 1));
    }

    long bytesFor(long samples) {
        return (samples * bits + 7) / 8;
    }

    long samplesIn(long bytes) {
        return bytes * 8 / bits;
    }
}
