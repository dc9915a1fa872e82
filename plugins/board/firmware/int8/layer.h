/* What a kernel works with. It checks a layer's tensors once, at loading, so that running needs no checks. */
#ifndef BEATBENCH_LAYER_H
#define BEATBENCH_LAYER_H

#include "fixed.h"
#include "tensor.h"

/* Makes the calling function return false unless the condition holds. */
#define NEED(condition)                                                                                                \
    do {                                                                                                               \
        if (!(condition))                                                                                              \
            return false;                                                                                              \
    } while (0)

enum { ACTIVATION_NONE, ACTIVATION_RELU, ACTIVATION_RELU_1, ACTIVATION_RELU_6, ACTIVATION_TANH };

typedef struct layer layer;
struct layer {
    flat_vector inputs, outputs; /* tensor indices */
    flat_table options;
    const tensor *in;  /* the input that holds the data; int8, unless the kernel takes any type */
    const tensor *out; /* the first output; likewise */
    int32_t low, high; /* the output's range, less its zero point */
    void *own;         /* the kernel's own data, from the arena */

    /* A run has `items` pieces that do not depend on each other: the output's values, unless the kernel says otherwise.
     */
    int32_t items;
    void (*run)(const layer *self, int32_t from, int32_t to);
};

#define ANY_TYPE (-1)

/* Returns an input tensor, or null if it is absent, not of this type, or not computed yet. */
const tensor *layer_input(const layer *self, uint32_t index, int32_t type);

static inline flat_vector layer_integers(const layer *self, uint32_t index) {
    return tensor_integers(layer_input(self, index, TYPE_INT32));
}

/* Returns an input as int8 weights, or null unless it is constant and symmetric. */
const tensor *layer_weights(const layer *self, uint32_t index);

/* Returns the tensor's quantisation steps from zero to a positive number, at most 255. */
int32_t layer_steps_to(float real, const tensor *of);

/* Narrows the output's range to that of a fused activation. Returns false for an unsupported one. */
bool layer_activate(layer *self, int32_t activation);

static inline void layer_store(const layer *self, int32_t index, int32_t centred) {
    self->out->writable[index] = (int8_t)(limit(centred, self->low, self->high) + self->out->zero);
}

static inline bool same_steps(const tensor *one, const tensor *other) {
    return one->type == other->type && one->scale == other->scale && one->zero == other->zero;
}

#endif
