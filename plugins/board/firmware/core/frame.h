/* Frames on the wire: a message and its CRC-32, COBS-encoded, between two zero bytes. */
#ifndef BEATBENCH_FRAME_H
#define BEATBENCH_FRAME_H

#include <stddef.h>
#include <stdint.h>

/* The longest message with its CRC. It must hold a case's inputs, and its outputs. At most 65536. */
#ifndef FRAME_CAPACITY
#define FRAME_CAPACITY 4096
#endif

#if FRAME_CAPACITY < 512 || FRAME_CAPACITY > 65536
#error "FRAME_CAPACITY must be from 512 to 65536"
#endif

#define FRAME_CRC_BYTES 4

typedef enum { FRAME_PENDING, FRAME_WHOLE, FRAME_DAMAGED } frame_state;

/* The state of the frame decoder. It must start as all zeros. */
typedef struct {
    uint8_t bytes[FRAME_CAPACITY];
    size_t count;  /* bytes decoded so far; one past the capacity once it has overflowed */
    size_t length; /* bytes in the last whole message, without its CRC */
    uint8_t code;  /* COBS code of the open block, or 0 before the first */
    uint8_t left;  /* bytes that the open block still has */
} frame_reader;

uint32_t frame_crc(const uint8_t *bytes, size_t count);

/* Decodes one received byte. After FRAME_WHOLE, the message is in the reader until the next call. */
frame_state frame_take(frame_reader *reader, uint8_t byte);

/* Appends the CRC, for which the buffer must have room, and writes the frame to the port. */
void frame_send(uint8_t *message, size_t length);

#endif
