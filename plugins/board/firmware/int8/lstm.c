/* The fused LSTM with int8 values and an int16 cell. Its state starts anew with every run. */
#include <math.h>
#include <string.h>

#include "filters.h"
#include "kernels.h"

#define GATE_SCALE (1.0f / 4096)
#define SQUASHED_SCALE (1.0 / 32768)

enum { INPUT_GATE, FORGET_GATE, CELL_GATE, OUTPUT_GATE, GATES };
enum {
    INPUT_WEIGHTS = 1,
    STATE_WEIGHTS = 5,
    PEEPHOLES = 9,
    BIASES = 12,
    PROJECTION = 16,
    HIDDEN = 18,
    CELL,
    NORMS,
    INPUTS = 24
};

typedef struct {
    filters of_input[GATES], of_state[GATES];
    factor kept, added, shown;
    int32_t units, steps, step_rows, batch_rows, zero, cell_shift, cell_limit;
    int8_t *first_state;
    int16_t *cells;
    uint16_t curve[256];
} lstm;

static int32_t int16(int32_t value) { return limit(value, INT16_MIN, INT16_MAX); }

static double logistic(int twenty_fourths) { return 1 / (1 + exp(-twenty_fourths / 24.0)); }

/* Interpolates the logistic function; the lowest `bits` of the place are the fraction. */
static int32_t curve(const lstm *own, int32_t place, int bits) {
    place = place < 0 ? -place : place;
    int32_t i = place >> bits;
    return i >= 255 ? 65535 << bits
                    : (own->curve[i] << bits) + (place - (i << bits)) * (own->curve[i + 1] - own->curve[i]);
}

static int32_t sigmoid(const lstm *own, int32_t value) {
    int32_t upper = curve(own, 3 * value, 9);
    return (value >= 0 ? upper + 512 : (1 << 25) - upper + 511) >> 10;
}

static int32_t hyperbolic(const lstm *own, int32_t value, int32_t shift) {
    int32_t place = shift >= 0 ? value * (3 << shift) : (3 * value + (1 << (-shift - 1))) >> -shift;
    int32_t upper = curve(own, place, 8) - (1 << 23);
    return (place >= 0 ? upper + 128 : 127 - upper) >> 8;
}

static int32_t weighed(const filters *by, int32_t unit, const int8_t *values, int32_t zero, int32_t count) {
    return int16(filters_finish(by, unit, dot(values, zero, by->weights->values + unit * count, count)));
}

static void step(const layer *self, const int8_t *input, const int8_t *state, int16_t *cell, int8_t *next) {
    const lstm *own = self->own;
    for (int32_t unit = 0; unit < own->units; unit++) {
        int32_t gates[GATES];
        for (int gate = 0; gate < GATES; gate++) {
            int32_t sum = int16(weighed(&own->of_input[gate], unit, input, self->in->zero, self->in->dim[0]) +
                                weighed(&own->of_state[gate], unit, state, own->zero, own->units));
            gates[gate] = gate == CELL_GATE ? hyperbolic(own, sum, 0) : sigmoid(own, sum);
        }
        int32_t sum = int16(factor_apply(own->kept, gates[FORGET_GATE] * cell[unit])) +
                      int16(factor_apply(own->added, gates[INPUT_GATE] * gates[CELL_GATE]));
        cell[unit] = (int16_t)limit(int16(sum), -own->cell_limit, own->cell_limit);
        int32_t centred = factor_apply(own->shown, hyperbolic(own, cell[unit], own->cell_shift) * gates[OUTPUT_GATE]);
        next[unit] = (int8_t)(limit(centred, INT8_MIN - own->zero, INT8_MAX - own->zero) + own->zero);
    }
}

static void run_lstm(const layer *self, int32_t from, int32_t to) {
    const lstm *own = self->own;
    for (int32_t batch = from; batch < to; batch++) {
        const int8_t *state = own->first_state;
        int16_t *cell = memset(own->cells + batch * own->units, 0, (size_t)own->units * sizeof *cell);
        for (int32_t time = 0; time < own->steps; time++) {
            int32_t row = batch * own->batch_rows + time * own->step_rows;
            int8_t *next = self->out->writable + row * own->units;
            step(self, self->in->values + row * self->in->dim[0], state, cell, next);
            state = next;
        }
    }
}

static bool read_gates(const layer *self, const tensor *hidden, lstm *own) {
    for (uint32_t i = PEEPHOLES; i < INPUTS; i++) {
        NEED(flat_int_at(self->inputs, i) < 0 || (i >= BIASES && i < PROJECTION) || i == HIDDEN || i == CELL);
    }
    for (uint32_t gate = 0; gate < GATES; gate++) {
        filters *of_input = &own->of_input[gate], *of_state = &own->of_state[gate];
        NEED(filters_read(self, INPUT_WEIGHTS + gate, BIASES + gate, own->units, self->in->scale, GATE_SCALE, true,
                          of_input));
        NEED(filters_read(self, STATE_WEIGHTS + gate, UINT32_MAX, own->units, hidden->scale, GATE_SCALE, true,
                          of_state));
        NEED(of_input->weights->size == (int64_t)own->units * self->in->dim[0] && !of_input->per_channel);
        NEED(of_state->weights->size == (int64_t)own->units * own->units && !of_state->per_channel);
    }
    return true;
}

bool prepare_lstm(layer *self) {
    lstm *own = self->own = arena_take(sizeof *own);
    const tensor *hidden = layer_input(self, HIDDEN, TYPE_INT8), *cell = layer_input(self, CELL, TYPE_INT16);
    NEED(own && hidden && cell && self->in->rank == 3 && flat_byte(self->options, 0) == ACTIVATION_TANH);
    bool time_major = flat_byte(self->options, 3) != 0;
    self->items = self->in->dim[time_major ? 1 : 2];
    own->steps = self->in->dim[time_major ? 2 : 1];
    own->step_rows = time_major ? self->items : 1;
    own->batch_rows = time_major ? 1 : own->steps;
    own->units = hidden->dim[0];
    own->zero = hidden->zero;
    NEED(self->out->size == (int64_t)self->items * own->steps * own->units && read_gates(self, hidden, own));
    NEED(own->first_state = arena_take((uint64_t)own->units));
    NEED(own->cells = arena_take((uint64_t)self->items * (uint64_t)own->units * sizeof *own->cells));
    memset(own->first_state, own->zero, (size_t)own->units);

    int power;
    frexp(cell->scale * sqrt(2), &power);
    own->cell_shift = 11 + power;
    double clip = (double)flat_float(self->options, 1) / cell->scale;
    own->cell_limit = !(clip > 0) ? -INT16_MIN : clip > INT16_MAX ? INT16_MAX : (int32_t)clip;
    /* Each point is raised by half the error of linear interpolation there. */
    for (int i = 0; i < 255; i++) {
        own->curve[i] =
            (uint16_t)(65536 * (logistic(i) + (2 * logistic(i) - logistic(i - 1) - logistic(i + 1)) / 16) + 0.5);
    }
    own->curve[255] = UINT16_MAX;
    self->run = run_lstm;
    return own->cell_shift == limit(own->cell_shift, -12, 12) && factor_of(SQUASHED_SCALE, &own->kept) &&
           factor_of(SQUASHED_SCALE * SQUASHED_SCALE / cell->scale, &own->added) &&
           factor_of(SQUASHED_SCALE * SQUASHED_SCALE / hidden->scale, &own->shown);
}
