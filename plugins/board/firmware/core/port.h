/* What the protocol server needs from a board: bytes in, bytes out and a clock. */
#ifndef BEATBENCH_PORT_H
#define BEATBENCH_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { UNIT_NANOSECONDS = 0, UNIT_CYCLES = 1, UNIT_INSTRUCTIONS = 2 } port_unit;

typedef struct {
    const char *chip;
    uint32_t clock_hz; /* 0 if it has no meaning */
    port_unit unit;    /* what port_clock counts */
    bool emulated;
    uint32_t boot;  /* differs from one start to the next */
    uint8_t *model; /* room for the uploaded file, aligned to 16 bytes */
    uint32_t model_capacity;
    uint8_t *arena; /* the runtime's working memory, likewise aligned; null for what the model leaves of its room */
    uint32_t arena_size;
    const char *serial; /* tells this board from others of its kind; may be null */
    const char *build;  /* tells this firmware from other builds; may be null */
} port_facts;

/* Waits for at least one byte and returns the count. Returning 0 ends the server. */
size_t port_read(uint8_t *bytes, size_t capacity);

void port_write(const uint8_t *bytes, size_t count);

/* Returns the time as a count that may wrap around; only differences across one run are used. */
uint32_t port_clock(void);

#endif
