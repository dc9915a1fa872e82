/* Operators on two tensors, value by value, with broadcasting. */
#include "kernels.h"

typedef enum { ADD, SUBTRACT, MULTIPLY, SQUARED_DIFFERENCE, SMALLER, LARGER } pair_kind;

typedef struct {
    const tensor *of;
    walk path;
    factor scale;
} side;

typedef struct {
    pair_kind kind;
    side sides[2];
    int32_t room; /* what the inputs are multiplied by before they are brought to one scale */
    factor scale;
} pair;

static int32_t value_at(const pair *own, const side *from, int32_t index) {
    int32_t centred = from->of->values[walk_at(&from->path, index)] - from->of->zero;
    return own->kind == MULTIPLY ? centred : factor_apply(from->scale, centred * own->room);
}

static void run_pair(const layer *self, int32_t from, int32_t to) {
    const pair *own = self->own;
    for (int32_t i = from; i < to; i++) {
        int32_t a = value_at(own, &own->sides[0], i);
        int32_t b = value_at(own, &own->sides[1], i);
        int32_t result = own->kind == ADD        ? a + b
                         : own->kind == SUBTRACT ? a - b
                         : own->kind == MULTIPLY ? a * b
                                                 : (a - b) * (a - b);
        layer_store(self, i, factor_apply(own->scale, result));
    }
}

/*
 * Runs MINIMUM or MAXIMUM. It compares the stored steps, as TensorFlow Lite Micro does; the converter gives all three
 * tensors one scale.
 */
static void run_extreme(const layer *self, int32_t from, int32_t to) {
    const pair *own = self->own;
    for (int32_t i = from; i < to; i++) {
        int8_t a = own->sides[0].of->values[walk_at(&own->sides[0].path, i)];
        int8_t b = own->sides[1].of->values[walk_at(&own->sides[1].path, i)];
        self->out->writable[i] = (a < b) == (own->kind == SMALLER) ? a : b;
    }
}

/* Converts a real number to a factor. Only SUB rounds it to a float first. */
static bool pair_factor(pair_kind kind, double real, factor *result) {
    return factor_of(kind == SUBTRACT && real < INT32_MAX ? (float)real : real, result);
}

static bool prepare_pair(layer *self, pair_kind kind) {
    if (self->in->type == TYPE_INT32 && kind <= MULTIPLY) {
        return prepare_arithmetic(self, "+-*"[kind]);
    }
    pair *own = self->own = arena_take(sizeof *own);
    const tensor *left = self->in;
    const tensor *right = layer_input(self, 1, TYPE_INT8);
    NEED(own && right && left->type == TYPE_INT8 && self->out->type == TYPE_INT8);
    double common = 2.0 * (left->scale > right->scale ? left->scale : right->scale);
    for (int i = 0; i < 2; i++) {
        side *each = &own->sides[i];
        each->of = i == 0 ? left : right;
        NEED(walk_broadcast(each->of, self->out, 0, &each->path) &&
             pair_factor(kind, each->of->scale / common, &each->scale));
    }
    own->kind = kind;
    if (kind >= SMALLER) {
        self->run = run_extreme;
        return true;
    }
    own->room = kind == SQUARED_DIFFERENCE ? 1 << 7 : 1 << 20;
    double step = common / own->room;
    double unit = kind == MULTIPLY             ? (double)left->scale * right->scale
                  : kind == SQUARED_DIFFERENCE ? step * step
                                               : step;
    self->run = run_pair;
    return pair_factor(kind, unit / self->out->scale, &own->scale) && layer_activate(self, flat_byte(self->options, 0));
}

bool prepare_add(layer *self) { return prepare_pair(self, ADD); }

bool prepare_subtract(layer *self) { return prepare_pair(self, SUBTRACT); }

bool prepare_multiply(layer *self) { return prepare_pair(self, MULTIPLY); }

bool prepare_squared_difference(layer *self) { return prepare_pair(self, SQUARED_DIFFERENCE); }

bool prepare_smaller(layer *self) { return prepare_pair(self, SMALLER); }

bool prepare_larger(layer *self) { return prepare_pair(self, LARGER); }
