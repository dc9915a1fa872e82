/* Operators that only move values, most of them of any type. */
#include <string.h>

#include "kernels.h"

static void run_reshape(const layer *self, int32_t from, int32_t to) {
    int32_t width = self->in->width;
    memcpy(self->out->writable + from * width, self->in->values + from * width, (size_t)((to - from) * width));
}

bool prepare_reshape(layer *self) {
    self->run = run_reshape;
    return self->in->type == self->out->type && self->in->size == self->out->size;
}

static void run_gather(const layer *self, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        tensor_copy(self->out, i, self->in, walk_at(self->own, i));
    }
}

static bool prepare_gather(layer *self, walk path) {
    NEED(self->in->type == self->out->type);
    NEED(walk_count(&path) == self->out->size && (self->own = arena_take(sizeof path)));
    *(walk *)self->own = path;
    self->run = run_gather;
    return true;
}

bool prepare_transpose(layer *self) {
    flat_vector order = layer_integers(self, 1);
    walk path = walk_of(self->in);
    unsigned seen = 0;
    NEED(order.count == (uint32_t)self->in->rank);
    for (uint32_t i = 0; i < order.count; i++) {
        int source = tensor_axis(self->in, flat_int_at(order, i));
        NEED(source >= 0 && !(seen >> source & 1));
        seen |= 1u << source;
        path.dim[order.count - 1 - i] = self->in->dim[source];
        path.stride[order.count - 1 - i] = self->in->stride[source];
    }
    return prepare_gather(self, path);
}

static int32_t within(int32_t index, int32_t length) { return limit(index < 0 ? index + length : index, 0, length); }

bool prepare_slice(layer *self) {
    enum { BEGIN_MASK, END_MASK, ELLIPSIS_MASK, NEW_AXIS_MASK, SHRINK_MASK, OFFSET };
    flat_vector begins = layer_integers(self, 1), ends = layer_integers(self, 2), steps = layer_integers(self, 3);
    flat_table options = self->options;
    uint32_t rank = (uint32_t)self->in->rank;
    NEED(!flat_int(options, ELLIPSIS_MASK, 0) && !flat_int(options, NEW_AXIS_MASK, 0) && !flat_byte(options, OFFSET));
    NEED(begins.count == rank && ends.count == rank && steps.count == rank);
    walk path = walk_of(self->in);
    for (uint32_t i = 0; i < rank; i++) {
        uint32_t axis = rank - 1 - i;
        int32_t length = path.dim[axis];
        int32_t step = limit(flat_int_at(steps, i), 0, length);
        int32_t begin = flat_int(options, BEGIN_MASK, 0) >> i & 1 ? 0 : within(flat_int_at(begins, i), length);
        int32_t end = flat_int(options, END_MASK, 0) >> i & 1 ? length : within(flat_int_at(ends, i), length);
        end = flat_int(options, SHRINK_MASK, 0) >> i & 1 ? begin + 1 : end;
        NEED(step > 0 && begin < end && end <= length);
        path.dim[axis] = (end - begin - 1) / step + 1;
        path.start += begin * path.stride[axis];
        path.stride[axis] *= step;
    }
    return prepare_gather(self, path);
}

typedef struct {
    bool corners;
    float shift, scale[RANK];
} resizing;

static void run_resize(const layer *self, int32_t from, int32_t to) {
    const resizing *own = self->own;
    for (int32_t i = from; i < to; i++) {
        int32_t place = 0;
        for (int axis = 0; axis < 4; axis++) {
            int32_t index = i / self->out->stride[axis] % self->out->dim[axis];
            if (axis == 1 || axis == 2) {
                float exact = ((float)index + own->shift) * own->scale[axis];
                index = (int32_t)exact + (own->corners && exact - (float)(int32_t)exact >= 0.5f);
            }
            place += limit(index, 0, self->in->dim[axis] - 1) * self->in->stride[axis];
        }
        self->out->writable[i] = self->in->values[place];
    }
}

bool prepare_resize(layer *self) {
    resizing *own = self->own = arena_take(sizeof *own);
    const int32_t *from = self->in->dim, *to = self->out->dim;
    NEED(own && self->in->rank == 4 && self->out->rank == 4 && from[0] == to[0] && from[3] == to[3]);
    own->corners = flat_byte(self->options, 0) != 0;
    own->shift = flat_byte(self->options, 1) ? 0.5f : 0;
    for (int axis = 1; axis <= 2; axis++) {
        int32_t less = own->corners && to[axis] > 1;
        own->scale[axis] = (float)(from[axis] - less) / (float)(to[axis] - less);
    }
    self->run = run_resize;
    return true;
}

/* A tensor, and where its values go in the output. */
typedef struct {
    const tensor *of;
    walk path;
} part;

static void run_parts(const layer *self, int32_t from, int32_t to) {
    for (const part *each = (const part *)self->own + from; from < to; from++, each++) {
        for (int32_t i = 0; i < each->of->size; i++) {
            tensor_copy(self->out, walk_at(&each->path, i), each->of, i);
        }
    }
}

static bool prepare_parts(layer *self, uint32_t count) {
    part *parts = self->own = arena_take((uint64_t)count * sizeof *parts);
    NEED(parts);
    for (uint32_t i = 0; i < count; i++) {
        const tensor *of = parts[i].of = layer_input(self, i, ANY_TYPE);
        NEED(of && of->rank == self->out->rank && same_steps(of, self->out));
        parts[i].path = walk_of(self->out);
        memcpy(parts[i].path.dim, of->dim, sizeof of->dim);
    }
    self->items = (int32_t)count;
    self->run = run_parts;
    return true;
}

/* PAD has a single item of work, so one core does all of it. */
static void run_pad(const layer *self, int32_t from, int32_t to) {
    if (from < to) {
        memset(self->out->writable, self->out->zero, (size_t)self->out->size);
        run_parts(self, from, to);
    }
}

bool prepare_pad(layer *self) {
    flat_vector margins = layer_integers(self, 1);
    uint32_t rank = (uint32_t)self->in->rank;
    NEED(margins.count == 2 * rank && prepare_parts(self, 1));
    for (uint32_t i = 0; i < rank; i++) {
        uint32_t axis = rank - 1 - i;
        int32_t before = flat_int_at(margins, 2 * i), after = flat_int_at(margins, 2 * i + 1);
        NEED(before >= 0 && after >= 0 && (int64_t)before + self->in->dim[axis] + after == self->out->dim[axis]);
        ((part *)self->own)->path.start += before * self->out->stride[axis];
    }
    self->run = run_pad;
    return true;
}

bool prepare_concatenation(layer *self) {
    int axis = tensor_axis(self->out, flat_int(self->options, 0, 0));
    NEED(axis >= 0 && flat_byte(self->options, 1) == ACTIVATION_NONE && prepare_parts(self, self->inputs.count));
    int32_t filled = 0;
    for (part *each = self->own; each < (part *)self->own + self->items; each++) {
        for (int other = 0; other < RANK; other++) {
            NEED(other == axis || each->of->dim[other] == self->out->dim[other]);
        }
        each->path.start = filled * self->out->stride[axis];
        filled += each->of->dim[axis];
        NEED(filled <= self->out->dim[axis]);
    }
    return filled == self->out->dim[axis];
}
