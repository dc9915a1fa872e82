/*
 * A detector that Beatbench has exported. Your firmware finds the beats and prepares the inputs as constants.h says;
 * this code quantises them, runs the model and decides, as the desktop does.
 *
 * To test it on a computer, build all the C files here with the maths library, and run the program. In firmware, leave
 * out self_test.c, or compile it with -DBEATBENCH_NO_MAIN and call detector_self_test. It allocates no memory.
 */
#ifndef BEATBENCH_DETECTOR_H
#define BEATBENCH_DETECTOR_H

#include <stdbool.h>
#include <stdint.h>

#include "constants.h"

#ifdef __cplusplus
extern "C" {
#endif

enum detector_type { DETECTOR_INT8, DETECTOR_UINT8, DETECTOR_FLOAT };

enum detector_rule {
    DETECTOR_RIVAL,          /* p / (p + pN), where p is the share of the likeliest class other than N */
    DETECTOR_SHARE,          /* the share of the second class */
    DETECTOR_RELATIVE_ERROR, /* the mean absolute error of an autoencoder, as a share of its input's range */
    DETECTOR_ABSOLUTE_ERROR,
    DETECTOR_SQUARED_ERROR
};

typedef struct {
    float score;
    char flagged_as; /* the label that a score above the threshold gives */
} detector_reading;

extern const uint8_t beatbench_model[BEATBENCH_MODEL_BYTES];

/* Loads the model, and returns false if the arena is too small. The arena must be aligned to 16 bytes, and stay. */
bool detector_begin(uint8_t *arena, uint32_t size);

/* Does the next three steps for one case. `values` holds all the inputs, one after the other. */
detector_reading detector_run(const float values[BEATBENCH_INPUT_VALUES]);

/* The steps one by one. With another runtime, such as TensorFlow Lite Micro, replace the middle one. */
void detector_quantise(const float values[BEATBENCH_INPUT_VALUES], uint8_t inputs[BEATBENCH_INPUT_BYTES]);
void detector_infer(const uint8_t inputs[BEATBENCH_INPUT_BYTES], uint8_t outputs[BEATBENCH_OUTPUT_BYTES]);
detector_reading detector_read(const float values[BEATBENCH_INPUT_VALUES],
                               const uint8_t outputs[BEATBENCH_OUTPUT_BYTES]);

/* Returns N, S, V, F or Q. An autoencoder that cuts from R to R gives a beat the higher score of its two sides. */
char detector_label(detector_reading reading);

/* Checks every step against the desktop's vectors, prints each difference, and returns how many there are. */
int detector_self_test(uint8_t *arena, uint32_t size);

#ifdef __cplusplus
}
#endif

#endif
