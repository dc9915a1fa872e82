#include "chain.h"

#include <math.h>
#include <string.h>

#include "frame.h"
#include "history.h"
#include "port.h"
#include "runtime.h"

#define MOST_VALUES 512
#define MOST_BEATS 512
#define RATIOS 4

enum { LABEL_N = 0, LABEL_Q = 4 };

/* The places in chain_settings.values, for the three kinds in turn. */
enum { RATE, SIZE, HIGH_PASS, LOW_PASS };
enum { DIFFERENCE = 2, LOCAL, GLOBAL, HIGHEST_RATIO, CLASSES };
enum { SHORTEST = 2, LONGEST };

static struct {
    chain_settings set;
    chain_sink sink;
    int size;
    uint32_t input_bytes;
    uint32_t beats[MOST_BEATS], count;
    float values[MOST_VALUES];
    int8_t inputs[MOST_VALUES + RATIOS], outputs[MOST_VALUES];
    chain_event before;     /* the segment that ends at the latest beat */
    uint32_t kept, decided; /* intervals within the limits so far; the beats that have a result */
} self;

static uint32_t beat(uint32_t index) { return self.beats[index % MOST_BEATS]; }

static int8_t quantise(float value, chain_steps steps) {
    return (int8_t)fmax(-128, fmin(127, round(value / (float)steps.scale) + steps.zero));
}

static float output(int index) {
    return (float)self.set.output.scale * (float)(self.outputs[index] - self.set.output.zero);
}

/* Runs the model on `values`, and on whatever follows them in `inputs`. A gap or a failure leaves the score NaN. */
static chain_event run(void) {
    chain_event event = {.score = NAN, .label = LABEL_Q};
    for (int i = 0; i < self.size; i++) {
        if (isnan(self.values[i])) {
            return event;
        }
        self.inputs[i] = quantise(self.values[i], self.set.first_input);
    }
    runtime_set_inputs((const uint8_t *)self.inputs);
    uint32_t start = port_clock();
    if (runtime_run()) {
        event.time = port_clock() - start;
        event.input_crc = frame_crc((const uint8_t *)self.inputs, self.input_bytes);
        event.score = 0;
        runtime_get_outputs((uint8_t *)self.outputs);
    }
    return event;
}

static void decide(chain_event event, uint32_t from, uint32_t to) {
    event.kind = EVENT_RESULT;
    event.label = event.score <= (float)self.set.threshold ? LABEL_N : event.label;
    event.from = from;
    event.to = to;
    self.sink(event);
}

/* Returns the reconstruction error from one beat to the next. */
static chain_event segment(uint32_t index) {
    int64_t first = history_place(beat(index)), length = history_place(beat(index + 1)) - first;
    double step = ((double)length - 1) / (self.size - 1);
    float low = INFINITY, high = -INFINITY;
    bool whole = length >= 2 && length <= HISTORY_SAMPLES;
    for (int64_t i = 0; whole && i < length; i++) {
        whole = !isnan(history_at(first + i));
    }
    for (int i = 0; i < self.size; i++) {
        int64_t left = (int64_t)fmin(i * step, (double)length - 2);
        float from = history_at(first + left);
        self.values[i] =
            whole ? (float)(from + (i * step - (double)left) * (history_at(first + left + 1) - from)) : NAN;
        low = fminf(low, self.values[i]);
        high = fmaxf(high, self.values[i]);
    }
    for (int i = 0; i < self.size; i++) {
        self.values[i] = (self.values[i] - low) / (high - low > 1e-6f ? high - low : INFINITY);
    }
    chain_event event = run();
    for (int i = 0; i < self.size; i++) {
        event.score += fabsf(self.values[i] - output(i));
    }
    event.score /= (float)self.size;
    return event;
}

static void decide_by_segments(uint32_t index) {
    chain_event after = index + 1 < self.count ? segment(index) : (chain_event){.score = NAN, .label = LABEL_Q};
    chain_event both = after;
    both.score = fmaxf(self.before.score, after.score);
    both.input_crc ^= self.before.input_crc;
    self.before = after;
    decide(both, beat(index), beat(index));
}

static void cut_window(uint32_t index) {
    int64_t first = history_place(beat(index)) - self.size / 2;
    double mean = 0, squares = 0;
    for (int i = 0; i < self.size; i++) {
        mean += self.values[i] = history_at(first + i);
    }
    mean /= self.size;
    for (int i = 0; i < self.size; i++) {
        squares += (self.values[i] - mean) * (self.values[i] - mean);
    }
    double deviation = sqrt(squares / self.size);
    for (int i = 0; i < self.size; i++) {
        self.values[i] = deviation <= 1e-5 ? 0 : (float)((self.values[i] - mean) / deviation);
    }
    for (int i = 0; self.set.values[DIFFERENCE] > 0 && i < self.size; i++) {
        self.values[i] = i + 1 < self.size ? self.values[i + 1] - self.values[i] : self.values[i - 1];
    }
}

static void decide_by_window(uint32_t index) {
    cut_window(index);
    for (uint32_t i = 0; i < RATIOS; i++) {
        uint32_t span = (uint32_t)fmin(index, self.set.values[i < 2 ? LOCAL : GLOBAL]), ending = index + i % 2;
        double ratio = span == 0 || ending == self.count
                           ? 1
                           : (beat(ending) - beat(ending - 1)) / ((double)(beat(index) - beat(index - span)) / span);
        self.inputs[self.size + (int)i] =
            quantise((float)fmin(ratio, self.set.values[HIGHEST_RATIO]), self.set.second_input);
    }
    chain_event event = run();
    if (!isnan(event.score)) {
        event.label = 1;
        for (uint8_t rival = 2; rival < self.set.values[CLASSES]; rival++) {
            event.label = output(rival) > output(event.label) ? rival : event.label;
        }
        event.score = output(event.label) > 0 ? output(event.label) / (output(event.label) + output(0)) : 0;
    }
    decide(event, beat(index), beat(index));
}

/* Runs the model on the latest intervals in `values`, and gives its result to the beats that have none yet. */
static void decide_by_intervals(void) {
    chain_event event = run();
    event.label = isnan(event.score) ? LABEL_N : LABEL_Q;
    event.score += output(1);
    decide(event, self.decided, beat(self.count - 1));
    self.decided = beat(self.count - 1) + 1;
}

static void collect_interval(void) {
    double seconds = (beat(self.count - 1) - beat(self.count - 2)) / self.set.rate_hz;
    if (seconds >= self.set.values[SHORTEST] && seconds <= self.set.values[LONGEST]) {
        for (int i = 1; i < self.size; i++) { /* GAP9's SDK has no memmove. */
            self.values[i - 1] = self.values[i];
        }
        self.values[self.size - 1] = (float)seconds;
        if (++self.kept % (uint32_t)self.size == 0) {
            decide_by_intervals();
        }
    }
}

static bool within(double value, double low, double high) { return value >= low && value <= high; }

static bool is_int8(chain_steps steps) { return within(steps.scale, 1e-12, 1e12) && within(steps.zero, -128, 127); }

bool chain_start(const chain_settings *set, uint32_t input_bytes, uint32_t output_bytes, chain_sink sink) {
    const double *values = set->values;
    bool sampled = within(values[RATE], 100, 1000);
    bool fits = set->kind == CHAIN_SEGMENTS
                    ? sampled && output_bytes == values[SIZE] && within(values[HIGH_PASS], 0.01, values[LOW_PASS])
                : set->kind == CHAIN_WINDOW
                    ? sampled && is_int8(set->second_input) && within(values[LOCAL], 1, MOST_BEATS - 2) &&
                          within(values[GLOBAL], 1, MOST_BEATS - 2) && within(values[CLASSES], 2, fmin(5, output_bytes))
                    : set->kind == CHAIN_INTERVALS && output_bytes >= 2;
    if (!fits || !within(values[SIZE], 2, MOST_VALUES) || output_bytes > MOST_VALUES || !is_int8(set->first_input) ||
        !is_int8(set->output) || input_bytes != values[SIZE] + (set->kind == CHAIN_WINDOW ? RATIOS : 0)) {
        return false;
    }
    memset(&self, 0, sizeof self);
    self.set = *set;
    self.sink = sink;
    self.size = (int)values[SIZE];
    self.input_bytes = input_bytes;
    self.before.score = NAN;
    bool filtered = set->kind == CHAIN_SEGMENTS;
    history_start(set->rate_hz, set->kind == CHAIN_INTERVALS ? 0 : values[RATE], filtered ? values[HIGH_PASS] : 0,
                  values[LOW_PASS]);
    return true;
}

static void decide_beat(uint32_t index) {
    (self.set.kind == CHAIN_SEGMENTS ? decide_by_segments : decide_by_window)(index);
}

/* Takes a new beat. Segments and windows need the following beat, so this decides the previous one. */
void chain_beat(uint32_t sample) {
    self.beats[self.count++ % MOST_BEATS] = sample;
    if (self.count >= 2 && self.set.kind == CHAIN_INTERVALS) {
        collect_interval();
    } else if (self.count >= 2) {
        decide_beat(self.count - 2);
    }
}

void chain_finish(void) {
    if (self.set.kind != CHAIN_INTERVALS && self.count > 0) {
        decide_beat(self.count - 1);
    } else if (self.kept >= (uint32_t)self.size && self.decided <= beat(self.count - 1)) {
        decide_by_intervals();
    }
}
