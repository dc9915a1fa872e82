#include "filters.h"

bool filters_read(const layer *self, uint32_t weights, uint32_t bias, int32_t channels, float in_scale, float out_scale,
                  bool as_floats, filters *result) {
    result->weights = layer_weights(self, weights);
    result->bias = layer_integers(self, bias);
    NEED(result->weights && (flat_int_at(self->inputs, bias) < 0 || result->bias.count == (uint32_t)channels));
    flat_vector scales = result->weights->scales;
    result->per_channel = scales.count > 1;
    NEED(!result->per_channel || scales.count == (uint32_t)channels);
    NEED(result->factors = arena_take((uint64_t)scales.count * sizeof(factor)));
    for (uint32_t channel = 0; channel < scales.count; channel++) {
        float rounded = in_scale * flat_float_at(scales, channel);
        double product =
            as_floats && !result->per_channel ? rounded : (double)in_scale * flat_float_at(scales, channel);
        NEED(factor_of(product / out_scale, &result->factors[channel]));
    }
    return true;
}
