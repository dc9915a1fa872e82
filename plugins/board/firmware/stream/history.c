#include "history.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "biquad.h"

/* Resampling is the desktop's: a sinc with ten zero crossings a side, under a Kaiser window with beta 5. */
#define CROSSINGS 10
#define KAISER_BETA 5.0
#define TAP_ROOM 4096
#define RAW_SAMPLES 256

static struct {
    double rate_hz, model_rate_hz, step;
    int reach, phases;
    bool filtered;
    biquad high, low;
    int64_t received, kept;
    float taps[TAP_ROOM], raw[RAW_SAMPLES], samples[HISTORY_SAMPLES];
} self;

static double windowed_sinc(double x) {
    if (fabs(x) >= CROSSINGS) {
        return 0;
    }
    double quarter_square = KAISER_BETA * KAISER_BETA * (1 - x * x / (CROSSINGS * CROSSINGS)) / 4;
    double window = 1, term = 1;
    for (int k = 1; k < 20; k++) {
        term *= quarter_square / (k * k);
        window += term;
    }
    return x == 0 ? window : window * sin(PI * x) / (PI * x);
}

/* Takes the fewest phases that hit every output exactly, or else as many as there is room for. */
static void design_taps(void) {
    double stretch = fmax(1, self.step);
    self.reach = (int)ceil(CROSSINGS * stretch);
    int width = 2 * self.reach;
    for (self.phases = 1; self.phases < TAP_ROOM / width; self.phases++) {
        if (fabs(self.phases * self.step - floor(self.phases * self.step + 0.5)) < 1e-9) {
            break;
        }
    }
    for (int phase = 0; phase < self.phases; phase++) {
        double fraction = (double)phase / self.phases, sum = 0;
        for (int tap = 0; tap < width; tap++) {
            sum += windowed_sinc((tap - self.reach + 1 - fraction) / stretch);
        }
        for (int tap = 0; tap < width; tap++) {
            self.taps[phase * width + tap] = (float)(windowed_sinc((tap - self.reach + 1 - fraction) / stretch) / sum);
        }
    }
}

void history_start(double rate_hz, double model_rate_hz, double high_pass_hz, double low_pass_hz) {
    memset(&self, 0, sizeof self);
    self.rate_hz = rate_hz;
    self.model_rate_hz = model_rate_hz;
    self.filtered = high_pass_hz > 0;
    if (self.filtered) {
        self.high = biquad_design(true, model_rate_hz, high_pass_hz);
        self.low = biquad_design(false, model_rate_hz, low_pass_hz);
    }
    if (model_rate_hz > 0 && model_rate_hz != rate_hz) {
        self.step = rate_hz / model_rate_hz;
        design_taps();
    }
}

static void keep(float value) {
    self.samples[self.kept++ % HISTORY_SAMPLES] =
        self.filtered ? biquad_run(&self.low, biquad_run(&self.high, value)) : value;
}

static int64_t held(int64_t place, int64_t count) { return place < 0 ? 0 : place < count ? place : count - 1; }

/* Makes the next sample if the raw ones that it needs are in, or the stream has ended. */
static bool resample(bool ended) {
    int64_t position = (int64_t)floor((double)self.kept * self.step * self.phases + 0.5);
    int64_t first = position / self.phases - self.reach + 1;
    if (ended ? (double)self.kept * self.step >= (double)self.received : first + 2 * self.reach > self.received) {
        return false;
    }
    const float *taps = self.taps + position % self.phases * 2 * self.reach;
    float sums[2] = {0, 0};
    for (int tap = 0; tap < 2 * self.reach; tap++) {
        sums[tap % 2] += taps[tap] * self.raw[held(first + tap, self.received) % RAW_SAMPLES];
    }
    keep(sums[0] + sums[1]);
    return true;
}

void history_push(float millivolts) {
    self.raw[self.received++ % RAW_SAMPLES] = millivolts;
    if (self.model_rate_hz == self.rate_hz) {
        keep(millivolts);
    }
    while (self.step > 0 && resample(false)) {
    }
}

void history_finish(void) {
    while (self.step > 0 && resample(true)) {
    }
}

int64_t history_place(uint32_t sample) { return (int64_t)floor(sample * self.model_rate_hz / self.rate_hz + 0.5); }

float history_at(int64_t place) {
    place = held(place, self.kept);
    return place < 0 || place < self.kept - HISTORY_SAMPLES ? NAN : self.samples[place % HISTORY_SAMPLES];
}
