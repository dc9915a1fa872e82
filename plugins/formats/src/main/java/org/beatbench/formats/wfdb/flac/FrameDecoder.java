package org.beatbench.formats.wfdb.flac;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/** Decodes one frame of a stream with these properties. */
record FrameDecoder(int channels, int bits, int usualBlock) {
    private static final int[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};
    private static final int LEFT_SIDE = 8;
    private static final int SIDE_RIGHT = 9;
    private static final int MID_SIDE = 10;

    /** The samples from {@code first} on, by channel, and where the frame's bytes begin and end. */
    record Block(long first, int[][] samples, long offset, long endOffset) {
        long end() {
            return first + samples[0].length;
        }
    }

    /** Decodes the frame at a byte offset; empty unless a whole frame with the right checksums begins there. */
    Optional<Block> decode(BitInput in, long offset) throws IOException {
        in.seek(offset);
        if (in.unsigned(15) != 0x7FFC) {
            return Optional.empty();
        }
        boolean countsSamples = in.unsigned(1) == 1;
        int sizeCode = in.unsigned(4);
        int rateCode = in.unsigned(4);
        int layout = in.unsigned(4);
        in.unsigned(4);
        long number = codedNumber(in);
        int size = switch (sizeCode) {
            case 0, 1 -> 192;
            case 2, 3, 4, 5 -> 144 << sizeCode;
            case 6, 7 -> in.unsigned(8 * (sizeCode - 5)) + 1;
            default -> 1 << sizeCode;
        };
        in.unsigned(rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0);
        if (!in.checks(8) || layout > MID_SIDE || (layout < LEFT_SIDE ? layout + 1 : 2) != channels) {
            return Optional.empty();
        }
        int[][] samples = new int[channels][size];
        for (int channel = 0; channel < channels; channel++) {
            boolean side = layout >= LEFT_SIDE && channel == (layout == SIDE_RIGHT ? 0 : 1);
            if (!subframe(in, side ? bits + 1 : bits, samples[channel])) {
                return Optional.empty();
            }
        }
        for (int i = 0; layout >= LEFT_SIDE && i < size; i++) {
            int one = samples[0][i];
            int other = samples[1][i];
            samples[0][i] = layout == LEFT_SIDE ? one : layout == SIDE_RIGHT ? one + other : one + ((other + 1) >> 1);
            samples[1][i] = layout == SIDE_RIGHT ? other : samples[0][i] - other;
        }
        return in.checks(16)
                ? Optional.of(new Block(countsSamples ? number : number * usualBlock, samples, offset, in.position()))
                : Optional.empty();
    }

    /** Reads the frame's or its first sample's number, which is coded in the manner of UTF-8. */
    private static long codedNumber(BitInput in) throws IOException {
        int lead = in.unsigned(8);
        int ones = Integer.numberOfLeadingZeros(~(lead << 24));
        long number = lead & 0x7F >> ones;
        for (int i = 1; i < Math.min(7, ones); i++) {
            number = number << 6 | (in.unsigned(8) & 0x3F);
        }
        return number;
    }

    private static boolean subframe(BitInput in, int storedBits, int[] out) throws IOException {
        int type = in.unsigned(7);
        int wasted = in.unsigned(1) == 1 ? in.unary() + 1 : 0;
        int width = storedBits - wasted;
        boolean fixed = type >= 8 && type <= 12;
        int plain = type == 0
                ? 1
                : type == 1 ? out.length : fixed ? type - 8 : type >= 32 && type < 64 ? type - 31 : Integer.MAX_VALUE;
        if (width < 1 || plain > out.length) {
            return false;
        }
        for (int i = 0; i < plain; i++) {
            out[i] = in.signed(width);
        }
        if (type == 0) {
            Arrays.fill(out, out[0]);
        } else if (type > 1) {
            int precision = fixed ? 0 : in.unsigned(4) + 1;
            int shift = fixed ? 0 : in.signed(5);
            int[] weights = fixed ? FIXED[plain] : new int[plain];
            for (int i = 0; !fixed && i < plain; i++) {
                weights[i] = in.signed(precision);
            }
            if (!residuals(in, plain, out)) {
                return false;
            }
            predict(weights, shift, out);
        }
        for (int i = 0; wasted > 0 && i < out.length; i++) {
            out[i] <<= wasted;
        }
        return true;
    }

    private static boolean residuals(BitInput in, int from, int[] out) throws IOException {
        int parameterBits = 4 + in.unsigned(2);
        int order = in.unsigned(4);
        int each = out.length >> order;
        if (parameterBits > 5 || each << order != out.length || each < from) {
            return false;
        }
        for (int at = from, end = each; end <= out.length; end += each) {
            int parameter = in.unsigned(parameterBits);
            int plainBits = parameter == (1 << parameterBits) - 1 ? in.unsigned(5) : -1;
            for (; at < end; at++) {
                if (plainBits >= 0) {
                    out[at] = in.signed(plainBits);
                } else {
                    int folded = in.unary() << parameter | in.unsigned(parameter);
                    out[at] = folded >>> 1 ^ -(folded & 1);
                }
            }
        }
        return true;
    }

    private static void predict(int[] weights, int shift, int[] out) {
        for (int at = weights.length; at < out.length; at++) {
            long sum = 0;
            for (int back = 0; back < weights.length; back++) {
                sum += (long) weights[back] * out[at - 1 - back];
            }
            out[at] += (int) (sum >> shift);
        }
    }
}
