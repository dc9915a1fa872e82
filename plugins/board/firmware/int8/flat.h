/* Reads a FlatBuffer that cannot be trusted. Whatever lies outside the file reads as absent, and marks it damaged. */
#ifndef BEATBENCH_FLAT_H
#define BEATBENCH_FLAT_H

#include <stdbool.h>
#include <stdint.h>

/* A table's place in the file; 0 for an absent one, all of whose fields have their defaults. */
typedef uint32_t flat_table;

typedef struct {
    const uint8_t *items;
    uint32_t count;
} flat_vector;

/* Begins reading a file, and returns its root. */
flat_table flat_open(const uint8_t *bytes, uint32_t size);
bool flat_damaged(void);

int32_t flat_int(flat_table table, int field, int32_t absent);
int32_t flat_byte(flat_table table, int field);
float flat_float(flat_table table, int field);
flat_table flat_child(flat_table table, int field);
flat_vector flat_list(flat_table table, int field, uint32_t item_bytes);

/* These read an item of four bytes. Past the vector's end they return -1, 0 and an absent table respectively. */
int32_t flat_int_at(flat_vector vector, uint32_t index);
float flat_float_at(flat_vector vector, uint32_t index);
flat_table flat_table_at(flat_vector vector, uint32_t index);

#endif
