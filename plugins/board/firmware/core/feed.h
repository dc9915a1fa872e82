/* The requests START and FEED: a stream's settings and samples in, and its events out. */
#ifndef BEATBENCH_FEED_H
#define BEATBENCH_FEED_H

#include <stdbool.h>
#include <stdint.h>

#include "runtime.h"

typedef enum { FEED_DONE, FEED_MALFORMED, FEED_NO_STREAM, FEED_UNFIT } feed_status;

/* Handles START. `body` is what follows the model's CRC in the request. */
feed_status feed_start(const uint8_t *body, uint32_t length, const runtime_facts *model);

/* Handles FEED. Writes the reply's body at `*out`, and advances that pointer. */
feed_status feed_samples(const uint8_t *body, uint32_t length, uint8_t **out);

/* Ends any stream, as a new model must. */
void feed_stop(void);

#endif
