package org.beatbench.training.tflite;

import com.google.flatbuffers.FlatBufferBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.inference.file.Quantisation;
import org.jspecify.annotations.Nullable;
import org.tensorflow.lite.schema.Buffer;
import org.tensorflow.lite.schema.BuiltinOptionsUnion;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.OperatorCode;
import org.tensorflow.lite.schema.OperatorT;
import org.tensorflow.lite.schema.QuantizationParametersT;
import org.tensorflow.lite.schema.ReducerOptionsT;
import org.tensorflow.lite.schema.StridedSliceOptionsT;
import org.tensorflow.lite.schema.SubGraph;
import org.tensorflow.lite.schema.SubGraphT;
import org.tensorflow.lite.schema.TensorT;
import org.tensorflow.lite.schema.TensorType;

/** Collects the tensors and operators of one int8 graph. */
public final class GraphWriter {
    private static final int SCHEMA_VERSION = 3;

    /** An int8 activation in the graph. */
    public record Value(int index, int[] shape, Quantisation steps) {
        public int size() {
            return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
        }
    }

    private final List<TensorT> tensors = new ArrayList<>();
    private final List<OperatorT> operators = new ArrayList<>();
    private final List<Op> kinds = new ArrayList<>();
    /** By the format's rule, buffer 0 is empty and belongs to every activation. */
    private final List<byte[]> buffers = new ArrayList<>(List.of(new byte[0]));

    private final List<Value> shown = new ArrayList<>();

    /** Makes an inner value a further output, after those that {@link #finish} is given. */
    public void show(Value value) {
        shown.add(value);
    }

    /** Adds constant values that an operator takes like an activation. */
    public Value constant(String name, int[] shape, float[] values, Quantisation steps) {
        return new Value(
                tensor(
                        name,
                        TensorType.INT8,
                        shape,
                        buffer(steps.quantise(values)),
                        new float[] {steps.scale()},
                        steps.zeroPoint()),
                shape,
                steps);
    }

    public int integers(String name, int... values) {
        return tensor(name, TensorType.INT32, new int[] {values.length}, buffer(littleEndian(values)), new float[0], 0);
    }

    /** Adds a variable tensor as the memory of a recurrent operator, and returns its index. */
    public int state(String name, byte type, int size, Quantisation steps) {
        int index = tensor(name, type, new int[] {1, size}, 0, new float[] {steps.scale()}, steps.zeroPoint());
        tensors.get(index).setIsVariable(true);
        return index;
    }

    /**
     * Attaches intermediate tensors to the last operator. They hold no values, and only carry the quantisation of its
     * inner results.
     */
    public void intermediates(String name, List<Quantisation> steps) {
        operators
                .get(operators.size() - 1)
                .setIntermediates(IntStream.range(0, steps.size())
                        .map(i -> activation(name + "/" + i, new int[] {0}, steps.get(i))
                                .index())
                        .toArray());
    }

    /** Adds the mean along one dimension, which is kept with length 1. */
    public Value mean(String name, Value input, int axis, Quantisation steps) {
        ReducerOptionsT options = new ReducerOptionsT();
        options.setKeepDims(true);
        int[] shape = input.shape().clone();
        shape[axis] = 1;
        return add(Op.MEAN, options, activation(name, shape, steps), input.index(), integers(name + "/axis", axis));
    }

    /** Adds a slice of this shape that begins at {@code from}. */
    public Value slice(String name, Value input, int[] from, int... shape) {
        return add(
                Op.STRIDED_SLICE,
                new StridedSliceOptionsT(),
                activation(name, shape, input.steps()),
                input.index(),
                integers(name + "/from", from),
                integers(
                        name + "/to",
                        IntStream.range(0, shape.length)
                                .map(axis -> from[axis] + shape[axis])
                                .toArray()),
                integers(name + "/by", IntStream.of(shape).map(length -> 1).toArray()));
    }

    public Value transpose(String name, Value input, int... order) {
        int[] shape = IntStream.of(order).map(axis -> input.shape()[axis]).toArray();
        return add(
                Op.TRANSPOSE,
                null,
                activation(name, shape, input.steps()),
                input.index(),
                integers(name + "/order", order));
    }

    public Value activation(String name, int[] shape, Quantisation steps) {
        return new Value(
                tensor(name, TensorType.INT8, shape, 0, new float[] {steps.scale()}, steps.zeroPoint()), shape, steps);
    }

    /** Adds symmetric weights with one scale, or one for each slice of the first dimension. */
    public int weights(String name, int[] shape, float[] values, float[] scales) {
        byte[] steps = new byte[values.length];
        int perScale = values.length / scales.length;
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (byte) Math.rint(values[i] / scales[i / perScale]);
        }
        return tensor(name, TensorType.INT8, shape, buffer(steps), scales, 0);
    }

    /** Adds biases in steps of the accumulator: the input's scale times the weights'. */
    public int biases(String name, float[] values, Value input, float[] weightScales) {
        float[] scales = new float[weightScales.length];
        for (int i = 0; i < scales.length; i++) {
            scales[i] = input.steps().scale() * weightScales[i];
        }
        int[] steps = IntStream.range(0, values.length)
                .map(i -> Math.round(values[i] / scales[i % scales.length]))
                .toArray();
        return tensor(name, TensorType.INT32, new int[] {values.length}, buffer(littleEndian(steps)), scales, 0);
    }

    public Value reshape(String name, Value input, int... shape) {
        if (Arrays.equals(input.shape(), shape)) {
            return input;
        }
        int target = integers(name + "/shape", shape);
        return add(Op.RESHAPE, null, activation(name, shape, input.steps()), input.index(), target);
    }

    /** Appends an operator and returns its output. {@code options} is the schema's options object for it. */
    public Value add(Op op, @Nullable Object options, Value output, int... inputs) {
        if (!kinds.contains(op)) {
            kinds.add(op);
        }
        OperatorT operator = new OperatorT();
        operator.setOpcodeIndex(kinds.indexOf(op));
        operator.setInputs(inputs);
        operator.setOutputs(new int[] {output.index()});
        if (options != null) {
            BuiltinOptionsUnion union = new BuiltinOptionsUnion();
            union.setType(op.optionsType());
            union.setValue(options);
            operator.setBuiltinOptions(union);
        }
        operators.add(operator);
        return output;
    }

    public byte[] finish(List<Value> inputs, List<Value> outputs) {
        SubGraphT graph = new SubGraphT();
        graph.setTensors(tensors.toArray(TensorT[]::new));
        graph.setOperators(operators.toArray(OperatorT[]::new));
        graph.setInputs(inputs.stream().mapToInt(Value::index).toArray());
        graph.setOutputs(Stream.concat(outputs.stream(), shown.stream())
                .mapToInt(Value::index)
                .toArray());
        FlatBufferBuilder out = new FlatBufferBuilder();
        int data = Model.createBuffersVector(
                out, buffers.stream().mapToInt(bytes -> aligned(out, bytes)).toArray());
        int graphs = Model.createSubgraphsVector(out, new int[] {SubGraph.pack(out, graph)});
        int codes = Model.createOperatorCodesVector(
                out,
                kinds.stream().mapToInt(op -> OperatorCode.pack(out, op.code())).toArray());
        Model.startModel(out);
        Model.addVersion(out, SCHEMA_VERSION);
        Model.addBuffers(out, data);
        Model.addSubgraphs(out, graphs);
        Model.addOperatorCodes(out, codes);
        Model.finishModelBuffer(out, Model.endModel(out));
        return out.sizedByteArray();
    }

    /**
     * Writes a buffer at the 16-byte alignment that the schema asks for and a microcontroller needs. The schema's Java
     * classes do not align it.
     */
    private static int aligned(FlatBufferBuilder out, byte[] bytes) {
        out.prep(16, bytes.length);
        int data = bytes.length == 0 ? 0 : out.createByteVector(bytes);
        return Buffer.createBuffer(out, data);
    }

    private int tensor(String name, byte type, int[] shape, int buffer, float[] scales, int zeroPoint) {
        TensorT tensor = new TensorT();
        tensor.setName(name);
        tensor.setType(type);
        tensor.setShape(shape);
        tensor.setBuffer(buffer);
        if (scales.length > 0) {
            QuantizationParametersT steps = new QuantizationParametersT();
            steps.setScale(scales);
            steps.setZeroPoint(
                    LongStream.generate(() -> zeroPoint).limit(scales.length).toArray());
            tensor.setQuantization(steps);
        }
        tensors.add(tensor);
        return tensors.size() - 1;
    }

    private int buffer(byte[] bytes) {
        buffers.add(bytes);
        return buffers.size() - 1;
    }

    private static byte[] littleEndian(int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(bytes::putInt);
        return bytes.array();
    }
}
