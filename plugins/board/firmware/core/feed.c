#include "feed.h"

#include <string.h>

#include "bytes.h"
#include "frame.h"
#include "stream.h"

#define START_BYTES (5 + 8 * (9 + CHAIN_VALUES))
#define FEED_HEADER 9
#define EVENT_BYTES 26
#define EVENT_ROOM (2 * STREAM_MOST_EVENTS * EVENT_BYTES)
#define LAST 1

#if FRAME_CAPACITY < EVENT_ROOM + 20
#error "a frame must have room for the events of one FEED"
#endif

/* The events of the last FEED are kept, so that a repeat of it is answered without taking its samples twice. */
static struct {
    bool open, ended;
    uint32_t id, first, next;
    uint8_t events[EVENT_ROOM];
    uint32_t used;
} self;

static void note(chain_event event) {
    uint8_t *at = self.events + self.used;
    uint32_t score;
    memcpy(&score, &event.score, sizeof score);
    *at++ = event.kind;
    *at++ = event.label;
    at = put_u32(put_u32(put_u32(at, event.from), event.to), event.now);
    put_u32(put_u32(put_u32(at, score), event.input_crc), event.time);
    self.used += EVENT_BYTES;
}

static double next_number(const uint8_t **at) {
    uint64_t bits = get_u32(*at) | (uint64_t)get_u32(*at + 4) << 32;
    double value;
    memcpy(&value, &bits, sizeof value);
    *at += sizeof bits;
    return value;
}

feed_status feed_start(const uint8_t *body, uint32_t length, const runtime_facts *model) {
    if (length < START_BYTES) {
        return FEED_MALFORMED;
    }
    chain_settings set = {.kind = body[4]};
    const uint8_t *at = body + 5;
    double *numbers[] = {&set.rate_hz,           &set.millivolts_a_step, &set.threshold,
                         &set.first_input.scale, &set.first_input.zero,  &set.second_input.scale,
                         &set.second_input.zero, &set.output.scale,      &set.output.zero};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        *numbers[i] = next_number(&at);
    }
    for (int i = 0; i < CHAIN_VALUES; i++) {
        set.values[i] = next_number(&at);
    }
    memset(&self, 0, sizeof self);
    self.id = get_u32(body);
    self.open = stream_start(&set, model->input_bytes, model->output_bytes, note);
    return self.open ? FEED_DONE : FEED_UNFIT;
}

static bool has_room(void) { return self.used + STREAM_MOST_EVENTS * EVENT_BYTES <= EVENT_ROOM; }

feed_status feed_samples(const uint8_t *body, uint32_t length, uint8_t **out) {
    if (length < FEED_HEADER || (length - FEED_HEADER) % 2 != 0) {
        return FEED_MALFORMED;
    }
    uint32_t first = get_u32(body + 4);
    if (!self.open || get_u32(body) != self.id || (first != self.next && first != self.first)) {
        return FEED_NO_STREAM;
    }
    if (first == self.next && !self.ended) {
        self.first = first;
        self.used = 0;
        for (uint32_t at = FEED_HEADER; at < length && has_room(); at += 2, self.next++) {
            stream_push((int16_t)((int32_t)(get_u16(body + at) ^ 0x8000) - 0x8000));
        }
        if (length == FEED_HEADER && (body[8] & LAST)) {
            stream_finish();
            self.ended = true;
        }
    }
    *out = put_u32(*out, self.next);
    memcpy(*out, self.events, self.used);
    *out += self.used;
    return FEED_DONE;
}

void feed_stop(void) { self.open = false; }
