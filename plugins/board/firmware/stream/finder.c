#include "finder.h"

#include <math.h>
#include <string.h>

#include "biquad.h"

#define RING 512 /* over half a second at the highest rate */
#define MOST_LEARNT 16
#define ALPHA 0.12f
#define BETA 0.2f
#define SEARCH_BACK_SHARE 0.3f
#define T_WAVE_SHARE 0.8f
#define MISSED_INTERVALS 1.66f

/* A peak of the integrated signal, and the sample of the R that it would be. */
typedef struct {
    int64_t at, apex;
    float height;
} hump;

static struct {
    void (*found)(uint32_t);
    double rate_hz;
    int smoothing, window, peak_reach;
    biquad high, low;
    int64_t count;
    float raw[RING], band[RING], squares[RING];
    double sum; /* the sum of the last `window` squares */
    float level;
    hump rising; /* the highest since the last peak; its height is 0 if there is none */

    hump learnt[MOST_LEARNT];
    int learnt_count; /* -1 once the signal level is known */
    float signal, noise, interval;
    int64_t quiet_since;
    hump last, passed; /* the last beat, and the highest peak since that a search-back could take */
} self;

static int samples(double seconds) { return (int)(seconds * self.rate_hz + 0.5); }

static float at(const float *ring, int64_t place) { return ring[(place < 0 ? 0 : place) % RING]; }

static int64_t highest(const float *ring, int64_t from, int64_t to, float sign) {
    int64_t best = from < 0 ? 0 : from < self.count ? from : self.count - 1;
    for (int64_t place = best + 1; place <= to && place < self.count; place++) {
        best = sign * at(ring, place) > sign * at(ring, best) ? place : best;
    }
    return best;
}

static float block_sum(int64_t block, int step) {
    float sum = 0;
    for (int64_t place = block * step; place < (block + 1) * step; place++) {
        sum += at(self.raw, place < self.count ? place : self.count - 1);
    }
    return sum;
}

/* Places a top as the desktop's qrs does: by a parabola through means at about 125 Hz. The highest single sample moves
 * with noise, and an autoencoder's error moves with it. */
static int64_t vertex(int64_t top, float sign) {
    int step = samples(0.008);
    int64_t best = top / step;
    for (int64_t block = top / step - 1; block <= top / step + 1; block++) {
        best = sign * block_sum(block, step) > sign * block_sum(best, step) ? block : best;
    }
    float before = block_sum(best - 1, step), after = block_sum(best + 1, step);
    float shift = (before - after) / (2 * (before - 2 * block_sum(best, step) + after));
    int64_t place = best * step + (int)floorf((fabsf(shift) <= 0.5f ? shift : 0) * (float)step + (float)step / 2);
    return place < 0 ? 0 : place < self.count ? place : self.count - 1;
}

/* Returns the top of the largest filtered wave under a peak, followed back to where the lead itself has it. */
static int64_t apex(int64_t peak) {
    int64_t middle = peak - (self.smoothing + self.window) / 2;
    int64_t top = highest(self.band, middle - samples(0.08), middle + samples(0.08), 1);
    int64_t bottom = highest(self.band, middle - samples(0.08), middle + samples(0.08), -1);
    /* A causal high-pass overshoots after a tall wave, so the later of the two must be clearly the larger. */
    bool upright = at(self.band, top) * (top < bottom ? 1.5f : 1 / 1.5f) >= -at(self.band, bottom);
    int64_t wave = upright ? top : bottom;
    float sign = upright ? 1 : -1;
    return vertex(highest(self.raw, wave - samples(0.022), wave + samples(0.02), sign), sign);
}

static void accept(hump peak) {
    self.signal += ALPHA * (fminf(peak.height, 2 * self.signal) - self.signal);
    if (peak.at - self.last.at < samples(5)) {
        self.interval += ALPHA * ((float)(peak.at - self.last.at) - self.interval);
    }
    if (peak.apex > self.last.apex) {
        self.found((uint32_t)peak.apex);
        self.last = peak;
    }
    self.quiet_since = peak.at;
    self.passed.height = 0;
}

static void judge(hump peak) {
    if (peak.at - self.quiet_since > samples(5)) {
        /* A quarter of the squared height is half the amplitude. */
        self.signal /= 4;
        self.noise /= 4;
        self.quiet_since = peak.at;
        self.passed.height = 0;
    }
    float threshold = self.noise + BETA * (self.signal - self.noise);
    int64_t since = peak.at - self.last.at;
    bool early = since < samples(0.36);
    if (since >= samples(0.2) && peak.height > threshold && !(early && peak.height < T_WAVE_SHARE * self.last.height)) {
        accept(peak);
        return;
    }
    self.noise += ALPHA * (fminf(peak.height, threshold) - self.noise);
    if (!early && peak.height > SEARCH_BACK_SHARE * threshold && peak.height > self.passed.height) {
        self.passed = peak;
    }
}

static void finish_learning(void) {
    int count = self.learnt_count;
    self.learnt_count = -1;
    for (int i = 0; i < count; i++) {
        self.signal = fmaxf(self.signal, self.learnt[i].height);
    }
    self.quiet_since = self.learnt[0].at;
    for (int i = 0; i < count; i++) {
        judge(self.learnt[i]);
    }
}

static void offer(void) {
    hump peak = self.rising;
    peak.apex = apex(peak.at);
    self.rising.height = 0;
    if (self.learnt_count >= 0) {
        self.learnt[self.learnt_count++] = peak;
        if (self.learnt_count == MOST_LEARNT || peak.at - self.learnt[0].at > samples(2)) {
            finish_learning();
        }
        return;
    }
    if (self.passed.height > 0 && (float)(peak.at - self.last.at) > MISSED_INTERVALS * self.interval) {
        accept(self.passed);
    }
    judge(peak);
}

bool finder_start(double rate_hz, void (*found)(uint32_t sample)) {
    if (!(rate_hz >= 100 && rate_hz <= 1000)) {
        return false;
    }
    memset(&self, 0, sizeof self);
    self.found = found;
    self.rate_hz = rate_hz;
    self.smoothing = samples(0.058);
    self.window = samples(0.1);
    self.peak_reach = samples(0.15);
    self.high = biquad_design(true, rate_hz, 2);
    self.low = biquad_design(false, rate_hz, 26);
    self.interval = (float)rate_hz;
    self.last.at = self.last.apex = -samples(10);
    return true;
}

void finder_push(float millivolts) {
    int64_t now = self.count++;
    float band = biquad_run(&self.low, biquad_run(&self.high, millivolts));
    self.raw[now % RING] = millivolts;
    self.band[now % RING] = isnan(band) ? 0 : band;
    /* The slope of a moving mean is the difference of its two ends. */
    float slope = at(self.band, now) - at(self.band, now - self.smoothing);
    self.squares[now % RING] = slope * slope;
    self.sum += (double)at(self.squares, now) - (now < self.window ? 0 : at(self.squares, now - self.window));
    float level = (float)(self.sum / self.window);
    /* The least height keeps the rounding error of a flat line from passing for peaks. */
    if (level > self.level && level > self.rising.height && level > 1e-7f) {
        self.rising = (hump){.at = now, .height = level};
    }
    self.level = level;
    if (self.rising.height > 0 && now - self.rising.at >= self.peak_reach) {
        offer();
    }
}

void finder_finish(void) {
    if (self.rising.height > 0) {
        offer();
    }
    if (self.learnt_count > 0) {
        finish_learning();
    }
}
