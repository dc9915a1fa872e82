/* Checks the exported detector against what the desktop computed. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "detector.h"

/* One run of the model. The runs of one beat follow each other, and each has the beat's score and label. */
struct vector {
    long sample;
    float score;
    char label;
    float values[BEATBENCH_INPUT_VALUES];
    uint8_t inputs[BEATBENCH_INPUT_BYTES];
    uint8_t outputs[BEATBENCH_OUTPUT_BYTES];
};

#include "vectors.h"

#define RUNS ((int)(sizeof vectors / sizeof *vectors))

static int differs(bool same, const struct vector *run, const char *what) {
    if (!same) {
        printf("The beat at sample %ld differs in its %s.\n", run->sample, what);
    }
    return !same;
}

int detector_self_test(uint8_t *arena, uint32_t size) {
    static uint8_t inputs[BEATBENCH_INPUT_BYTES], outputs[BEATBENCH_OUTPUT_BYTES];
    detector_reading beat = {-1, 'N'};
    int faults = 0;
    if (!detector_begin(arena, size)) {
        printf("The model is damaged, or does not fit into %lu bytes.\n", (unsigned long)size);
        return 1;
    }
    for (const struct vector *run = vectors; run < vectors + RUNS; run++) {
        detector_quantise(run->values, inputs);
        faults += differs(memcmp(inputs, run->inputs, sizeof inputs) == 0, run, "quantised inputs");
        detector_infer(run->inputs, outputs);
        faults += differs(memcmp(outputs, run->outputs, sizeof outputs) == 0, run, "outputs");
        detector_reading reading = detector_run(run->values);
        beat = reading.score > beat.score ? reading : beat;
        if (run + 1 == vectors + RUNS || run[1].sample != run->sample) {
            faults += differs(fabsf(beat.score - run->score) <= 1e-6f, run, "score");
            faults += differs(detector_label(beat) == run->label, run, "label");
            beat.score = -1;
        }
    }
    return faults;
}

#ifndef BEATBENCH_NO_MAIN
int main(void) {
    static _Alignas(16) uint8_t arena[BEATBENCH_AMPLE_ARENA_BYTES];
    uint32_t least = sizeof arena;
    for (uint32_t less = 1u << 30; less > 0; less /= 2) {
        least -= less < least && detector_begin(arena, least - less) ? less : 0;
    }
    int faults = detector_self_test(arena, least);
    if (faults == 0) {
        printf("%s: all %d runs equal the desktop's, in an arena of %lu bytes.\n", BEATBENCH_DETECTOR, RUNS,
               (unsigned long)least);
    }
    return faults != 0;
}
#endif
