/* Finds R peaks as samples come: the desktop's pan-tompkins with its standard values, made causal. */
#ifndef BEATBENCH_FINDER_H
#define BEATBENCH_FINDER_H

#include <stdbool.h>
#include <stdint.h>

/*
 * Starts the finder, which gives `found` each beat's sample in ascending order. Fails for a rate outside 100 to 1,000
 * Hz.
 */
bool finder_start(double rate_hz, void (*found)(uint32_t sample));

void finder_push(float millivolts);

void finder_finish(void);

#endif
