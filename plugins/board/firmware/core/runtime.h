/* What the protocol server needs from inference code. Implement these to put your own behind the protocol. */
#ifndef BEATBENCH_RUNTIME_H
#define BEATBENCH_RUNTIME_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The values are the protocol's error codes. */
typedef enum {
    RUNTIME_OK = 0,
    RUNTIME_NO_ROOM = 7,     /* the arena is too small */
    RUNTIME_UNSUPPORTED = 8, /* the operator of `layer` is not built in */
    RUNTIME_MALFORMED = 9    /* the file, or `layer` in it, is not one that this runtime can run */
} runtime_status;

#define RUNTIME_NO_LAYER UINT32_MAX

typedef struct {
    uint32_t input_bytes;  /* size of all inputs together */
    uint32_t output_bytes; /* size of all outputs together */
    uint32_t layers;       /* 0 if runtime_layer is not available */
    uint32_t arena_used;
    uint32_t layer; /* after a failure: the layer at fault, or RUNTIME_NO_LAYER */

    /*
     * Runs the model and calls `done` after each layer, in order, while runtime_layer still gives that layer. Only a
     * runtime that reuses memory needs it; others leave it null.
     */
    bool (*run_watched)(void (*done)(uint32_t layer));
} runtime_facts;

const char *runtime_name(void);

/*
 * Loads a model in place of any earlier one. Both buffers stay in place until the next call, and the old model's may be
 * overwritten.
 */
runtime_status runtime_load(const uint8_t *model, uint32_t size, uint8_t *arena, uint32_t arena_size,
                            runtime_facts *facts);

/* Takes the input tensors back to back, and resets any state that the last run left. */
void runtime_set_inputs(const uint8_t *bytes);

/* Runs the model, and returns false on failure. This call alone is timed. */
bool runtime_run(void);

void runtime_get_outputs(uint8_t *bytes);

/* Returns the output of one operator in the last run, and its size. */
const uint8_t *runtime_layer(uint32_t layer, uint32_t *size);

#ifdef __cplusplus
}
#endif

#endif
