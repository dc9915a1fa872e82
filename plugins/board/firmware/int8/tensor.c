#include "tensor.h"

#include <float.h>
#include <string.h>

#include "sanitiser.h"

/* Keeps every index and product of two dimensions' counts well inside an int32. */
#define LARGEST_SIZE (1 << 24)

/* Fields of the schema's tables Tensor, QuantizationParameters and Buffer. */
enum { SHAPE, TYPE, BUFFER, QUANTIZATION = 4, IS_VARIABLE, SPARSITY };
enum { SCALE = 2, ZERO_POINT };
enum { DATA };

static uint8_t *arena;
static uint32_t capacity, used;
static bool overflowed;
static flat_vector listed, buffers;
static tensor **known;
static bool shared;
static uint32_t reached;

void arena_begin(uint8_t *bytes, uint32_t size) {
    arena = bytes;
    capacity = size;
    used = 0;
    overflowed = false;
    ASAN_POISON_MEMORY_REGION(bytes, size);
}

void *arena_take(uint64_t bytes) {
    uint64_t step = (bytes + GAP + 7) / 8 * 8;
    if (step > capacity - used) {
        overflowed = true;
        return NULL;
    }
    uint8_t *piece = arena + used;
    used += (uint32_t)step;
    ASAN_UNPOISON_MEMORY_REGION(piece, (size_t)bytes);
    return memset(piece, 0, (size_t)bytes);
}

uint32_t arena_used(void) { return used; }

bool arena_overflowed(void) { return overflowed; }

bool tensors_begin(flat_vector tensors, flat_vector data, bool sharing) {
    shared = sharing;
    reached = 0;
    listed = tensors;
    buffers = data;
    known = arena_take((uint64_t)listed.count * sizeof *known);
    return known != NULL;
}

static bool read_shape(flat_vector shape, tensor *result) {
    result->rank = (int32_t)shape.count;
    result->size = 1;
    for (int axis = 0; axis < RANK; axis++) {
        int32_t length = axis < result->rank ? flat_int_at(shape, shape.count - 1 - (uint32_t)axis) : 1;
        if (length < 1 || length > LARGEST_SIZE / result->size) {
            return false;
        }
        result->dim[axis] = length;
        result->stride[axis] = result->size;
        result->size *= length;
    }
    return shape.count <= RANK;
}

static bool read_steps(flat_table steps, tensor *result) {
    flat_vector zeros = flat_list(steps, ZERO_POINT, 8);
    result->zero = zeros.count == 0 ? 0 : flat_int_at(zeros, 0);
    result->scales = flat_list(steps, SCALE, 4);
    result->scale = flat_float_at(result->scales, 0);
    int32_t lowest = result->type == TYPE_UINT8 ? 0 : INT8_MIN;
    return result->scale > 0 && result->scale <= FLT_MAX && result->zero >= lowest && result->zero <= lowest + 255;
}

static bool read_tensor(flat_table table, tensor *result) {
    result->type = flat_byte(table, TYPE);
    uint32_t width = result->type == TYPE_INT8 || result->type == TYPE_UINT8      ? 1
                     : result->type == TYPE_INT16                                 ? 2
                     : result->type == TYPE_INT32 || result->type == TYPE_FLOAT32 ? 4
                                                                                  : 0;
    result->width = (int32_t)width;
    if (width == 0 || flat_child(table, SPARSITY) != 0 || !read_shape(flat_list(table, SHAPE, 4), result) ||
        (width != 4 && !read_steps(flat_child(table, QUANTIZATION), result))) {
        return false;
    }
    flat_vector data = flat_list(flat_table_at(buffers, (uint32_t)flat_int(table, BUFFER, 0)), DATA, 1);
    bool variable = flat_byte(table, IS_VARIABLE) != 0;
    result->ready = variable || data.count > 0;
    if (data.count > 0 && !variable) {
        result->values = (const int8_t *)data.items;
        return data.count == width * (uint32_t)result->size;
    }
    result->first = reached;
    result->waiting = shared && !variable;
    result->values = result->writable = arena_take(result->waiting ? 0 : width * (uint32_t)result->size);
    return result->values != NULL;
}

tensor *tensor_at(int32_t index) {
    if (index < 0 || (uint32_t)index >= listed.count) {
        return NULL;
    }
    if (known[index] == NULL) {
        tensor *fresh = arena_take(sizeof *fresh);
        known[index] = fresh && read_tensor(flat_table_at(listed, (uint32_t)index), fresh) ? fresh : NULL;
    }
    if (known[index] != NULL) {
        known[index]->last = reached;
    }
    return known[index];
}

void tensors_reach(uint32_t layer) { reached = layer; }

static uint64_t room_of(const tensor *of) { return ((uint64_t)of->size * (uint64_t)of->width + 7) / 8 * 8; }

/* Returns the lowest offset from `base` at which a tensor overlaps no placed tensor that is needed at the same time. */
static uint64_t free_place(const tensor *of, const int8_t *base) {
    uint64_t place = 0;
    for (bool moved = true; moved;) {
        moved = false;
        for (uint32_t i = 0; i < listed.count; i++) {
            const tensor *other = known[i];
            if (other == NULL || other->writable == NULL || other->waiting || other->writable < base ||
                other->first > of->last || of->first > other->last) {
                continue;
            }
            uint64_t start = (uint64_t)(other->writable - base);
            if (start < place + room_of(of) && place < start + room_of(other)) {
                place = start + room_of(other);
                moved = true;
            }
        }
    }
    return place;
}

/* The largest are placed first, which leaves the fewest holes. */
bool tensors_share(void) {
    int8_t *base = (int8_t *)arena + used;
    uint64_t end = 0;
    for (;;) {
        tensor *next = NULL;
        for (uint32_t i = 0; i < listed.count; i++) {
            if (known[i] != NULL && known[i]->waiting && (next == NULL || room_of(known[i]) > room_of(next))) {
                next = known[i];
            }
        }
        if (next == NULL) {
            return arena_take(end) != NULL;
        }
        uint64_t place = free_place(next, base);
        end = place + room_of(next) > end ? place + room_of(next) : end;
        if (end > capacity - used) {
            overflowed = true;
            return false;
        }
        next->values = next->writable = base + place;
        next->waiting = false;
    }
}

int tensor_axis(const tensor *of, int32_t axis) {
    return axis < -of->rank || axis >= of->rank ? -1 : (int)(axis < 0 ? -1 - axis : of->rank - 1 - axis);
}

flat_vector tensor_integers(const tensor *of) {
    bool usable = of != NULL && of->type == TYPE_INT32 && of->writable == NULL;
    return usable ? (flat_vector){(const uint8_t *)of->values, (uint32_t)of->size} : (flat_vector){NULL, 0};
}

walk walk_of(const tensor *of) {
    walk path = {.start = 0};
    memcpy(path.dim, of->dim, sizeof path.dim);
    memcpy(path.stride, of->stride, sizeof path.stride);
    return path;
}

bool walk_broadcast(const tensor *of, const tensor *over, int skipped, walk *result) {
    *result = walk_of(over);
    for (int axis = 0; axis < RANK; axis++) {
        if (axis < skipped) {
            result->dim[axis] = 1;
        } else if (of->dim[axis] != 1 && of->dim[axis] != over->dim[axis]) {
            return false;
        }
        result->stride[axis] = of->dim[axis] == 1 ? 0 : of->stride[axis];
    }
    return true;
}

int32_t walk_count(const walk *path) {
    int32_t count = 1;
    for (int axis = 0; axis < RANK; axis++) {
        count *= path->dim[axis];
    }
    return count;
}
