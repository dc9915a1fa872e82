package org.beatbench.inference.micro.arithmetic;

/**
 * The fixed-point functions that TensorFlow Lite Micro takes from gemmlowp. Every rounding is part of the result, so
 * none may be improved. Qn means n integer bits in an int; a plain fraction is Q0.
 */
public final class FixedPoint {
    private static final int ONE = Integer.MAX_VALUE;
    private static final int ONE_Q2 = 1 << 29;

    private FixedPoint() {}

    static int fraction(double value) {
        return (int) Math.round(Math.scalb(value, 31));
    }

    static int times(int a, int b) {
        return (int) Math.min(ONE, ((long) a * b + (1L << 30)) >> 31);
    }

    /** Divides by a power of two, with ties away from zero. */
    public static int down(int value, int bits) {
        return bits == 0 ? value : (int) ((value + (1L << (bits - 1)) + (value >> 31)) >> bits);
    }

    public static int int16(int value) {
        return Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
    }

    private static int up(int value, int bits) {
        return (int) Math.max(Integer.MIN_VALUE, Math.min(ONE, (long) value << bits));
    }

    /**
     * Returns e to the power of a value that is at most 0 and has {@code integerBits} integer bits. A series covers the
     * last quarter of the value, and each higher bit multiplies the result by a constant.
     */
    public static int exp(int value, int integerBits) {
        if (value == 0) {
            return ONE;
        }
        int quarter = 1 << (29 - integerBits);
        int rest = (value & (quarter - 1)) - quarter;
        int x = up(rest, integerBits) + (1 << 28);
        int square = times(x, x);
        int series = down(times(down(times(square, square), 2) + times(square, x), fraction(1.0 / 3)) + square, 1);
        int centre = fraction(StrictMath.exp(-0.125));
        int result = centre + times(centre, x + series);
        for (int bit = 0; bit < integerBits + 2; bit++) {
            if (((rest - value) & (quarter << bit)) != 0) {
                result = times(result, fraction(StrictMath.exp(-0.25 * (1 << bit))));
            }
        }
        return result;
    }

    /** Returns 2 / (1 + x) in Q2, by three steps of Newton's method. */
    private static int twoOverOnePlus(int x) {
        int half = (int) ((x + (1L << 31)) / 2);
        int guess = fraction(12.0 / 17) + times(half, fraction(-8.0 / 17));
        for (int step = 0; step < 3; step++) {
            guess += up(times(guess, ONE_Q2 - times(half, guess)), 2);
        }
        return guess;
    }

    public static int oneOverOnePlus(int x) {
        return up(twoOverOnePlus(x), 1);
    }

    /** Returns the logistic function of a Q4 number, as a fraction. */
    public static int logistic(int value) {
        int upper = oneOverOnePlus(exp(-Math.abs(value), 4));
        return value == 0 ? 1 << 30 : value > 0 ? upper : ONE - upper;
    }

    /** Returns the hyperbolic tangent of a Q4 number, as a fraction. */
    public static int tanh(int value) {
        return Integer.signum(value) * up(twoOverOnePlus(exp(-Math.abs(value), 5)) - ONE_Q2, 2);
    }

    /** Returns 2^20 divided by the square root of a number from 1 to 255. */
    public static int inverseRoot(int value) {
        if (value == 1) {
            return 1 << 20;
        }
        int pairs = (Integer.numberOfLeadingZeros(value) - 1) / 2 - 1;
        int half = value << (2 * pairs - 2);
        int guess = 1 << 28;
        for (int step = 0; step < 5; step++) {
            guess = up(times(3 << 27, guess) - times(half, up(times(times(guess, guess), guess), 6)), 3);
        }
        int root = times(guess, fraction(Math.sqrt(0.5)));
        return times(1 << (9 + Math.min(11, pairs)), root << Math.max(0, pairs - 11));
    }
}
