#include "fixed.h"

#include <math.h>

#define FRACTION(real) ((int32_t)((real)*2147483648.0 + ((real) < 0 ? -0.5 : 0.5)))
#define ONE_Q2 (1 << 29)

bool factor_of(double real, factor *result) {
    if (!(real >= 0 && real < 2147483647.5)) {
        return false;
    }
    int exponent;
    int64_t mantissa = (int64_t)(frexp(real, &exponent) * 2147483648.0 + 0.5);
    if (mantissa > INT32_MAX) {
        mantissa /= 2;
        exponent++;
    }
    *result = exponent < -31 ? (factor){0, 0} : (factor){(int32_t)mantissa, exponent};
    return true;
}

int fixed_leading_zeros(uint32_t value) {
    int count = 32;
    for (; value != 0; value >>= 1) {
        count--;
    }
    return count;
}

static int32_t up(int32_t value, int bits) {
    int64_t shifted = value * ((int64_t)1 << bits);
    return shifted > INT32_MAX ? INT32_MAX : shifted < INT32_MIN ? INT32_MIN : (int32_t)shifted;
}

/* A series covers the last quarter of the value, and each higher bit multiplies the result by a constant. */
int32_t fixed_exp(int32_t value, int integer_bits) {
    /* e to the power of -1/4, -1/2, -1, ... -16 */
    static const int32_t of_bit[] = {FRACTION(0.7788007830714049),    FRACTION(0.6065306597126334),
                                     FRACTION(0.36787944117144233),   FRACTION(0.1353352832366127),
                                     FRACTION(0.01831563888873418),   FRACTION(0.00033546262790251185),
                                     FRACTION(1.1253517471925912e-07)};
    const int32_t centre = FRACTION(0.8824969025845955); /* e to the power of -1/8 */
    if (value == 0) {
        return INT32_MAX;
    }
    int32_t quarter = 1 << (29 - integer_bits);
    int32_t rest = (value & (quarter - 1)) - quarter;
    int32_t x = up(rest, integer_bits) + (1 << 28);
    int32_t square = fixed_times(x, x);
    int32_t higher = fixed_down(fixed_times(square, square), 2) + fixed_times(square, x);
    int32_t result = centre + fixed_times(centre, x + fixed_down(fixed_times(higher, FRACTION(1.0 / 3)) + square, 1));
    for (int bit = 0; bit < integer_bits + 2; bit++) {
        if ((rest - value) & quarter << bit) {
            result = fixed_times(result, of_bit[bit]);
        }
    }
    return result;
}

/* Returns 2 / (1 + fraction) in Q2, by three steps of Newton's method. */
static int32_t two_over_one_plus(int32_t fraction) {
    int32_t half = fraction / 2 + (1 << 30);
    int32_t guess = FRACTION(12.0 / 17) + fixed_times(half, FRACTION(-8.0 / 17));
    for (int step = 0; step < 3; step++) {
        guess += up(fixed_times(guess, ONE_Q2 - fixed_times(half, guess)), 2);
    }
    return guess;
}

int32_t fixed_one_over_one_plus(int32_t fraction) { return up(two_over_one_plus(fraction), 1); }

int32_t fixed_logistic(int32_t q4) {
    int32_t upper = fixed_one_over_one_plus(fixed_exp(q4 > 0 ? -q4 : q4, 4));
    return q4 == 0 ? 1 << 30 : q4 > 0 ? upper : INT32_MAX - upper;
}

int32_t fixed_tanh(int32_t q4) {
    int32_t upper = up(two_over_one_plus(fixed_exp(q4 > 0 ? -q4 : q4, 5)) - ONE_Q2, 2);
    return q4 == 0 ? 0 : q4 > 0 ? upper : -upper;
}

int32_t fixed_inverse_root(int32_t value) {
    if (value == 1) {
        return 1 << 20;
    }
    int pairs = (fixed_leading_zeros((uint32_t)value) - 1) / 2 - 1;
    int32_t half = value << (2 * pairs - 2);
    int32_t guess = 1 << 28;
    for (int step = 0; step < 5; step++) {
        int32_t cube = up(fixed_times(fixed_times(guess, guess), guess), 6);
        guess = up(fixed_times(3 << 27, guess) - fixed_times(half, cube), 3);
    }
    int32_t root = fixed_times(guess, FRACTION(0.7071067811865476));
    return pairs > 11 ? fixed_times(1 << 20, root << (pairs - 11)) : fixed_times(1 << (9 + pairs), root);
}
