#include "flat.h"

#include <string.h>

#include "bytes.h"

static const uint8_t *file;
static uint32_t file_size;
static bool damaged;

static bool inside(int64_t at, int64_t count) {
    bool holds = at >= 0 && at + count <= file_size;
    damaged |= !holds;
    return holds;
}

/* Follows the offset stored at a place, to something that begins with four bytes. */
static uint32_t follow(uint32_t at) {
    return inside(at, 4) && inside((int64_t)at + get_u32(file + at), 4) ? at + get_u32(file + at) : 0;
}

/* Returns the place of a field's value, or 0. */
static uint32_t place(flat_table table, int field, int bytes) {
    if (table == 0) {
        return 0;
    }
    int64_t layout = (int64_t)table - (int32_t)get_u32(file + table);
    uint32_t slot = 4 + 2 * (uint32_t)field;
    if (!inside(layout, 2) || slot >= get_u16(file + layout) || !inside(layout + slot, 2)) {
        return 0;
    }
    uint32_t offset = get_u16(file + layout + slot);
    return offset != 0 && inside((int64_t)table + offset, bytes) ? table + offset : 0;
}

static float as_float(int32_t bits) {
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

flat_table flat_open(const uint8_t *bytes, uint32_t size) {
    file = bytes;
    file_size = size;
    damaged = false;
    return follow(0);
}

bool flat_damaged(void) { return damaged; }

int32_t flat_int(flat_table table, int field, int32_t absent) {
    uint32_t at = place(table, field, 4);
    return at ? (int32_t)get_u32(file + at) : absent;
}

int32_t flat_byte(flat_table table, int field) {
    uint32_t at = place(table, field, 1);
    return at ? (int8_t)file[at] : 0;
}

float flat_float(flat_table table, int field) { return as_float(flat_int(table, field, 0)); }

flat_table flat_child(flat_table table, int field) {
    uint32_t at = place(table, field, 4);
    return at ? follow(at) : 0;
}

flat_vector flat_list(flat_table table, int field, uint32_t item_bytes) {
    uint32_t at = flat_child(table, field);
    if (at == 0 || !inside((int64_t)at + 4, (int64_t)get_u32(file + at) * item_bytes)) {
        return (flat_vector){NULL, 0};
    }
    return (flat_vector){file + at + 4, get_u32(file + at)};
}

int32_t flat_int_at(flat_vector vector, uint32_t index) {
    return index < vector.count ? (int32_t)get_u32(vector.items + 4 * index) : -1;
}

float flat_float_at(flat_vector vector, uint32_t index) {
    return index < vector.count ? as_float(flat_int_at(vector, index)) : 0;
}

flat_table flat_table_at(flat_vector vector, uint32_t index) {
    return index < vector.count ? follow((uint32_t)(vector.items - file) + 4 * index) : 0;
}
