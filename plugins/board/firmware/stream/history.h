/* The last seconds of the signal as the model wants it: at its rate, and through its band-pass. */
#ifndef BEATBENCH_HISTORY_H
#define BEATBENCH_HISTORY_H

#include <stdint.h>

#define HISTORY_SAMPLES 4096

/* Starts an empty history. With a model rate of 0, nothing is kept. With corners of 0, nothing is filtered. */
void history_start(double rate_hz, double model_rate_hz, double high_pass_hz, double low_pass_hz);

void history_push(float millivolts);

/* Works out the last samples, for which the resampler was still looking ahead. */
void history_finish(void);

/* Converts a sample number of the stream to a place at the model's rate. */
int64_t history_place(uint32_t sample);

/*
 * Returns the sample at a place, or NaN in a gap and for what has been forgotten. The first and the latest sample stand
 * in for places beyond them.
 */
float history_at(int64_t place);

#endif
