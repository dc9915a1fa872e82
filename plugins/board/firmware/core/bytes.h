/* Little-endian numbers at any alignment. */
#ifndef BEATBENCH_BYTES_H
#define BEATBENCH_BYTES_H

#include <stdint.h>

static inline uint32_t get_u16(const uint8_t *at) { return at[0] | (uint32_t)at[1] << 8; }

static inline uint32_t get_u32(const uint8_t *at) { return get_u16(at) | get_u16(at + 2) << 16; }

/* Writes the number, and returns the address just after it. */
static inline uint8_t *put_u32(uint8_t *at, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        *at++ = (uint8_t)(value >> 8 * i);
    }
    return at;
}

#endif
