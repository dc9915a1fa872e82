/* Finds beats for Beatbench: cc find_beats.c -o find_beats -lm; beatbench evaluate --run ./find_beats RECORDS */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    const char *given = getenv("BEATBENCH_RATE_HZ");
    double rate = given ? atof(given) : 360, value, last = NAN, steepest = 10;
    /* Standard input has one value in mV a line, and nan for a gap. */
    for (long sample = 0, beat = -(long)rate; scanf("%lf", &value) == 1; sample++, last = value) {
        /* Put your detector here. This one takes a steep slope for a beat, unless it has just seen one. */
        double slope = fabs(value - last) * rate;
        steepest = fmax(slope, steepest * (1 - 0.2 / rate));
        if (slope > fmax(5, 0.4 * steepest) && (double)(sample - beat) > 0.25 * rate) {
            printf("%ld\n", beat = sample);
        }
    }
    return 0;
}
