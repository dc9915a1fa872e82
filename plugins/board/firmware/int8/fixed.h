/* TensorFlow Lite Micro's fixed-point arithmetic. Every rounding is part of the result. Qn has n integer bits. */
#ifndef BEATBENCH_FIXED_H
#define BEATBENCH_FIXED_H

#include <stdbool.h>
#include <stdint.h>

/* A real factor, stored as mantissa / 2^31 * 2^exponent. */
typedef struct {
    int32_t mantissa, exponent;
} factor;

/* Converts a real number to a factor. Returns false if it is negative, too large or NaN. */
bool factor_of(double real, factor *result);

static inline int32_t limit(int32_t value, int32_t low, int32_t high) {
    return value < low ? low : value > high ? high : value;
}

/* Returns the product of two fractions, which must not both be -1. */
static inline int32_t fixed_times(int32_t a, int32_t b) { return (int32_t)(((int64_t)a * b + (1 << 30)) >> 31); }

/* Divides by a power of two, with ties away from zero. */
static inline int32_t fixed_down(int32_t value, int bits) {
    return bits == 0 ? value : (int32_t)((value + ((int64_t)1 << (bits - 1)) - (value < 0)) >> bits);
}

static inline int32_t factor_apply(factor by, int32_t value) {
#ifdef FAULT_ROUNDING /* Only an emulated board that is to show a failure is built so. */
    if (by.exponent <= 0) {
        return (int32_t)(((int64_t)value * by.mantissa + ((int64_t)1 << (30 - by.exponent))) >> (31 - by.exponent));
    }
#endif
    return by.exponent > 0 ? fixed_times((int32_t)((uint32_t)value << by.exponent), by.mantissa)
                           : fixed_down(fixed_times(value, by.mantissa), -by.exponent);
}

/* Counts the leading zero bits of a number above zero. */
int fixed_leading_zeros(uint32_t value);

/* Returns e to the power of a number that is at most 0 and has 4 or 5 integer bits. */
int32_t fixed_exp(int32_t value, int integer_bits);
int32_t fixed_one_over_one_plus(int32_t fraction);
int32_t fixed_logistic(int32_t q4);
int32_t fixed_tanh(int32_t q4);

/* Returns 2^20 divided by the square root of a number from 1 to 255. */
int32_t fixed_inverse_root(int32_t value);

#endif
