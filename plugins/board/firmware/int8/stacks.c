/* Operators that stack tensors or take them apart, and the arithmetic that the converter does on shapes. */
#include <string.h>

#include "kernels.h"

static void put_integer(const tensor *to, int32_t index, uint32_t value) {
    memcpy(to->writable + 4 * index, &value, 4);
}

static void run_shape(const layer *self, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        put_integer(self->out, i, (uint32_t)self->in->dim[self->in->rank - 1 - i]);
    }
}

bool prepare_shape(layer *self) {
    self->run = run_shape;
    return self->out->type == TYPE_INT32 && self->out->size == self->in->rank;
}

typedef struct {
    const tensor *of[2];
    walk paths[2];
    char sign;
} sum;

static void run_arithmetic(const layer *self, int32_t from, int32_t to) {
    const sum *own = self->own;
    for (int32_t i = from; i < to; i++) {
        uint32_t a, b;
        memcpy(&a, own->of[0]->values + 4 * walk_at(&own->paths[0], i), 4);
        memcpy(&b, own->of[1]->values + 4 * walk_at(&own->paths[1], i), 4);
        put_integer(self->out, i, own->sign == '+' ? a + b : own->sign == '-' ? a - b : a * b);
    }
}

bool prepare_arithmetic(layer *self, char sign) {
    sum *own = self->own = arena_take(sizeof *own);
    NEED(own && self->out->type == TYPE_INT32);
    for (uint32_t i = 0; i < 2; i++) {
        own->of[i] = layer_input(self, i, TYPE_INT32);
        NEED(own->of[i] && walk_broadcast(own->of[i], self->out, 0, &own->paths[i]));
    }
    own->sign = sign;
    self->run = run_arithmetic;
    return true;
}

/* Equal parts of one tensor along an axis. */
typedef struct {
    walk first;   /* the places of the first part */
    int32_t step; /* from one part to the next */
    bool packing; /* whether the parts are the inputs, or else the outputs */
    const tensor *parts[];
} stack;

static void run_stack(const layer *self, int32_t from, int32_t to) {
    const stack *own = self->own;
    for (int32_t part = from; part < to; part++) {
        for (int32_t i = 0; i < own->parts[part]->size; i++) {
            int32_t place = walk_at(&own->first, i) + part * own->step;
            if (own->packing) {
                tensor_copy(self->out, place, own->parts[part], i);
            } else {
                tensor_copy(own->parts[part], i, self->in, place);
            }
        }
    }
}

static bool prepare_stack(layer *self, bool packing, int32_t given) {
    const tensor *whole = packing ? self->out : self->in;
    uint32_t count = packing ? self->inputs.count : self->outputs.count;
    int axis = tensor_axis(whole, given);
    NEED(axis >= 0 && (uint32_t)whole->dim[axis] % count == 0);
    stack *own = self->own = arena_take(sizeof *own + (uint64_t)count * sizeof *own->parts);
    NEED(own);
    own->first = walk_of(whole);
    own->first.dim[axis] /= (int32_t)count;
    own->step = own->first.dim[axis] * whole->stride[axis];
    own->packing = packing;
    for (uint32_t i = 0; i < count; i++) {
        const tensor *part = packing ? layer_input(self, i, ANY_TYPE) : tensor_at(flat_int_at(self->outputs, i));
        NEED(part && part->type == whole->type && part->size == walk_count(&own->first));
        own->parts[i] = part;
    }
    self->items = (int32_t)count;
    self->run = run_stack;
    return true;
}

bool prepare_pack(layer *self) { return prepare_stack(self, true, flat_int(self->options, 1, 0)); }

bool prepare_unpack(layer *self) { return prepare_stack(self, false, flat_int(self->options, 1, 0)); }

bool prepare_split(layer *self) {
    flat_vector axis = layer_integers(self, 0);
    return axis.count > 0 && prepare_stack(self, false, flat_int_at(axis, 0));
}
