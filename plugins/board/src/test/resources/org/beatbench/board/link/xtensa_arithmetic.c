/*
 * The arithmetic that Debian's Xtensa compiler leaves to the ESP8266's ROM. Floating point is IEEE 754, rounded to the
 * nearest number, with ties to the even one.
 */
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

uint64_t __umulsidi3(uint32_t a, uint32_t b) {
    uint64_t middle = (uint64_t)((a >> 16) * (b & 0xFFFF)) + (a & 0xFFFF) * (b >> 16);
    return ((uint64_t)((a >> 16) * (b >> 16)) << 32) + (middle << 16) + (a & 0xFFFF) * (b & 0xFFFF);
}

uint64_t __muldi3(uint64_t a, uint64_t b) {
    uint32_t cross = (uint32_t)(a >> 32) * (uint32_t)b + (uint32_t)a * (uint32_t)(b >> 32);
    return __umulsidi3((uint32_t)a, (uint32_t)b) + ((uint64_t)cross << 32);
}

static uint64_t quotient(uint64_t a, uint64_t b) {
    uint64_t rest = 0;
    for (int bit = 0; bit < 64; bit++) {
        rest = rest << 1 | a >> 63;
        a = a << 1 | (rest >= b);
        rest -= rest >= b ? b : 0;
    }
    return a;
}

static uint64_t magnitude(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

int64_t __divdi3(int64_t a, int64_t b) {
    uint64_t size = quotient(magnitude(a), magnitude(b));
    return (int64_t)((a < 0) == (b < 0) ? size : -size);
}

int32_t __divsi3(int32_t a, int32_t b) { return (int32_t)__divdi3(a, b); }
uint32_t __udivsi3(uint32_t a, uint32_t b) { return (uint32_t)quotient(a, b); }
uint32_t __umodsi3(uint32_t a, uint32_t b) { return a - b * __udivsi3(a, b); }

/* The number digits * 2^power. An infinity has a huge power and a zero a tiny one, so they need no special case. */
typedef struct {
    bool nan, negative;
    int power;
    uint64_t digits;
} number;

enum { HUGE_POWER = 100000, TINY_POWER = -300000 };

static bool is_infinite(number a) { return a.power > HUGE_POWER / 2; }

/* Shifts right, and keeps in the lowest bit whether anything was lost. */
static uint64_t lowered(uint64_t digits, int bits) {
    return bits > 62 ? digits != 0 : digits >> bits | (digits >> bits << bits != digits);
}

/* Puts the leading digit at bit 61. */
static number aligned(number a) {
    for (; a.digits >> 62 != 0; a.power++) {
        a.digits = lowered(a.digits, 1);
    }
    for (; a.digits != 0 && a.digits >> 61 == 0; a.power--) {
        a.digits <<= 1;
    }
    a.power = a.digits == 0 ? TINY_POWER : a.power;
    return a;
}

static number unpacked(uint64_t bits, int places, int top) {
    uint64_t one = (uint64_t)1 << places, fraction = bits & (one - 1);
    int field = (int)(bits >> places) & top;
    int power = field == top ? HUGE_POWER : field + (field == 0) - top / 2 - places;
    return aligned((number){field == top && fraction != 0, (int)(bits >> places) > top, power,
                            field == 0 ? fraction : one | fraction});
}

static uint64_t packed(number a, int places, int top) {
    a = aligned(a);
    uint64_t sign = (uint64_t)(a.negative ? top + 1 : 0) << places, infinity = (uint64_t)top << places;
    int field = a.power + 61 + top / 2;
    if (a.nan || field >= top) {
        return a.nan ? infinity | (uint64_t)1 << (places - 1) : sign | infinity;
    }
    uint64_t kept = lowered(a.digits, 59 - places + (field < 1 ? 1 - field : 0));
    return sign | (((uint64_t)(field < 1 ? 0 : field - 1) << places) + ((kept + 1 + (kept >> 2 & 1)) >> 2));
}

static number of_double(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return unpacked(bits, 52, 2047);
}

static number of_float(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return unpacked(bits, 23, 255);
}

static double as_double(number a) {
    uint64_t bits = packed(a, 52, 2047);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static float as_float(number a) {
    uint32_t bits = (uint32_t)packed(a, 23, 255);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static number sum(number a, number b, bool subtracting) {
    b.negative ^= subtracting;
    bool swap = b.power > a.power || (b.power == a.power && b.digits > a.digits), alike = a.negative == b.negative;
    number large = swap ? b : a, small = swap ? a : b;
    uint64_t part = lowered(small.digits, large.power - small.power);
    large.digits = alike ? large.digits + part : large.digits - part;
    large.negative &= alike || large.digits != 0;
    large.nan = a.nan || b.nan || (is_infinite(small) && !alike);
    return large;
}

static number product(number a, number b) {
    uint32_t a1 = (uint32_t)(a.digits >> 32), a0 = (uint32_t)a.digits;
    uint32_t b1 = (uint32_t)(b.digits >> 32), b0 = (uint32_t)b.digits;
    uint64_t low = __umulsidi3(a0, b0), middle = __umulsidi3(a1, b0) + __umulsidi3(a0, b1) + (low >> 32);
    uint64_t digits = (__umulsidi3(a1, b1) + (middle >> 32)) | ((uint32_t)middle != 0 || (uint32_t)low != 0);
    return (number){a.nan || b.nan || (digits == 0 && (is_infinite(a) || is_infinite(b))), a.negative != b.negative,
                    a.power + b.power + 64, digits};
}

double __divdf3(double dividend, double divisor) {
    number a = of_double(dividend), b = of_double(divisor);
    number result = {a.nan || b.nan || (a.digits | b.digits) == 0 || (is_infinite(a) && is_infinite(b)),
                     a.negative != b.negative, a.power - b.power - 61, 0};
    for (int bit = 0; bit < 62; bit++) {
        result.digits = result.digits << 1 | (a.digits >= b.digits);
        a.digits = (a.digits >= b.digits ? a.digits - b.digits : a.digits) << 1;
    }
    result.digits |= a.digits != 0;
    return as_double(result);
}

static number of_integer(int64_t value) { return (number){false, value < 0, 0, magnitude(value)}; }

static uint32_t whole(number a) {
    uint32_t size = a.power < -61 ? 0 : a.power > -30 ? UINT32_MAX : (uint32_t)(a.digits >> -a.power);
    return a.negative ? -size : size;
}

double __adddf3(double a, double b) { return as_double(sum(of_double(a), of_double(b), false)); }
double __subdf3(double a, double b) { return as_double(sum(of_double(a), of_double(b), true)); }
double __muldf3(double a, double b) { return as_double(product(of_double(a), of_double(b))); }
float __addsf3(float a, float b) { return as_float(sum(of_float(a), of_float(b), false)); }
float __subsf3(float a, float b) { return as_float(sum(of_float(a), of_float(b), true)); }
float __mulsf3(float a, float b) { return as_float(product(of_float(a), of_float(b))); }
double __extendsfdf2(float a) { return as_double(of_float(a)); }
float __truncdfsf2(double a) { return as_float(of_double(a)); }
double __floatsidf(int32_t a) { return as_double(of_integer(a)); }
double __floatunsidf(uint32_t a) { return as_double(of_integer(a)); }
float __floatsisf(int32_t a) { return as_float(of_integer(a)); }
int32_t __fixdfsi(double a) { return (int32_t)whole(of_double(a)); }
uint32_t __fixunsdfsi(double a) { return whole(of_double(a)); }
