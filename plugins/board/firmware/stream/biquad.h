/* A second-order Butterworth filter, as the desktop runs it. */
#ifndef BEATBENCH_BIQUAD_H
#define BEATBENCH_BIQUAD_H

#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct {
    double b0, b1, b2, a1, a2;
    double z1, z2;
} biquad;

/* Designs a high-pass or a low-pass. A corner too near half the rate is moved down to 45% of the rate. */
biquad biquad_design(bool high_pass, double rate_hz, double corner_hz);

/*
 * Filters one sample. A gap (NaN) stays NaN. After it, and at the start, the filter begins as if its input had always
 * had this value.
 */
float biquad_run(biquad *self, float x);

#endif
