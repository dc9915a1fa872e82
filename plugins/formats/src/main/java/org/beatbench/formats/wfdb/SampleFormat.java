package org.beatbench.formats.wfdb;

import java.util.Arrays;
import java.util.Optional;
import org.beatbench.signal.record.EcgRecord;

/**
 * How a signal file packs samples into bytes, after WFDB's signal(5). Except in format 8, the lowest value marks a
 * missing sample.
 */
enum SampleFormat {
    /** Each byte is the difference from the signal's sample before. */
    F8(8, 1, 1),
    F16(16, 1, 2),
    F24(24, 1, 3),
    F32(32, 1, 4),
    /** As format 16, but with the high byte first. */
    F61(16, 1, 2),
    /** Eight bits, stored with 128 added. */
    F80(8, 1, 1),
    /** Sixteen bits, stored with 32,768 added. */
    F160(16, 1, 2),
    /** The middle byte holds the high four bits of both samples. */
    F212(12, 2, 3),
    /** Two words with a sample in bits 1 to 10 of each, and the third in their high five bits. */
    F310(10, 3, 4),
    /** Three samples in the low 30 bits. */
    F311(10, 3, 4);

    private final int bits;
    private final int groupSamples;
    private final int groupBytes;

    SampleFormat(int bits, int groupSamples, int groupBytes) {
        this.bits = bits;
        this.groupSamples = groupSamples;
        this.groupBytes = groupBytes;
    }

    static Optional<SampleFormat> numbered(int format) {
        return Arrays.stream(values())
                .filter(known -> known.name().equals("F" + format))
                .findFirst();
    }

    /**
     * Decodes every {@code stride}th sample from {@code first}, of bytes that are whole groups. The common layouts have
     * loops of their own.
     */
    void unpack(byte[] bytes, int first, int stride, int[] out, int at, int count) {
        int missing = this == F8 ? EcgRecord.GAP : missingValue();
        if (this == F16) {
            for (int i = 0, from = 2 * first; i < count; i++, from += 2 * stride) {
                int value = (bytes[from] & 0xFF) | bytes[from + 1] << 8;
                out[at + i] = value == missing ? EcgRecord.GAP : value;
            }
        } else if (this == F212 && stride == 2) {
            unpackOneOfTwo(bytes, first, out, at, count);
        } else if (this == F212) {
            for (int i = 0, sample = first; i < count; i++, sample += stride) {
                int pair = (sample >> 1) * 3;
                int second = sample & 1;
                int value = (bytes[pair + 1] << (28 - 4 * second)) >> 28 << 8 | (bytes[pair + 2 * second] & 0xFF);
                out[at + i] = value == missing ? EcgRecord.GAP : value;
            }
        } else {
            for (int i = 0, sample = first; i < count; i++, sample += stride) {
                int value = field(bytes, sample / groupSamples * groupBytes, sample % groupSamples)
                        << (32 - bits)
                        >> (32 - bits);
                out[at + i] = value == missing ? EcgRecord.GAP : value;
            }
        }
    }

    /** Decodes one signal of a format 212 file with two signals, the layout of most databases. */
    private static void unpackOneOfTwo(byte[] bytes, int first, int[] out, int at, int count) {
        int shift = (first & 1) == 0 ? 28 : 24;
        for (int i = at, end = at + count, pair = (first >> 1) * 3, low = 2 * (first & 1); i < end; i++, pair += 3) {
            int value = bytes[pair + 1] << shift >> 28 << 8 | (bytes[pair + low] & 0xFF);
            out[i] = value == -2048 ? EcgRecord.GAP : value;
        }
    }

    /** Returns a number whose low bits are sample {@code index} of the group at byte {@code from}. */
    private int field(byte[] bytes, int from, int index) {
        int group = 0;
        for (int i = 0; i < groupBytes; i++) {
            group |= (bytes[from + i] & 0xFF) << (8 * i);
        }
        return switch (this) {
            case F61 -> Integer.reverseBytes(group) >> 16;
            case F80, F160 -> group + missingValue();
            case F310 -> index < 2 ? group >> (1 + 16 * index) : (group >> 11 & 31) | group >>> 27 << 5;
            case F311 -> group >> (10 * index);
            default -> group;
        };
    }

    /** Stores one sample in format 212, 16, 24 or 32. The bytes must start as zeros. */
    void pack(byte[] bytes, int sample, int value) {
        if (this == F212) {
            int pair = (sample >> 1) * 3;
            int second = sample & 1;
            bytes[pair + 2 * second] = (byte) value;
            bytes[pair + 1] |= (byte) (((value >> 8) & 0xF) << (4 * second));
        } else {
            for (int i = 0; i < groupBytes; i++) {
                bytes[sample * groupBytes + i] = (byte) (value >> (8 * i));
            }
        }
    }

    int bits() {
        return bits;
    }

    int missingValue() {
        return -1 << (bits - 1);
    }

    /** The first sample of the group that holds this one. */
    long groupStart(long sample) {
        return sample - sample % groupSamples;
    }

    /** Returns the bytes that this many samples take, rounded up to whole groups. */
    long bytesFor(long samples) {
        return (samples + groupSamples - 1) / groupSamples * groupBytes;
    }

    long samplesIn(long bytes) {
        long rest = bytes % groupBytes;
        return bytes / groupBytes * groupSamples + (this == F310 ? rest / 2 : rest * 8 / bits);
    }
}
