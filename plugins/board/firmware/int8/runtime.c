/* Our own int8 runtime: reads a .tflite file in place, and gives the bytes of TensorFlow Lite Micro's reference
 * kernels. */
#include "runtime.h"

#include <string.h>

#include "kernels.h"
#include "spread.h"

/* Fields of the schema's tables Model, SubGraph, Operator and OperatorCode. */
enum { CODES = 1, SUBGRAPHS, BUFFERS = 4 };
enum { TENSORS, GRAPH_INPUTS, GRAPH_OUTPUTS, OPERATORS };
enum { CODE_INDEX, INPUTS, OUTPUTS, OPTIONS = 4 };
enum { OLD_CODE, CODE = 3 };

typedef bool (*kernel)(layer *self);

static flat_vector inputs, outputs;
static layer *layers;
static uint32_t layer_count;

/* By the schema's BuiltinOperator. */
static kernel kernel_for(int32_t code) {
    switch (code) {
    case 0: return prepare_add;
    case 1: return prepare_mean_pool;
    case 2: return prepare_concatenation;
    case 3: return prepare_convolution;
    case 4: return prepare_depthwise;
    case 9: return prepare_dense;
    case 14: return prepare_logistic;
    case 17: return prepare_max_pool;
    case 18: return prepare_multiply;
    case 19: return prepare_relu;
    case 22: /* RESHAPE */
    case 43: /* SQUEEZE */
    case 70: /* EXPAND_DIMS */ return prepare_reshape;
    case 25: return prepare_softmax;
    case 28: return prepare_tanh;
    case 34: return prepare_pad;
    case 39: return prepare_transpose;
    case 40: return prepare_mean;
    case 41: return prepare_subtract;
    case 44: return prepare_lstm;
    case 45: return prepare_slice;
    case 76: return prepare_inverse_root;
    case 82: return prepare_maximum;
    case 97: return prepare_resize;
    case 99: return prepare_squared_difference;
    case 114: return prepare_requantise;
    case 126: return prepare_batch_matmul;
    default: return NULL;
    }
}

static bool prepare(kernel kind, flat_table operation, layer *self) {
    flat_vector results = flat_list(operation, OUTPUTS, 4);
    tensor *out = tensor_at(flat_int_at(results, 0));
    self->inputs = flat_list(operation, INPUTS, 4);
    self->options = flat_child(operation, OPTIONS);
    self->in = layer_input(self, 0, TYPE_INT8);
    NEED(self->in && results.count == 1 && out && out->type == TYPE_INT8 && !out->ready);
    self->out = out;
    self->low = INT8_MIN - out->zero;
    self->high = INT8_MAX - out->zero;
    self->items = out->size;
    return out->ready = kind(self);
}

/* Adds up the sizes of the graph's inputs, which are ready from now on, or of its outputs, which must be by now. */
static bool measure(flat_vector ends, bool given, uint32_t *bytes) {
    for (uint32_t i = 0; i < ends.count; i++) {
        tensor *end = tensor_at(flat_int_at(ends, i));
        NEED(end && end->type == TYPE_INT8 && end->ready != given && *bytes < INT32_MAX);
        end->ready = true;
        *bytes += (uint32_t)end->size;
    }
    return ends.count > 0;
}

static runtime_status refusal(void) { return arena_overflowed() ? RUNTIME_NO_ROOM : RUNTIME_MALFORMED; }

const char *runtime_name(void) { return "Beatbench int8"; }

runtime_status runtime_load(const uint8_t *file, uint32_t size, uint8_t *arena, uint32_t arena_size,
                            runtime_facts *facts) {
    *facts = (runtime_facts){.layer = RUNTIME_NO_LAYER};
    arena_begin(arena, arena_size);
    flat_table model = flat_open(file, size);
    flat_table graph = flat_table_at(flat_list(model, SUBGRAPHS, 4), 0);
    flat_vector operations = flat_list(graph, OPERATORS, 4);
    inputs = flat_list(graph, GRAPH_INPUTS, 4);
    outputs = flat_list(graph, GRAPH_OUTPUTS, 4);
    layer_count = operations.count;
    layers = arena_take((uint64_t)layer_count * sizeof *layers);
    if (size < 8 || memcmp(file + 4, "TFL3", 4) != 0 || layers == NULL ||
        !tensors_begin(flat_list(graph, TENSORS, 4), flat_list(model, BUFFERS, 4)) ||
        !measure(inputs, true, &facts->input_bytes)) {
        return refusal();
    }
    for (facts->layer = 0; facts->layer < layer_count; facts->layer++) {
        flat_table operation = flat_table_at(operations, facts->layer);
        flat_table entry = flat_table_at(flat_list(model, CODES, 4), (uint32_t)flat_int(operation, CODE_INDEX, 0));
        kernel kind = kernel_for(limit(flat_int(entry, CODE, 0), flat_byte(entry, OLD_CODE), INT32_MAX));
        if (kind == NULL) {
            return RUNTIME_UNSUPPORTED;
        }
        if (entry == 0 || !prepare(kind, operation, &layers[facts->layer])) {
            return refusal();
        }
    }
    facts->layer = RUNTIME_NO_LAYER;
    facts->layers = layer_count;
    facts->arena_used = arena_used();
    return measure(outputs, false, &facts->output_bytes) && !flat_damaged() ? RUNTIME_OK : refusal();
}

void runtime_set_inputs(const uint8_t *bytes) {
    for (uint32_t i = 0; i < inputs.count; i++) {
        const tensor *input = tensor_at(flat_int_at(inputs, i));
        memcpy(input->writable, bytes, (size_t)input->size);
        bytes += input->size;
    }
}

static void run_part(const void *job, int part, int parts) {
    const layer *self = job;
    int32_t share = (self->items + parts - 1) / parts;
    self->run(self, limit(part * share, 0, self->items), limit((part + 1) * share, 0, self->items));
}

bool runtime_run(void) {
    for (uint32_t i = 0; i < layer_count; i++) {
        port_spread(run_part, &layers[i]);
    }
    return true;
}

void runtime_get_outputs(uint8_t *bytes) {
    for (uint32_t i = 0; i < outputs.count; i++) {
        const tensor *output = tensor_at(flat_int_at(outputs, i));
        memcpy(bytes, output->values, (size_t)output->size);
        bytes += output->size;
    }
}

const uint8_t *runtime_layer(uint32_t index, uint32_t *size) {
    *size = (uint32_t)layers[index].out->size;
    return (const uint8_t *)layers[index].out->values;
}
