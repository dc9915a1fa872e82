/* From beats to results: makes the model's inputs as the desktop does, runs it, and labels its answer. */
#ifndef BEATBENCH_CHAIN_H
#define BEATBENCH_CHAIN_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { CHAIN_SEGMENTS = 1, CHAIN_WINDOW, CHAIN_INTERVALS } chain_kind;

#define CHAIN_VALUES 7

typedef struct {
    double scale, zero;
} chain_steps;

/* The numbers of START, in their order; docs/protocol.md says what each kind's values are. */
typedef struct {
    uint8_t kind;
    double rate_hz, millivolts_a_step, threshold;
    chain_steps first_input, second_input, output;
    double values[CHAIN_VALUES];
} chain_settings;

enum { EVENT_BEAT = 1, EVENT_RESULT };

/* A result is for all beats from `from` to `to`. `now` counts the samples that had come. */
typedef struct {
    uint8_t kind, label;
    uint32_t from, to, now;
    float score;
    uint32_t input_crc, time;
} chain_event;

typedef void (*chain_sink)(chain_event event);

/* Starts the chain and the signal's history. Returns false if the settings do not fit the model or the buffers. */
bool chain_start(const chain_settings *settings, uint32_t input_bytes, uint32_t output_bytes, chain_sink sink);

void chain_beat(uint32_t sample);

void chain_finish(void);

#endif
