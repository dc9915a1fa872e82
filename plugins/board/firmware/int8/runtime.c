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

typedef struct {
    bool (*prepare)(layer *self);
    uint8_t code;  /* the schema's BuiltinOperator */
    uint8_t data;  /* which input holds the data */
    bool any_type; /* the kernel checks the types itself */
    bool many;     /* it may have several outputs, and checks that they are there */
} kernel;

static flat_vector inputs, outputs;
static layer *layers;
static uint32_t layer_count;

static const kernel kernels[] = {
    {.code = 0, .prepare = prepare_add, .any_type = true},
    {.code = 1, .prepare = prepare_mean_pool},
    {.code = 2, .prepare = prepare_concatenation, .any_type = true},
    {.code = 3, .prepare = prepare_convolution},
    {.code = 4, .prepare = prepare_depthwise},
    {.code = 6, .prepare = prepare_dequantise, .any_type = true},
    {.code = 9, .prepare = prepare_dense},
    {.code = 14, .prepare = prepare_logistic},
    {.code = 17, .prepare = prepare_max_pool},
    {.code = 18, .prepare = prepare_multiply, .any_type = true},
    {.code = 19, .prepare = prepare_relu},
    {.code = 21, .prepare = prepare_relu_six},
    {.code = 22, .prepare = prepare_reshape, .any_type = true},
    {.code = 25, .prepare = prepare_softmax},
    {.code = 28, .prepare = prepare_tanh},
    {.code = 34, .prepare = prepare_pad},
    {.code = 39, .prepare = prepare_transpose, .any_type = true},
    {.code = 40, .prepare = prepare_mean},
    {.code = 41, .prepare = prepare_subtract, .any_type = true},
    {.code = 43, .prepare = prepare_reshape, .any_type = true}, /* SQUEEZE */
    {.code = 44, .prepare = prepare_lstm},
    {.code = 45, .prepare = prepare_slice, .any_type = true},
    {.code = 49, .prepare = prepare_split, .any_type = true, .data = 1, .many = true},
    {.code = 55, .prepare = prepare_larger},
    {.code = 57, .prepare = prepare_smaller},
    {.code = 67, .prepare = prepare_transposed, .data = 2},
    {.code = 70, .prepare = prepare_reshape, .any_type = true}, /* EXPAND_DIMS */
    {.code = 76, .prepare = prepare_inverse_root},
    {.code = 77, .prepare = prepare_shape, .any_type = true},
    {.code = 82, .prepare = prepare_maximum},
    {.code = 83, .prepare = prepare_pack, .any_type = true},
    {.code = 88, .prepare = prepare_unpack, .any_type = true, .many = true},
    {.code = 97, .prepare = prepare_resize},
    {.code = 98, .prepare = prepare_leaky_relu},
    {.code = 99, .prepare = prepare_squared_difference},
    {.code = 114, .prepare = prepare_quantise, .any_type = true},
    {.code = 117, .prepare = prepare_hard_swish},
    {.code = 126, .prepare = prepare_batch_matmul},
};

static const kernel *kernel_for(int32_t code) {
    for (size_t i = 0; i < sizeof kernels / sizeof *kernels; i++) {
        if (kernels[i].code == code) {
            return &kernels[i];
        }
    }
    return NULL;
}

static bool prepare(const kernel *kind, flat_table operation, layer *self) {
    self->inputs = flat_list(operation, INPUTS, 4);
    self->outputs = flat_list(operation, OUTPUTS, 4);
    self->options = flat_child(operation, OPTIONS);
    self->in = layer_input(self, kind->data, kind->any_type ? ANY_TYPE : TYPE_INT8);
    self->out = tensor_at(flat_int_at(self->outputs, 0));
    NEED(self->in && self->out && !self->out->ready && (kind->many || self->outputs.count == 1));
    NEED(kind->any_type || self->out->type == TYPE_INT8);
    self->low = (self->out->type == TYPE_UINT8 ? 0 : INT8_MIN) - self->out->zero;
    self->high = self->low + 255;
    self->items = self->out->size;
    NEED(kind->prepare(self));
    for (uint32_t i = 0; i < self->outputs.count; i++) {
        tensor *out = tensor_at(flat_int_at(self->outputs, i));
        NEED(!out->ready);
        out->ready = true;
    }
    return true;
}

static size_t bytes_of(const tensor *of) { return (size_t)(of->size * of->width); }

/*
 * Adds up the sizes of the graph's inputs (`given`), and marks them ready, or of its outputs, which must be ready
 * already.
 */
static bool measure(flat_vector ends, bool given, uint32_t *bytes) {
    for (uint32_t i = 0; i < ends.count; i++) {
        tensor *end = tensor_at(flat_int_at(ends, i));
        NEED(end && end->type != TYPE_INT16 && end->ready != given && *bytes < INT32_MAX);
        end->ready = true;
        *bytes += (uint32_t)bytes_of(end);
    }
    return ends.count > 0;
}

static void run_part(const void *job, int part, int parts) {
    const layer *self = job;
    int32_t share = (self->items + parts - 1) / parts;
    self->run(self, limit(part * share, 0, self->items), limit((part + 1) * share, 0, self->items));
}

static bool run_watched(void (*done)(uint32_t layer)) {
    for (uint32_t i = 0; i < layer_count; i++) {
        port_spread(run_part, &layers[i]);
        if (done != NULL) {
            done(i);
        }
    }
    return true;
}

static runtime_status refusal(void) { return arena_overflowed() ? RUNTIME_NO_ROOM : RUNTIME_MALFORMED; }

#ifdef FAULT_ROUNDING
const char *runtime_name(void) { return "Beatbench int8 with a deliberate rounding fault"; }
#else
const char *runtime_name(void) { return "Beatbench int8"; }
#endif

static runtime_status load(const uint8_t *file, uint32_t size, uint8_t *arena, uint32_t arena_size, bool sharing,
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
        !tensors_begin(flat_list(graph, TENSORS, 4), flat_list(model, BUFFERS, 4), sharing) ||
        !measure(inputs, true, &facts->input_bytes)) {
        return refusal();
    }
    for (facts->layer = 0; facts->layer < layer_count; facts->layer++) {
        tensors_reach(facts->layer);
        flat_table operation = flat_table_at(operations, facts->layer);
        flat_table entry = flat_table_at(flat_list(model, CODES, 4), (uint32_t)flat_int(operation, CODE_INDEX, 0));
        const kernel *kind = kernel_for(limit(flat_int(entry, CODE, 0), flat_byte(entry, OLD_CODE), INT32_MAX));
        if (kind == NULL) {
            return RUNTIME_UNSUPPORTED;
        }
        if (entry == 0 || !prepare(kind, operation, &layers[facts->layer])) {
            return refusal();
        }
    }
    facts->layer = RUNTIME_NO_LAYER;
    facts->layers = layer_count;
    tensors_reach(layer_count);
    if (!measure(outputs, false, &facts->output_bytes) || flat_damaged() || (sharing && !tensors_share())) {
        return refusal();
    }
    facts->arena_used = arena_used();
    facts->run_watched = sharing ? run_watched : NULL;
    return RUNTIME_OK;
}

/* Each tensor has memory of its own if the arena allows, so that a debugger or a sanitiser sees them apart. */
runtime_status runtime_load(const uint8_t *file, uint32_t size, uint8_t *arena, uint32_t arena_size,
                            runtime_facts *facts) {
    runtime_status status = load(file, size, arena, arena_size, false, facts);
    return status == RUNTIME_NO_ROOM ? load(file, size, arena, arena_size, true, facts) : status;
}

void runtime_set_inputs(const uint8_t *bytes) {
    for (uint32_t i = 0; i < inputs.count; i++) {
        const tensor *input = tensor_at(flat_int_at(inputs, i));
        memcpy(input->writable, bytes, bytes_of(input));
        bytes += bytes_of(input);
    }
}

bool runtime_run(void) { return run_watched(NULL); }

void runtime_get_outputs(uint8_t *bytes) {
    for (uint32_t i = 0; i < outputs.count; i++) {
        const tensor *output = tensor_at(flat_int_at(outputs, i));
        memcpy(bytes, output->values, bytes_of(output));
        bytes += bytes_of(output);
    }
}

const uint8_t *runtime_layer(uint32_t index, uint32_t *size) {
    *size = (uint32_t)bytes_of(layers[index].out);
    return (const uint8_t *)layers[index].out->values;
}
