/* A wearable's whole chain in fixed memory: raw samples in, beats and the model's results out. */
#ifndef BEATBENCH_STREAM_H
#define BEATBENCH_STREAM_H

#include <stdbool.h>
#include <stdint.h>

#include "chain.h"

#define STREAM_GAP INT16_MIN

/* One sample, or the end of the stream, brings at most this many events. */
#define STREAM_MOST_EVENTS 40

/*
 * Starts a stream for a loaded model that takes and gives that many bytes. Fails for settings that it has no room for.
 */
bool stream_start(const chain_settings *settings, uint32_t input_bytes, uint32_t output_bytes, chain_sink sink);

void stream_push(int16_t sample);

/* Ends the stream, and decides the beats that were still waiting for later samples. */
void stream_finish(void);

#endif
