/* Dense layers and products of matrices. */
#include "filters.h"
#include "kernels.h"

static void run_dense(const layer *self, int32_t from, int32_t to) {
    const filters *own = self->own;
    int32_t depth = own->weights->dim[0];
    int32_t units = own->weights->dim[1];
    for (int32_t i = from; i < to; i++) {
        const int8_t *row = self->in->values + i / units * depth;
        uint32_t sum = dot(row, self->in->zero, own->weights->values + i % units * depth, depth);
        layer_store(self, i, filters_finish(own, i % units, sum));
    }
}

bool prepare_dense(layer *self) {
    const tensor *weights = layer_weights(self, 1);
    NEED(weights && weights->rank == 2 && self->in->size % weights->dim[0] == 0 && flat_byte(self->options, 1) == 0);
    NEED(self->out->size == (int64_t)(self->in->size / weights->dim[0]) * weights->dim[1]);
    NEED(self->own = arena_take(sizeof(filters)));
    self->run = run_dense;
    return filters_read(self, 1, 2, weights->dim[1], self->in->scale, self->out->scale, true, self->own) &&
           layer_activate(self, flat_byte(self->options, 0));
}

typedef struct {
    const tensor *right;
    walk lefts, rights; /* where the row and the column of each result begin */
    int32_t depth, left_step, right_step;
    factor scale;
} product;

static void run_batch_matmul(const layer *self, int32_t from, int32_t to) {
    const product *own = self->own;
    for (int32_t i = from; i < to; i++) {
        const int8_t *left = self->in->values + walk_at(&own->lefts, i);
        const int8_t *right = own->right->values + walk_at(&own->rights, i);
        uint32_t sum = 0;
        for (int32_t k = 0; k < own->depth; k++) {
            sum += (uint32_t)((left[k * own->left_step] - self->in->zero) *
                              (right[k * own->right_step] - own->right->zero));
        }
        layer_store(self, i, factor_apply(own->scale, (int32_t)sum));
    }
}

bool prepare_batch_matmul(layer *self) {
    product *own = self->own = arena_take(sizeof *own);
    const tensor *left = self->in;
    const tensor *right = layer_input(self, 1, TYPE_INT8);
    const tensor *out = self->out;
    int left_depth = flat_byte(self->options, 0) != 0; /* which of dim is summed over */
    int right_depth = flat_byte(self->options, 1) == 0;
    NEED(own && right && left->dim[left_depth] == right->dim[right_depth]);
    NEED(left->dim[!left_depth] == out->dim[1] && right->dim[!right_depth] == out->dim[0]);
    NEED(walk_broadcast(left, out, 2, &own->lefts) && walk_broadcast(right, out, 2, &own->rights));
    own->lefts.dim[0] = own->rights.dim[0] = out->dim[0];
    own->lefts.dim[1] = own->rights.dim[1] = out->dim[1];
    own->lefts.stride[0] = own->rights.stride[1] = 0;
    own->lefts.stride[1] = left->stride[!left_depth];
    own->rights.stride[0] = right->stride[!right_depth];
    own->right = right;
    own->depth = left->dim[left_depth];
    own->left_step = left->stride[left_depth];
    own->right_step = right->stride[right_depth];
    self->run = run_batch_matmul;
    float scales = left->scale * right->scale;
    return factor_of((double)scales / out->scale, &own->scale);
}
