package org.beatbench.inference.micro.arithmetic;

import java.util.Arrays;
import org.beatbench.signal.BadInputException;

/** A real factor as {@code mantissa / 2^31 * 2^exponent}. It rounds twice, as the microcontroller does. */
public record Factor(int mantissa, int exponent) {
    public static Factor of(double real) {
        int exponent = Math.getExponent(real) + 1;
        long mantissa = Math.round(Math.scalb(real, 31 - exponent));
        if (mantissa == 1L << 31) {
            mantissa /= 2;
            exponent++;
        }
        if (!(real >= 0) || exponent > 31) {
            throw new BadInputException("its scales are too far apart");
        }
        return exponent < -31 ? new Factor(0, 0) : new Factor((int) mantissa, exponent);
    }

    public int apply(int value) {
        return FixedPoint.down(FixedPoint.times(value << Math.max(0, exponent), mantissa), Math.max(0, -exponent));
    }

    /** Does {@link #apply} to each value, in place. The usual factor, one below 1/2, takes no branch in the loop. */
    public void applyAll(int[] values) {
        if (exponent >= 0) {
            Arrays.setAll(values, i -> apply(values[i]));
            return;
        }
        long times = mantissa;
        int bits = -exponent;
        long half = 1L << (bits - 1);
        for (int i = 0; i < values.length; i++) {
            long product = (values[i] * times + (1L << 30)) >> 31;
            values[i] = (int) ((product + half + (product >> 63)) >> bits);
        }
    }
}
