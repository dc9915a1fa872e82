/* Functions of one int8 value. Each is worked out once for all 256, and looked up from then on. */
#include <math.h>

#include "kernels.h"

/* A value that lies past the end of any output's range, and so is clamped. */
#define SATURATED 256

static void run_table(const layer *self, int32_t from, int32_t to) {
    const int8_t *table = self->own;
    for (int32_t i = from; i < to; i++) {
        self->out->writable[i] = table[(uint8_t)self->in->values[i]];
    }
}

/* Maps a value less its zero point to another. */
typedef int32_t (*mapping)(const factor *by, int32_t centred);

static bool fill_table(layer *self, const factor *by, mapping function) {
    int8_t *table = self->own = arena_take(256);
    NEED(table && self->in->size == self->out->size);
    for (int32_t value = INT8_MIN; value <= INT8_MAX; value++) {
        table[(uint8_t)value] =
            (int8_t)(limit(function(by, value - self->in->zero), self->low, self->high) + self->out->zero);
    }
    self->run = run_table;
    return true;
}

/* Fills the table for a function that needs a single factor. */
static bool prepare_table(layer *self, double real, mapping function) {
    factor by;
    return factor_of(real, &by) && fill_table(self, &by, function);
}

/* Applies a function that takes a Q4 number; an input too large for Q4 saturates. */
static int32_t squash(factor to_q4, int32_t centred, int32_t (*function)(int32_t q4), int bits) {
    int32_t radius = (15 << 27) >> limit(to_q4.exponent, 0, 31);
    return centred <= -radius  ? -SATURATED
           : centred >= radius ? SATURATED
                               : fixed_down(function(factor_apply(to_q4, centred)), bits);
}

static int32_t logistic(const factor *to_q4, int32_t centred) { return squash(*to_q4, centred, fixed_logistic, 23); }

static int32_t hyperbolic(const factor *to_q4, int32_t centred) { return squash(*to_q4, centred, fixed_tanh, 24); }

static int32_t inverse_root(const factor *by, int32_t centred) {
    factor lowered = {by->mantissa, by->exponent - 20};
    return centred <= 0 ? SATURATED : factor_apply(lowered, fixed_inverse_root(centred));
}

static int32_t rescale(const factor *by, int32_t centred) { return factor_apply(*by, centred); }

bool prepare_logistic(layer *self) {
    return self->out->zero == INT8_MIN && prepare_table(self, (double)self->in->scale * (1 << 27), logistic);
}

bool prepare_tanh(layer *self) {
    return self->out->zero == 0 && prepare_table(self, (double)self->in->scale * (1 << 27), hyperbolic);
}

bool prepare_inverse_root(layer *self) {
    float product = sqrtf(self->in->scale) * self->out->scale;
    return product > 0 && prepare_table(self, 1.0 / product, inverse_root);
}

bool prepare_relu(layer *self) {
    float ratio = self->in->scale / self->out->scale;
    return layer_activate(self, ACTIVATION_RELU) && prepare_table(self, ratio, rescale);
}

/* As TensorFlow Lite Micro does, RELU6 clamps the input's steps and ignores the output's scale. */
bool prepare_relu_six(layer *self) {
    NEED(prepare_table(self, 1, rescale));
    int32_t six = limit(self->in->zero + layer_steps_to(6, self->in), INT8_MIN, INT8_MAX);
    for (int32_t value = INT8_MIN; value <= INT8_MAX; value++) {
        ((int8_t *)self->own)[(uint8_t)value] = (int8_t)limit(value, self->in->zero, six);
    }
    return true;
}

static int32_t leak(const factor *by, int32_t centred) { return factor_apply(by[centred < 0], centred); }

static int32_t leak_upwards(const factor *by, int32_t centred) {
    return centred < 0 ? -leak(by, centred) : leak(by, centred);
}

bool prepare_leaky_relu(layer *self) {
    float slope = flat_float(self->options, 0);
    float above = self->in->scale / self->out->scale, below = fabsf(self->in->scale * slope / self->out->scale);
    factor by[2];
    return factor_of(above, &by[0]) && factor_of(below, &by[1]) &&
           fill_table(self, by, slope < 0 ? leak_upwards : leak);
}

static int32_t as_short(int32_t value) { return limit(value, INT16_MIN, INT16_MAX); }

/* Multiplies a value by a factor's mantissa, which is first rounded to 16 bits. */
static int32_t times_short(int32_t value, factor by) {
    return (value * as_short((int32_t)(((int64_t)by.mantissa + 32768) >> 16)) + 16384) >> 15;
}

/*
 * Returns the input times a ramp from 0 at -3 to 1 at 3, both as 16-bit fractions. by[0] scales to the output, and
 * by[1] to the ramp.
 */
static int32_t swish(const factor *by, int32_t centred) {
    int32_t up = by[1].exponent;
    int32_t ramp = times_short(as_short(128 * centred * (1 << limit(up - 1, 0, 15))), by[1]);
    ramp = up > 0 ? as_short(2 * ramp) : fixed_down(ramp, -up);
    return fixed_down(((ramp + 32768) >> 1) * times_short(128 * centred, by[0]) / 32768, -by[0].exponent);
}

bool prepare_hard_swish(layer *self) {
    float fine = self->in->scale / 128;
    float to_output = fine / self->out->scale, to_ramp = fine / (3.0f / 32768);
    factor by[2];
    NEED(factor_of(to_output, &by[0]) && factor_of(to_ramp, &by[1]));
    NEED(by[0].exponent == limit(by[0].exponent, -15, 0) && by[1].exponent == limit(by[1].exponent, -15, 15));
    return fill_table(self, by, swish);
}
