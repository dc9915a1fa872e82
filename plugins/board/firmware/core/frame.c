#include "frame.h"

#include "bytes.h"
#include "port.h"

#define FULL_BLOCK 255

/* A damaged frame of fewer bytes than this is line noise, which is not worth an answer. */
#define SHORTEST_DAMAGED 6

uint32_t frame_crc(const uint8_t *bytes, size_t count) {
    uint32_t crc = UINT32_MAX;
    while (count-- > 0) {
        crc ^= *bytes++;
        for (int bit = 0; bit < 8; bit++) {
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320u : 0);
        }
    }
    return ~crc;
}

static void keep(frame_reader *reader, uint8_t byte) {
    if (reader->count < FRAME_CAPACITY) {
        reader->bytes[reader->count] = byte;
    }
    reader->count += reader->count <= FRAME_CAPACITY;
}

frame_state frame_take(frame_reader *reader, uint8_t byte) {
    if (byte == 0) {
        size_t count = reader->count;
        bool complete = reader->left == 0 && count > FRAME_CRC_BYTES && count <= FRAME_CAPACITY;
        reader->count = reader->code = reader->left = 0;
        reader->length = complete ? count - FRAME_CRC_BYTES : 0;
        if (complete && frame_crc(reader->bytes, reader->length) == get_u32(reader->bytes + reader->length)) {
            return FRAME_WHOLE;
        }
        return count >= SHORTEST_DAMAGED ? FRAME_DAMAGED : FRAME_PENDING;
    }
    if (reader->left > 0) {
        keep(reader, byte);
        reader->left--;
    } else {
        if (reader->code != 0 && reader->code != FULL_BLOCK) {
            keep(reader, 0);
        }
        reader->code = byte;
        reader->left = byte - 1;
    }
    return FRAME_PENDING;
}

void frame_send(uint8_t *message, size_t length) {
    static uint8_t wire[FRAME_CAPACITY + FRAME_CAPACITY / (FULL_BLOCK - 1) + 4];
    put_u32(message + length, frame_crc(message, length));
    size_t block = 1;
    size_t end = 2;
    for (size_t i = 0; i < length + FRAME_CRC_BYTES; i++) {
        if (message[i] != 0) {
            wire[end++] = message[i];
        }
        if (message[i] == 0 || end - block == FULL_BLOCK) {
            wire[block] = (uint8_t)(end - block);
            block = end++;
        }
    }
    wire[block] = (uint8_t)(end - block);
    wire[0] = wire[end++] = 0;
    port_write(wire, end);
}
