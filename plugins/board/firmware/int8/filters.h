/* Weights with their bias and factors, as dense layers, convolutions and LSTM gates have them. */
#ifndef BEATBENCH_FILTERS_H
#define BEATBENCH_FILTERS_H

#include "layer.h"

typedef struct {
    const tensor *weights;
    flat_vector bias; /* may be empty */
    factor *factors;
    bool per_channel;
} filters;

/*
 * Reads the weights at one input and the bias at another. With one scale for all channels and `as_floats`, the input's
 * scale and the weights' are multiplied as floats, as dense layers do it.
 */
bool filters_read(const layer *self, uint32_t weights, uint32_t bias, int32_t channels, float in_scale, float out_scale,
                  bool as_floats, filters *result);

/*
 * Returns the dot product of the values, less their zero point, and the weights. The sum wraps around, as the
 * hardware's does.
 */
static inline uint32_t dot(const int8_t *values, int32_t zero, const int8_t *weights, int32_t count) {
    uint32_t sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += (uint32_t)((values[i] - zero) * weights[i]);
    }
    return sum;
}

/* Adds a channel's bias to its sum, and scales the result to the output's steps. */
static inline int32_t filters_finish(const filters *of, int32_t channel, uint32_t sum) {
    sum += of->bias.count > 0 ? (uint32_t)flat_int_at(of->bias, (uint32_t)channel) : 0;
    return factor_apply(of->factors[of->per_channel ? channel : 0], (int32_t)sum);
}

#endif
