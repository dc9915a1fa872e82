/* A model's tensors, and the arena that holds them. */
#ifndef BEATBENCH_TENSOR_H
#define BEATBENCH_TENSOR_H

#include <stddef.h>

#include "flat.h"

#define RANK 5

enum { TYPE_FLOAT32 = 0, TYPE_INT32 = 2, TYPE_UINT8 = 3, TYPE_INT16 = 7, TYPE_INT8 = 9 };

typedef struct {
    const int8_t *values;
    int8_t *writable;     /* the same memory as values, or null for a constant */
    int32_t dim[RANK];    /* dim[0] is the last dimension; those past the rank are 1 */
    int32_t stride[RANK]; /* in the order of dim */
    int32_t size, width;  /* the number of values, and the bytes of each */
    int32_t rank, type, zero;
    float scale;
    flat_vector scales;
    uint32_t first, last; /* the layers between which its values are needed */
    bool waiting;         /* still needs a place among the tensors that share memory */
    bool ready;           /* has its values by the time that the layer now being prepared runs */
} tensor;

/* A walk over some shape, and the places in a tensor that it visits. Dimensions are in the order of a tensor's. */
typedef struct {
    int32_t dim[RANK], stride[RANK], start;
} walk;

void arena_begin(uint8_t *bytes, uint32_t size);

/* Returns zeroed memory, or null if the arena is full. */
void *arena_take(uint64_t bytes);
uint32_t arena_used(void);
bool arena_overflowed(void);

/*
 * Prepares to read a model's tensors. With `sharing`, the tensors that layers compute get their memory only from
 * tensors_share.
 */
bool tensors_begin(flat_vector tensors, flat_vector buffers, bool sharing);

/* Sets the current layer. Every tensor that is asked for from now on counts as needed there. */
void tensors_reach(uint32_t layer);

/* Lets tensors that are never needed at the same time have the same memory. False if the arena is full. */
bool tensors_share(void);

/* Reads a tensor when it is first asked for. Null if there is none, or none that this runtime can use. */
tensor *tensor_at(int32_t index);

/* Converts an axis as the file counts it to an index of dim, or -1 if there is no such axis. */
int tensor_axis(const tensor *of, int32_t axis);

/* Returns the values of a constant int32 tensor, or an empty vector for any other. */
flat_vector tensor_integers(const tensor *of);

/* Returns the walk over the tensor's own shape, in order. */
walk walk_of(const tensor *of);

/*
 * Makes a walk that repeats `of` along the dimensions in which it has one value and `over` has more, or returns false
 * if the shapes do not fit. The first `skipped` of dim are not walked.
 */
bool walk_broadcast(const tensor *of, const tensor *over, int skipped, walk *result);

int32_t walk_count(const walk *path);

static inline int32_t walk_at(const walk *path, int32_t index) {
    int32_t place = path->start;
    for (int axis = 0; index > 0; index /= path->dim[axis++]) {
        place += index % path->dim[axis] * path->stride[axis];
    }
    return place;
}

/* Copies one value between tensors of one type. */
static inline void tensor_copy(const tensor *to, int32_t place, const tensor *from, int32_t index) {
    for (int32_t byte = 0; byte < to->width; byte++) {
        to->writable[place * to->width + byte] = from->values[index * to->width + byte];
    }
}

#endif
