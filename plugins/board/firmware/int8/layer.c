#include "layer.h"

const tensor *layer_input(const layer *self, uint32_t index, int32_t type) {
    const tensor *found = tensor_at(flat_int_at(self->inputs, index));
    return found != NULL && (type == ANY_TYPE || found->type == type) && found->ready ? found : NULL;
}

const tensor *layer_weights(const layer *self, uint32_t index) {
    const tensor *found = layer_input(self, index, TYPE_INT8);
    return found != NULL && found->writable == NULL && found->zero == 0 ? found : NULL;
}

int32_t layer_steps_to(float real, const tensor *of) {
    float exact = real / of->scale;
    return exact > 255 ? 255 : (int32_t)(exact + 0.5);
}

bool layer_activate(layer *self, int32_t activation) {
    NEED(activation >= ACTIVATION_NONE && activation <= ACTIVATION_RELU_6);
    if (activation != ACTIVATION_NONE) {
        self->low = limit(activation == ACTIVATION_RELU_1 ? -layer_steps_to(1, self->out) : 0, self->low, 0);
    }
    if (activation > ACTIVATION_RELU) {
        self->high = limit(layer_steps_to(activation == ACTIVATION_RELU_1 ? 1 : 6, self->out), 0, self->high);
    }
    return true;
}
