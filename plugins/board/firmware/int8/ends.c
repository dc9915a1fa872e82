/* The changes of type between a model's float or uint8 ends and its int8 core. */
#include <string.h>

#include "kernels.h"

static bool has_steps(const tensor *of) { return of->type == TYPE_INT8 || of->type == TYPE_UINT8; }

static int32_t centred_at(const tensor *of, int32_t index) {
    return (of->type == TYPE_UINT8 ? (uint8_t)of->values[index] : of->values[index]) - of->zero;
}

static void run_quantise(const layer *self, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        float real;
        memcpy(&real, self->in->values + 4 * i, 4);
        /* NaN is neither above nor below zero, and so becomes zero. */
        layer_store(self, i,
                    real > 0   ? layer_steps_to(real, self->out)
                    : real < 0 ? -layer_steps_to(-real, self->out)
                               : 0);
    }
}

static void run_requantise(const layer *self, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        layer_store(self, i, factor_apply(*(const factor *)self->own, centred_at(self->in, i)));
    }
}

bool prepare_quantise(layer *self) {
    NEED(has_steps(self->out) && self->in->size == self->out->size);
    if (self->in->type == TYPE_FLOAT32) {
        self->run = run_quantise;
        return self->out->type == TYPE_INT8;
    }
    NEED(has_steps(self->in) && (self->own = arena_take(sizeof(factor))));
    self->run = run_requantise;
    return factor_of((double)self->in->scale / self->out->scale, self->own);
}

static void run_dequantise(const layer *self, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        float real = self->in->scale * (float)centred_at(self->in, i);
        memcpy(self->out->writable + 4 * i, &real, 4);
    }
}

bool prepare_dequantise(layer *self) {
    self->run = run_dequantise;
    return has_steps(self->in) && self->out->type == TYPE_FLOAT32 && self->in->size == self->out->size;
}
