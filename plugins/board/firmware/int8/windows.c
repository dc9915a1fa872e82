/* Convolutions and pooling: a window slides over a tensor of batch, height, width and channel. */
#include "filters.h"
#include "kernels.h"

enum { CHANNEL, WIDTH, HEIGHT, BATCH };
enum { PADDING_SAME };

typedef enum { CONVOLUTION, DEPTHWISE, MEAN_POOL, MAX_POOL } window_kind;

typedef struct {
    int32_t size, stride, dilation, start;
} slide;

typedef struct {
    window_kind kind;
    slide across, down;
    filters taps;
} window;

/*
 * Sets `first` and `end` to the taps that fall inside the input, for the output at `index`. Returns where the first tap
 * of all would lie.
 */
static int32_t taps_inside(const slide *along, int32_t index, int32_t length, int32_t *first, int32_t *end) {
    int32_t origin = along->start + index * along->stride;
    *first = origin < 0 ? (along->dilation - 1 - origin) / along->dilation : 0;
    *end = limit((length - origin + along->dilation - 1) / along->dilation, 0, along->size);
    return origin;
}

static int32_t result_at(const layer *self, int32_t index) {
    const window *own = self->own;
    const tensor *in = self->in;
    const tensor *out = self->out;
    int32_t channel = index % out->dim[CHANNEL];
    int32_t first_x, end_x, first_y, end_y;
    int32_t left =
        taps_inside(&own->across, index / out->stride[WIDTH] % out->dim[WIDTH], in->dim[WIDTH], &first_x, &end_x);
    int32_t top =
        taps_inside(&own->down, index / out->stride[HEIGHT] % out->dim[HEIGHT], in->dim[HEIGHT], &first_y, &end_y);
    const int8_t *image = in->values + index / out->stride[BATCH] * in->stride[BATCH];
    /* Without dilation, a row of a convolution's taps is one stretch of memory. */
    int32_t run = own->kind == CONVOLUTION && own->across.dilation == 1 ? end_x - first_x : 1;
    uint32_t sum = 0;
    int32_t highest = INT8_MIN;
    for (int32_t y = first_y; y < end_y; y++) {
        for (int32_t x = first_x; x < end_x; x += run) {
            const int8_t *point = image + (top + y * own->down.dilation) * in->stride[HEIGHT] +
                                  (left + x * own->across.dilation) * in->stride[WIDTH];
            if (own->kind == CONVOLUTION) {
                const tensor *weights = own->taps.weights;
                int32_t at =
                    channel * weights->stride[BATCH] + y * weights->stride[HEIGHT] + x * weights->stride[WIDTH];
                sum += dot(point, in->zero, weights->values + at, run * in->dim[CHANNEL]);
            } else if (own->kind == DEPTHWISE) {
                int32_t at = (y * own->across.size + x) * out->dim[CHANNEL] + channel;
                sum += dot(point + channel / (out->dim[CHANNEL] / in->dim[CHANNEL]), in->zero,
                           own->taps.weights->values + at, 1);
            } else {
                sum += (uint32_t)point[channel];
                highest = point[channel] > highest ? point[channel] : highest;
            }
        }
    }
    if (own->kind == MEAN_POOL) {
        int64_t count = (end_x - first_x) * (end_y - first_y);
        return (int32_t)(((int32_t)sum + ((int32_t)sum > 0 ? count : -count) / 2) / count) - out->zero;
    }
    return own->kind == MAX_POOL ? highest - out->zero : filters_finish(&own->taps, channel, sum);
}

static void run_window(const layer *self, int32_t from, int32_t to) {
    for (int32_t i = from; i < to; i++) {
        layer_store(self, i, result_at(self, i));
    }
}

/*
 * Works out how the window slides over `wide` along one axis, and checks that it has a position for each value of
 * `narrow`.
 */
static bool place_slide(flat_table options, const tensor *wide, const tensor *narrow, int axis, int32_t size,
                        int32_t dilation, slide *result) {
    int32_t stride = flat_int(options, axis, 0); /* the fields stride_w and stride_h are 1 and 2 */
    NEED(size == limit(size, 1, INT16_MAX) && stride == limit(stride, 1, INT16_MAX) &&
         dilation == limit(dilation, 1, INT16_MAX));
    int32_t length = wide->dim[axis];
    int32_t reach = (size - 1) * dilation + 1;
    NEED(narrow->dim[axis] == (length + stride - (flat_byte(options, 0) == PADDING_SAME ? 1 : reach)) / stride);
    int32_t padding = (narrow->dim[axis] - 1) * stride + reach - length;
    *result = (slide){size, stride, dilation, padding > 0 ? -padding / 2 : 0};
    return true;
}

/*
 * Prepares a convolution or a pooling. `field` is the activation's field in the options; any two dilations follow it.
 */
static bool prepare_window(layer *self, window_kind kind, int32_t width, int32_t height, int field) {
    window *own = self->own = arena_take(sizeof *own);
    bool pool = kind == MEAN_POOL || kind == MAX_POOL;
    NEED(own && self->in->rank == 4 && self->out->rank == 4 && self->in->dim[BATCH] == self->out->dim[BATCH]);
    NEED(place_slide(self->options, self->in, self->out, WIDTH, width, pool ? 1 : flat_int(self->options, field + 1, 1),
                     &own->across));
    NEED(place_slide(self->options, self->in, self->out, HEIGHT, height,
                     pool ? 1 : flat_int(self->options, field + 2, 1), &own->down));
    NEED(pool
             ? self->in->dim[CHANNEL] == self->out->dim[CHANNEL]
             : filters_read(self, 1, 2, self->out->dim[CHANNEL], self->in->scale, self->out->scale, false, &own->taps));
    own->kind = kind;
    self->run = run_window;
    return layer_activate(self, flat_byte(self->options, field));
}

bool prepare_convolution(layer *self) {
    const tensor *weights = layer_weights(self, 1);
    NEED(weights && weights->rank == 4 && weights->dim[CHANNEL] == self->in->dim[CHANNEL]);
    NEED(weights->dim[BATCH] == self->out->dim[CHANNEL]);
    return prepare_window(self, CONVOLUTION, weights->dim[WIDTH], weights->dim[HEIGHT], 3);
}

bool prepare_depthwise(layer *self) {
    const tensor *weights = layer_weights(self, 1);
    NEED(weights && weights->rank == 4 && weights->dim[CHANNEL] == self->out->dim[CHANNEL]);
    NEED(weights->dim[BATCH] == 1 && self->out->dim[CHANNEL] % self->in->dim[CHANNEL] == 0);
    return prepare_window(self, DEPTHWISE, weights->dim[WIDTH], weights->dim[HEIGHT], 4);
}

bool prepare_mean_pool(layer *self) {
    return prepare_window(self, MEAN_POOL, flat_int(self->options, 3, 0), flat_int(self->options, 4, 0), 5);
}

bool prepare_max_pool(layer *self) {
    return prepare_window(self, MAX_POOL, flat_int(self->options, 3, 0), flat_int(self->options, 4, 0), 5);
}

/* Returns the place in the input from which a tap reaches the output at `index`, or -1 if there is none. */
static int32_t source_of(const slide *along, int32_t index, int32_t tap, int32_t length) {
    int32_t distance = index - along->start - tap;
    return distance >= 0 && distance % along->stride == 0 && distance / along->stride < length
               ? distance / along->stride
               : -1;
}

static void run_transposed(const layer *self, int32_t from, int32_t to) {
    const window *own = self->own;
    const tensor *in = self->in, *out = self->out, *weights = own->taps.weights;
    for (int32_t i = from; i < to; i++) {
        int32_t channel = i % out->dim[CHANNEL];
        const int8_t *image = in->values + i / out->stride[BATCH] * in->stride[BATCH];
        uint32_t sum = 0;
        for (int32_t tap = 0; tap < own->down.size * own->across.size; tap++) {
            int32_t y = source_of(&own->down, i / out->stride[HEIGHT] % out->dim[HEIGHT], tap / own->across.size,
                                  in->dim[HEIGHT]);
            int32_t x = source_of(&own->across, i / out->stride[WIDTH] % out->dim[WIDTH], tap % own->across.size,
                                  in->dim[WIDTH]);
            if (y >= 0 && x >= 0) {
                sum +=
                    dot(image + y * in->stride[HEIGHT] + x * in->stride[WIDTH], in->zero,
                        weights->values + channel * weights->stride[BATCH] + tap * in->dim[CHANNEL], in->dim[CHANNEL]);
            }
        }
        layer_store(self, i, filters_finish(&own->taps, channel, sum));
    }
}

bool prepare_transposed(layer *self) {
    window *own = self->own = arena_take(sizeof *own);
    const tensor *in = self->in, *out = self->out, *weights = layer_weights(self, 1);
    NEED(own && weights && weights->rank == 4 && in->rank == 4 && out->rank == 4 && in->dim[BATCH] == out->dim[BATCH]);
    NEED(weights->dim[CHANNEL] == in->dim[CHANNEL] && weights->dim[BATCH] == out->dim[CHANNEL]);
    NEED(place_slide(self->options, out, in, WIDTH, weights->dim[WIDTH], 1, &own->across));
    NEED(place_slide(self->options, out, in, HEIGHT, weights->dim[HEIGHT], 1, &own->down));
    self->run = run_transposed;
    return filters_read(self, 1, 3, out->dim[CHANNEL], in->scale, out->scale, false, &own->taps) &&
           layer_activate(self, flat_byte(self->options, 3));
}
