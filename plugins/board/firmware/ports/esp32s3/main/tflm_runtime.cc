// TensorFlow Lite Micro behind runtime.h. On the ESP32-S3 its kernels are ESP-NN's, which is what a comparison tests.
#include <cstring>
#include <new>

#include "runtime.h"
#include "sdkconfig.h"
#include "tensorflow/lite/micro/memory_helpers.h"
#include "tensorflow/lite/micro/micro_interpreter.h"
#include "tensorflow/lite/micro/micro_mutable_op_resolver.h"
#include "tensorflow/lite/schema/schema_utils.h"

namespace {

using Resolver = tflite::MicroMutableOpResolver<38>;

// With a smaller arena, the allocator can crash where it should refuse.
constexpr uint32_t SMALLEST_ARENA = 24 << 10;

// This interpreter's tensors share memory, so a layer's output can be read only until the next layer runs.
struct Interpreter : tflite::MicroInterpreter {
    using MicroInterpreter::MicroInterpreter;

    const TfLiteEvalTensor *tensor_now(int index) const { return context().GetEvalTensor(&context(), index); }
};

// The interpreter tells its profiler of the end of each layer.
struct Watcher : tflite::MicroProfilerInterface {
    void (*done)(uint32_t layer) = nullptr;
    uint32_t next = 0;

    uint32_t BeginEvent(const char *) override { return next++; }

    void EndEvent(uint32_t layer) override {
        if (done) {
            done(layer);
        }
    }
} watcher;

alignas(Interpreter) uint8_t storage[sizeof(Interpreter)];
Interpreter *interpreter;
const tflite::SubGraph *graph;

const Resolver &resolver() {
    static Resolver all;
    static bool filled;
    if (!filled) {
        all.AddAdd(), all.AddSub(), all.AddMul(), all.AddSquaredDifference();
        all.AddFullyConnected(), all.AddBatchMatMul(), all.AddUnidirectionalSequenceLSTM();
        all.AddConv2D(), all.AddDepthwiseConv2D(), all.AddAveragePool2D(), all.AddMaxPool2D();
        all.AddLogistic(), all.AddTanh(), all.AddRsqrt(), all.AddQuantize(), all.AddRelu();
        all.AddMean(), all.AddReduceMax(), all.AddSoftmax();
        all.AddReshape(), all.AddSqueeze(), all.AddExpandDims(), all.AddTranspose(), all.AddStridedSlice();
        all.AddResizeNearestNeighbor(), all.AddPad(), all.AddConcatenation();
        all.AddMinimum(), all.AddMaximum(), all.AddRelu6(), all.AddLeakyRelu(), all.AddHardSwish();
        all.AddTransposeConv(), all.AddDequantize(), all.AddShape(), all.AddPack(), all.AddUnpack(), all.AddSplit();
        filled = true;
    }
    return all;
}

bool run_watched(void (*done)(uint32_t layer)) {
    watcher.done = done;
    watcher.next = 0;
    bool ran = runtime_run();
    watcher.done = nullptr;
    return ran;
}

} // namespace

#ifdef CONFIG_NN_OPTIMIZED
const char *runtime_name() { return "esp-tflite-micro with the fast kernels"; }
#else
const char *runtime_name() { return "esp-tflite-micro"; }
#endif

runtime_status runtime_load(const uint8_t *file, uint32_t size, uint8_t *arena, uint32_t arena_size,
                            runtime_facts *facts) {
    *facts = runtime_facts{0, 0, 0, 0, RUNTIME_NO_LAYER, run_watched};
    flatbuffers::Verifier verifier(file, size);
    if (!tflite::VerifyModelBuffer(verifier)) {
        return RUNTIME_MALFORMED;
    }
    const tflite::Model *model = tflite::GetModel(file);
    graph = model->subgraphs() && model->subgraphs()->size() > 0 ? model->subgraphs()->Get(0) : nullptr;
    if (!graph || !graph->operators() || !model->operator_codes()) {
        return RUNTIME_MALFORMED;
    }
    for (facts->layer = 0; facts->layer < graph->operators()->size(); facts->layer++) {
        uint32_t index = graph->operators()->Get(facts->layer)->opcode_index();
        if (index >= model->operator_codes()->size() ||
            !resolver().FindOp(tflite::GetBuiltinCode(model->operator_codes()->Get(index)))) {
            return RUNTIME_UNSUPPORTED;
        }
    }
    facts->layer = RUNTIME_NO_LAYER;
    if (arena_size < SMALLEST_ARENA) {
        return RUNTIME_NO_ROOM;
    }
    // The old interpreter is not destroyed: that would read the old model, which the upload has overwritten, and all
    // that it owned was in the arena.
    interpreter = ::new (storage) Interpreter(model, resolver(), arena, arena_size, nullptr, &watcher);
    if (interpreter->AllocateTensors() != kTfLiteOk) {
        return RUNTIME_NO_ROOM; // the usual cause; the real one has gone to the console
    }
    for (size_t i = 0; i < interpreter->inputs_size(); i++) {
        facts->input_bytes += interpreter->input(i)->bytes;
    }
    for (size_t i = 0; i < interpreter->outputs_size(); i++) {
        facts->output_bytes += interpreter->output(i)->bytes;
    }
    facts->layers = graph->operators()->size();
    facts->arena_used = interpreter->arena_used_bytes();
    return RUNTIME_OK;
}

void runtime_set_inputs(const uint8_t *bytes) {
    interpreter->Reset();
    for (size_t i = 0; i < interpreter->inputs_size(); i++) {
        std::memcpy(interpreter->input(i)->data.raw, bytes, interpreter->input(i)->bytes);
        bytes += interpreter->input(i)->bytes;
    }
}

bool runtime_run() { return interpreter->Invoke() == kTfLiteOk; }

void runtime_get_outputs(uint8_t *bytes) {
    for (size_t i = 0; i < interpreter->outputs_size(); i++) {
        std::memcpy(bytes, interpreter->output(i)->data.raw, interpreter->output(i)->bytes);
        bytes += interpreter->output(i)->bytes;
    }
}

const uint8_t *runtime_layer(uint32_t layer, uint32_t *size) {
    const TfLiteEvalTensor *tensor = interpreter->tensor_now(graph->operators()->Get(layer)->outputs()->Get(0));
    size_t bytes = 0;
    tflite::TfLiteEvalTensorByteLength(tensor, &bytes);
    *size = bytes;
    return tensor->data.uint8;
}
