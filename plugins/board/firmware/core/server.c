#include "server.h"

#include <string.h>

#include "bytes.h"
#include "feed.h"
#include "frame.h"
#include "runtime.h"
#include "sanitiser.h"

#define VERSION 1
#define REQUEST_HEADER 6
#define REPLY_HEADER 10
#define BODY_CAPACITY (FRAME_CAPACITY - REPLY_HEADER - FRAME_CRC_BYTES)
#define HASH_BYTES 32
#define LONGEST_TEXT 80
#define ALIGNMENT 16

/* Flags in HELLO's reply. */
enum { STREAMS = 2, ONE_POOL = 4 };

enum { HELLO = 1, BEGIN, CHUNK, LOAD, RUN, TRACE, START, FEED, REPLY = 0x80, FAILURE = 0xFF };
enum { DONE, DAMAGED, OTHER_VERSION, BAD_REQUEST, NO_MODEL, TOO_LARGE, BAD_UPLOAD, CASE_TOO_LARGE = 10, RUN_FAILED };
enum { NO_STREAM = 12, UNFIT_STREAM };

static const port_facts *board;
static uint8_t reply[FRAME_CAPACITY];
static uint8_t *out;    /* where the next byte of the reply's body goes */
static uint32_t detail; /* the number sent with an error code */

static struct {
    uint32_t size, crc, received;
    uint8_t hash[HASH_BYTES];
    bool loaded;
    runtime_facts facts;
} model;

static int fail(int code, uint32_t about) {
    detail = about;
    return code;
}

static void put(uint32_t value) { out = put_u32(out, value); }

static void put_text(const char *text) {
    size_t length = strlen(text) < LONGEST_TEXT ? strlen(text) : LONGEST_TEXT;
    *out++ = (uint8_t)length;
    memcpy(out, text, length);
    out += length;
}

static int hello(void) {
    put(FRAME_CAPACITY);
    put(board->model_capacity);
    put(board->arena != NULL ? board->arena_size : board->model_capacity);
    put(board->clock_hz);
    *out++ = (uint8_t)board->unit;
    *out++ = (uint8_t)(board->emulated | STREAMS | (board->arena == NULL ? ONE_POOL : 0));
    for (int i = 0; i < HASH_BYTES; i++) {
        *out++ = model.loaded ? model.hash[i] : 0;
    }
    put_text(board->chip);
    put_text(runtime_name());
    put_text(board->serial != NULL ? board->serial : "");
    put_text(board->build != NULL ? board->build : "");
    return DONE;
}

static int begin(const uint8_t *body, uint32_t length) {
    if (length < 8 + HASH_BYTES) {
        return BAD_REQUEST;
    }
    if (get_u32(body) > board->model_capacity) {
        return fail(TOO_LARGE, board->model_capacity);
    }
    feed_stop();
    ASAN_UNPOISON_MEMORY_REGION(board->model, board->model_capacity); /* the old arena may have lain there */
    memset(&model, 0, sizeof model);
    model.size = get_u32(body);
    model.crc = get_u32(body + 4);
    memcpy(model.hash, body + 8, HASH_BYTES);
    return DONE;
}

static int chunk(const uint8_t *body, uint32_t length) {
    if (length < 4) {
        return BAD_REQUEST;
    }
    uint32_t offset = get_u32(body);
    uint32_t count = length - 4;
    if (model.loaded || offset > model.received || count > model.size - offset) {
        return fail(BAD_UPLOAD, model.received);
    }
    memcpy(board->model + offset, body + 4, count);
    model.received = offset + count > model.received ? offset + count : model.received;
    return DONE;
}

static int load(void) {
    if (!model.loaded) {
        if (model.size == 0 || model.received != model.size || frame_crc(board->model, model.size) != model.crc) {
            return fail(BAD_UPLOAD, model.received);
        }
        uint8_t *arena = board->arena;
        uint32_t room = board->arena_size;
        if (arena == NULL) {
            uint32_t taken = (model.size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
            taken = taken < board->model_capacity ? taken : board->model_capacity;
            arena = board->model + taken;
            room = board->model_capacity - taken;
        }
        runtime_status status = runtime_load(board->model, model.size, arena, room, &model.facts);
        if (status != RUNTIME_OK) {
            return fail(status, status == RUNTIME_NO_ROOM ? room : model.facts.layer);
        }
        if (model.facts.input_bytes > BODY_CAPACITY - 4 || model.facts.output_bytes > BODY_CAPACITY - 4) {
            return fail(CASE_TOO_LARGE, BODY_CAPACITY - 4);
        }
        model.loaded = true;
    }
    put(model.facts.input_bytes);
    put(model.facts.output_bytes);
    put(model.facts.layers);
    put(model.facts.arena_used);
    return DONE;
}

static void put_checksum(uint32_t layer) {
    if (layer < BODY_CAPACITY / 4) {
        uint32_t size;
        const uint8_t *values = runtime_layer(layer, &size);
        put(frame_crc(values, size));
    }
}

static bool trace(void) {
    if (model.facts.run_watched != NULL) {
        return model.facts.run_watched(put_checksum);
    }
    bool ran = runtime_run();
    for (uint32_t layer = 0; ran && layer < model.facts.layers; layer++) {
        put_checksum(layer);
    }
    return ran;
}

static int run(const uint8_t *body, uint32_t length, bool tracing) {
    if (!model.loaded || length < 4 || get_u32(body) != model.crc) {
        return NO_MODEL;
    }
    if (length - 4 != model.facts.input_bytes) {
        return fail(BAD_REQUEST, model.facts.input_bytes);
    }
    runtime_set_inputs(body + 4);
    if (tracing) {
        return trace() ? DONE : RUN_FAILED;
    }
    uint32_t began = port_clock();
    if (!runtime_run()) {
        return RUN_FAILED;
    }
    put(port_clock() - began);
    runtime_get_outputs(out);
    out += model.facts.output_bytes;
    return DONE;
}

static int code_of(feed_status status) {
    static const int codes[] = {DONE, BAD_REQUEST, NO_STREAM, UNFIT_STREAM};
    return codes[status];
}

static int start(const uint8_t *body, uint32_t length) {
    if (!model.loaded || length < 4 || get_u32(body) != model.crc) {
        return NO_MODEL;
    }
    return code_of(feed_start(body + 4, length - 4, &model.facts));
}

static int dispatch(uint8_t type, const uint8_t *body, uint32_t length) {
    switch (type) {
    case HELLO: return hello();
    case BEGIN: return begin(body, length);
    case CHUNK: return chunk(body, length);
    case LOAD: return load();
    case RUN: return run(body, length, false);
    case TRACE: return run(body, length, true);
    case START: return start(body, length);
    case FEED: return code_of(feed_samples(body, length, &out));
    default: return fail(BAD_REQUEST, type);
    }
}

/* Handles a request and sends the reply. A null request stands for a damaged frame. */
static void answer(const uint8_t *request, size_t length) {
    out = reply + REPLY_HEADER;
    detail = 0;
    int code = request == NULL ? DAMAGED
               : request[0] != VERSION
                   ? fail(OTHER_VERSION, VERSION)
                   : dispatch(request[1], request + REQUEST_HEADER, (uint32_t)length - REQUEST_HEADER);
    if (code != DONE) {
        out = reply + REPLY_HEADER;
        *out++ = (uint8_t)code;
        put(detail);
    }
    reply[0] = VERSION;
    reply[1] = code == DONE ? request[1] | REPLY : FAILURE;
    put_u32(put_u32(reply + 2, request == NULL ? 0 : get_u32(request + 2)), board->boot);
    frame_send(reply, (size_t)(out - reply));
}

void server_run(const port_facts *facts) {
    static frame_reader reader;
    static uint8_t bytes[256];
    static const char greeting[] = "Beatbench firmware is ready\r\n";
    board = facts;
    port_write((const uint8_t *)greeting, sizeof greeting - 1);
    for (size_t count; (count = port_read(bytes, sizeof bytes)) > 0;) {
        for (size_t i = 0; i < count; i++) {
            frame_state state = frame_take(&reader, bytes[i]);
            if (state == FRAME_DAMAGED) {
                answer(NULL, 0);
            } else if (state == FRAME_WHOLE && reader.length >= REQUEST_HEADER && reader.bytes[1] < REPLY) {
                answer(reader.bytes, reader.length);
            }
        }
    }
}
