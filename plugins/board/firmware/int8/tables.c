/* Functions of one int8 value. Each is worked out once for all 256, and looked up from then on. */
#include <math.h>

#include "kernels.h"

/* Past either end of the output's range. */
#define SATURATED 256

static void run_table(const layer *self, int32_t from, int32_t to) {
    const int8_t *table = self->own;
    for (int32_t i = from; i < to; i++) {
        self->out->writable[i] = table[(uint8_t)self->in->values[i]];
    }
}

/* The function maps a value less its zero point to another. */
static bool prepare_table(layer *self, double real, int32_t (*function)(factor by, int32_t centred)) {
    int8_t *table = self->own = arena_take(256);
    factor by;
    NEED(table && self->in->size == self->out->size && factor_of(real, &by));
    for (int32_t value = INT8_MIN; value <= INT8_MAX; value++) {
        table[(uint8_t)value] =
            (int8_t)(limit(function(by, value - self->in->zero), self->low, self->high) + self->out->zero);
    }
    self->run = run_table;
    return true;
}

/* An input too large for a Q4 number saturates. */
static int32_t squash(factor to_q4, int32_t centred, int32_t (*function)(int32_t q4), int bits) {
    int32_t radius = (15 << 27) >> limit(to_q4.exponent, 0, 31);
    return centred <= -radius  ? -SATURATED
           : centred >= radius ? SATURATED
                               : fixed_down(function(factor_apply(to_q4, centred)), bits);
}

static int32_t logistic(factor to_q4, int32_t centred) { return squash(to_q4, centred, fixed_logistic, 23); }

static int32_t hyperbolic(factor to_q4, int32_t centred) { return squash(to_q4, centred, fixed_tanh, 24); }

static int32_t inverse_root(factor by, int32_t centred) {
    by.exponent -= 20;
    return centred <= 0 ? SATURATED : factor_apply(by, fixed_inverse_root(centred));
}

static int32_t rescale(factor by, int32_t centred) { return factor_apply(by, centred); }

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

bool prepare_requantise(layer *self) {
    return prepare_table(self, (double)self->in->scale / self->out->scale, rescale);
}

bool prepare_relu(layer *self) {
    float ratio = self->in->scale / self->out->scale;
    return layer_activate(self, ACTIVATION_RELU) && prepare_table(self, ratio, rescale);
}
