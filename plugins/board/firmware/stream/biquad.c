#include "biquad.h"

#include <math.h>

biquad biquad_design(bool high_pass, double rate_hz, double corner_hz) {
    double k = tan(PI * fmin(corner_hz / rate_hz, 0.45));
    double norm = 1 / (1 + sqrt(2) * k + k * k);
    double b0 = high_pass ? norm : k * k * norm;
    return (biquad){.b0 = b0,
                    .b1 = high_pass ? -2 * b0 : 2 * b0,
                    .b2 = b0,
                    .a1 = 2 * (k * k - 1) * norm,
                    .a2 = (1 - sqrt(2) * k + k * k) * norm,
                    .z1 = NAN};
}

float biquad_run(biquad *self, float x) {
    if (isnan(self->z1)) {
        double settled = x * (self->b0 + self->b1 + self->b2) / (1 + self->a1 + self->a2);
        self->z1 = settled - self->b0 * x;
        self->z2 = self->b2 * x - self->a2 * settled;
    }
    double y = self->b0 * x + self->z1;
    self->z1 = (self->b1 * x + self->z2) - self->a1 * y;
    self->z2 = self->b2 * x - self->a2 * y;
    return (float)y;
}
