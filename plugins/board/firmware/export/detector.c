#include "detector.h"

#include <math.h>
#include <string.h>

#include "runtime.h"
#include "spread.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

typedef struct {
    int values;
    enum detector_type type;
    float scale;
    int zero;
} port;

static const port input_ports[] = BEATBENCH_INPUT_TENSORS;
static const port output_ports[] = BEATBENCH_OUTPUT_TENSORS;
static const int class_of[] = BEATBENCH_CLASS_OF_OUTPUT;
static const char classes[] = BEATBENCH_CLASSES;
static const enum detector_rule rule = BEATBENCH_RULE;

/* One core does all the work. A chip with more can share the parts among them. */
void port_spread(void (*work)(const void *job, int part, int parts), const void *job) { work(job, 0, 1); }

bool detector_begin(uint8_t *arena, uint32_t size) {
    runtime_facts facts;
    return runtime_load(beatbench_model, BEATBENCH_MODEL_BYTES, arena, size, &facts) == RUNTIME_OK;
}

void detector_quantise(const float values[BEATBENCH_INPUT_VALUES], uint8_t inputs[BEATBENCH_INPUT_BYTES]) {
    for (const port *in = input_ports; in < input_ports + COUNT(input_ports); in++) {
        float lowest = in->type == DETECTOR_INT8 ? -128.0f : 0.0f;
        for (int i = 0; i < in->values; i++, values++) {
            if (in->type == DETECTOR_FLOAT) {
                memcpy(inputs, values, sizeof *values);
                inputs += sizeof *values;
            } else {
                float step = roundf(*values / in->scale) + (float)in->zero;
                *inputs++ = (uint8_t)(int)fminf(lowest + 255, fmaxf(lowest, step));
            }
        }
    }
}

void detector_infer(const uint8_t inputs[BEATBENCH_INPUT_BYTES], uint8_t outputs[BEATBENCH_OUTPUT_BYTES]) {
    runtime_set_inputs(inputs);
    runtime_run();
    runtime_get_outputs(outputs);
}

/* Returns a value of the first output as a real number. */
static float output_at(const uint8_t *outputs, int index) {
    const port *out = output_ports;
    float real;
    if (out->type == DETECTOR_FLOAT) {
        memcpy(&real, outputs + sizeof real * (size_t)index, sizeof real);
        return real;
    }
    return out->scale * (float)((out->type == DETECTOR_INT8 ? (int8_t)outputs[index] : outputs[index]) - out->zero);
}

static float reconstruction_error(const float *values, const uint8_t *outputs) {
    int count = output_ports->values;
    float lowest = 0, range = 1, sum = 0;
    double squares = 0;
    if (rule == DETECTOR_RELATIVE_ERROR) {
        float highest = lowest = values[0];
        for (int i = 0; i < count; i++) {
            lowest = fminf(lowest, values[i]);
            highest = fmaxf(highest, values[i]);
        }
        range = fmaxf(1e-6f, highest - lowest);
    }
    for (int i = 0; i < count; i++) {
        float error = (values[i] - lowest) / range - (output_at(outputs, i) - lowest) / range;
        sum += fabsf(error);
        squares += (double)(error * error);
    }
    return fminf(1, rule == DETECTOR_SQUARED_ERROR ? (float)(squares / count) : sum / (float)count);
}

/* Adds the probability of each output value to that of its class. */
static void share_out(const uint8_t *outputs, float *shares) {
    float weights[COUNT(class_of)], highest = output_at(outputs, 0);
    double total = 0;
    if (COUNT(class_of) == 1) {
        float own = BEATBENCH_LOGITS ? (float)(1 / (1 + exp((double)-highest))) : highest;
        shares[class_of[0] != 0] = own;
        shares[class_of[0] == 0] = 1 - own;
        return;
    }
    for (int i = 0; i < COUNT(class_of); i++) {
        highest = fmaxf(highest, output_at(outputs, i));
    }
    for (int i = 0; i < COUNT(class_of); i++) {
        weights[i] = BEATBENCH_LOGITS ? (float)exp((double)(output_at(outputs, i) - highest)) : output_at(outputs, i);
        total += (double)weights[i];
    }
    for (int i = 0; i < COUNT(class_of); i++) {
        shares[class_of[i]] += BEATBENCH_NORMALISED ? (float)((double)weights[i] / total) : weights[i];
    }
}

detector_reading detector_read(const float values[BEATBENCH_INPUT_VALUES],
                               const uint8_t outputs[BEATBENCH_OUTPUT_BYTES]) {
    float shares[sizeof classes] = {0};
    int rival = 1;
    if (rule != DETECTOR_RIVAL && rule != DETECTOR_SHARE) {
        return (detector_reading){reconstruction_error(values, outputs), 'Q'};
    }
    share_out(outputs, shares);
    for (int kind = 2; classes[kind] != '\0'; kind++) {
        rival = shares[kind] > shares[rival] ? kind : rival;
    }
    float both = rule == DETECTOR_RIVAL ? shares[rival] + shares[0] : 1;
    return (detector_reading){both == 0 ? 0 : shares[rival] / both, classes[rival]};
}

detector_reading detector_run(const float values[BEATBENCH_INPUT_VALUES]) {
    static uint8_t inputs[BEATBENCH_INPUT_BYTES], outputs[BEATBENCH_OUTPUT_BYTES];
    detector_quantise(values, inputs);
    detector_infer(inputs, outputs);
    return detector_read(values, outputs);
}

char detector_label(detector_reading reading) { return reading.score > BEATBENCH_THRESHOLD ? reading.flagged_as : 'N'; }
