/* Operators that look at whole rows: mean, maximum and softmax. */
#include "kernels.h"

/* The sum of the exponentials has twelve integer bits. */
#define SUM_BITS 12

typedef struct {
    walk outer, inner; /* where each result's values begin, and where they lie from there */
    int32_t count;
    bool mean;
    factor scale;
} reduction;

static void run_reduction(const layer *self, int32_t from, int32_t to) {
    const reduction *own = self->own;
    for (int32_t i = from; i < to; i++) {
        const int8_t *values = self->in->values + walk_at(&own->outer, i);
        uint32_t sum = 0;
        int32_t highest = -UINT8_MAX;
        for (int32_t k = 0; k < own->count; k++) {
            int32_t centred = values[walk_at(&own->inner, k)] - self->in->zero;
            sum += (uint32_t)centred;
            highest = centred > highest ? centred : highest;
        }
        layer_store(self, i, own->mean ? factor_apply(own->scale, (int32_t)sum) : highest);
    }
}

static bool prepare_reduction(layer *self) {
    reduction *own = self->own = arena_take(sizeof *own);
    flat_vector axes = layer_integers(self, 1);
    NEED(own && axes.count > 0);
    own->outer = own->inner = walk_of(self->in);
    for (uint32_t i = 0; i < axes.count; i++) {
        int axis = tensor_axis(self->in, flat_int_at(axes, i));
        NEED(axis >= 0);
        own->outer.dim[axis] = 1;
    }
    for (int axis = 0; axis < RANK; axis++) {
        own->inner.dim[axis] /= own->outer.dim[axis];
    }
    own->count = walk_count(&own->inner);
    self->run = run_reduction;
    return walk_count(&own->outer) == self->out->size;
}

bool prepare_maximum(layer *self) { return same_steps(self->in, self->out) && prepare_reduction(self); }

bool prepare_mean(layer *self) {
    factor whole;
    NEED(prepare_reduction(self) && factor_of((double)self->in->scale / self->out->scale, &whole));
    reduction *own = self->own;
    int32_t bits = limit(31 - fixed_leading_zeros((uint32_t)own->count), 0, 31 + whole.exponent);
    own->scale = (factor){(int32_t)(((int64_t)whole.mantissa << bits) / own->count), whole.exponent - bits};
    own->mean = true;
    return true;
}

static void run_softmax(const layer *self, int32_t from, int32_t to) {
    const int32_t *exps = self->own;
    int32_t depth = self->in->dim[0];
    for (int32_t row = from; row < to; row++) {
        const int8_t *values = self->in->values + row * depth;
        int32_t highest = INT8_MIN;
        for (int32_t i = 0; i < depth; i++) {
            highest = values[i] > highest ? values[i] : highest;
        }
        uint32_t sum = 0;
        for (int32_t i = 0; i < depth; i++) {
            sum += (uint32_t)fixed_down(exps[highest - values[i]], SUM_BITS);
        }
        int spare = fixed_leading_zeros(sum);
        int32_t reciprocal = fixed_one_over_one_plus((int32_t)(sum << spare & INT32_MAX));
        for (int32_t i = 0; i < depth; i++) {
            layer_store(self, row * depth + i,
                        fixed_down(fixed_times(reciprocal, exps[highest - values[i]]), SUM_BITS - spare + 23));
        }
    }
}

bool prepare_softmax(layer *self) {
    int32_t *exps = self->own = arena_take(256 * sizeof *exps);
    double real = (double)flat_float(self->options, 0) * self->in->scale * (1 << 26);
    factor to_q5;
    NEED(exps && self->in->size == self->out->size && self->in->dim[0] < 1 << SUM_BITS);
    NEED(self->out->zero == INT8_MIN && self->out->scale == 1.0f / 256);
    NEED(factor_of(real > INT32_MAX ? INT32_MAX : real, &to_q5) && to_q5.exponent >= 0);
    for (int32_t below = 0; below < 256 && below <= (31 << 26) >> to_q5.exponent; below++) {
        exps[below] = fixed_exp(factor_apply(to_q5, -below), 5);
    }
    self->items = self->in->size / self->in->dim[0];
    self->run = run_softmax;
    return true;
}
