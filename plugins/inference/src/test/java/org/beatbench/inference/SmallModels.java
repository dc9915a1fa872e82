package org.beatbench.inference;

import com.google.flatbuffers.FlatBufferBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tensorflow.lite.schema.AddOptionsT;
import org.tensorflow.lite.schema.BatchMatMulOptionsT;
import org.tensorflow.lite.schema.BufferT;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.BuiltinOptions;
import org.tensorflow.lite.schema.BuiltinOptionsUnion;
import org.tensorflow.lite.schema.ConcatenationOptionsT;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.ModelT;
import org.tensorflow.lite.schema.OperatorCodeT;
import org.tensorflow.lite.schema.OperatorT;
import org.tensorflow.lite.schema.Pool2DOptionsT;
import org.tensorflow.lite.schema.QuantizationParametersT;
import org.tensorflow.lite.schema.ReducerOptionsT;
import org.tensorflow.lite.schema.ResizeNearestNeighborOptionsT;
import org.tensorflow.lite.schema.StridedSliceOptionsT;
import org.tensorflow.lite.schema.SubGraphT;
import org.tensorflow.lite.schema.TensorT;
import org.tensorflow.lite.schema.TensorType;

/** Models of one operator, for the operators and options that the vectors lack. */
public final class SmallModels {
    private final List<TensorT> tensors = new ArrayList<>();
    private final List<BufferT> buffers = new ArrayList<>(List.of(new BufferT()));
    private final List<Integer> inputs = new ArrayList<>();

    private SmallModels() {}

    /** By name. */
    public static Map<String, byte[]> all() {
        Map<String, byte[]> models = new TreeMap<>();
        models.put(
                "pad",
                new SmallModels()
                        .input(1, 3, 4, 2)
                        .integers(new int[] {4, 2}, 0, 0, 1, 0, 2, 3, 0, 1)
                        .finish(BuiltinOperator.PAD, BuiltinOptions.NONE, null, 1, 4, 9, 3));
        models.put(
                "relu", new SmallModels().input(2, 50).finish(BuiltinOperator.RELU, BuiltinOptions.NONE, null, 2, 50));
        models.put(
                "expand",
                new SmallModels()
                        .input(2, 5)
                        .integers(new int[] {1}, 1)
                        .finish(BuiltinOperator.EXPAND_DIMS, BuiltinOptions.NONE, null, 2, 1, 5));
        StridedSliceOptionsT slice = new StridedSliceOptionsT();
        slice.setShrinkAxisMask(2);
        slice.setEndMask(1);
        models.put(
                "slice",
                new SmallModels()
                        .input(2, 6, 9)
                        .integers(new int[] {3}, 0, -1, 1)
                        .integers(new int[] {3}, 0, 0, -1)
                        .integers(new int[] {3}, 1, 1, 3)
                        .finish(BuiltinOperator.STRIDED_SLICE, BuiltinOptions.StridedSliceOptions, slice, 2, 3));
        for (boolean corners : List.of(true, false)) {
            ResizeNearestNeighborOptionsT resize = new ResizeNearestNeighborOptionsT();
            resize.setAlignCorners(corners);
            resize.setHalfPixelCenters(!corners);
            models.put(
                    "resize " + corners,
                    new SmallModels()
                            .input(2, 3, 5, 2)
                            .integers(new int[] {2}, 7, 4)
                            .finish(
                                    BuiltinOperator.RESIZE_NEAREST_NEIGHBOR,
                                    BuiltinOptions.ResizeNearestNeighborOptions,
                                    resize,
                                    2,
                                    7,
                                    4,
                                    2));
        }
        Pool2DOptionsT pool = new Pool2DOptionsT();
        pool.setFilterHeight(3);
        pool.setFilterWidth(4);
        pool.setStrideH(2);
        pool.setStrideW(3);
        for (int code : List.of(BuiltinOperator.MAX_POOL_2D, BuiltinOperator.AVERAGE_POOL_2D)) {
            models.put(
                    "pool " + code,
                    new SmallModels().input(2, 5, 7, 3).finish(code, BuiltinOptions.Pool2DOptions, pool, 2, 3, 3, 3));
        }
        ConcatenationOptionsT join = new ConcatenationOptionsT();
        join.setAxis(-2);
        models.put(
                "join",
                new SmallModels()
                        .input(2, 1, 3)
                        .input(2, 4, 3)
                        .input(2, 2, 3)
                        .finish(BuiltinOperator.CONCATENATION, BuiltinOptions.ConcatenationOptions, join, 2, 7, 3));
        models.put(
                "transpose",
                new SmallModels()
                        .input(2, 3, 4, 5)
                        .integers(new int[] {4}, 2, 0, 3, 1)
                        .finish(BuiltinOperator.TRANSPOSE, BuiltinOptions.NONE, null, 4, 2, 5, 3));
        models.put(
                "maximum",
                new SmallModels()
                        .input(2, 3, 4, 5)
                        .integers(new int[] {2}, 1, -1)
                        .finish(
                                BuiltinOperator.REDUCE_MAX,
                                BuiltinOptions.ReducerOptions,
                                new ReducerOptionsT(),
                                2,
                                4));
        models.put(
                "add",
                new SmallModels()
                        .input(2, 1, 4)
                        .input(3, 1)
                        .finish(BuiltinOperator.ADD, BuiltinOptions.AddOptions, new AddOptionsT(), 2, 3, 4));
        BatchMatMulOptionsT turned = new BatchMatMulOptionsT();
        turned.setAdjX(true);
        turned.setAdjY(true);
        models.put(
                "product",
                new SmallModels()
                        .input(2, 3, 4)
                        .input(1, 5, 3)
                        .finish(BuiltinOperator.BATCH_MATMUL, BuiltinOptions.BatchMatMulOptions, turned, 2, 4, 5));
        return models;
    }

    public static byte[] unsupported() {
        return new SmallModels().input(1, 4).finish(BuiltinOperator.GELU, BuiltinOptions.NONE, null, 1, 4);
    }

    /** One whose tensors take {@code size} bytes each. */
    public static byte[] relu(int size) {
        return new SmallModels().input(size).finish(BuiltinOperator.RELU, BuiltinOptions.NONE, null, size);
    }

    private SmallModels input(int... shape) {
        inputs.add(tensors.size());
        return int8(shape);
    }

    private SmallModels int8(int... shape) {
        QuantizationParametersT steps = new QuantizationParametersT();
        steps.setScale(new float[] {0.0137f});
        steps.setZeroPoint(new long[] {-7});
        tensor(TensorType.INT8, shape).setQuantization(steps);
        return this;
    }

    private SmallModels integers(int[] shape, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        tensor(TensorType.INT32, shape).setBuffer(buffers.size());
        BufferT buffer = new BufferT();
        buffer.setData(IntStream.range(0, bytes.capacity())
                .map(i -> bytes.get(i) & 0xFF)
                .toArray());
        buffers.add(buffer);
        return this;
    }

    private TensorT tensor(byte type, int[] shape) {
        TensorT tensor = new TensorT();
        tensor.setType(type);
        tensor.setShape(shape);
        tensors.add(tensor);
        return tensor;
    }

    private byte[] finish(int builtin, byte optionsType, Object options, int... outputShape) {
        OperatorT operator = new OperatorT();
        operator.setInputs(IntStream.range(0, tensors.size()).toArray());
        operator.setOutputs(new int[] {tensors.size()});
        if (options != null) {
            BuiltinOptionsUnion union = new BuiltinOptionsUnion();
            union.setType(optionsType);
            union.setValue(options);
            operator.setBuiltinOptions(union);
        }
        int8(outputShape);
        SubGraphT graph = new SubGraphT();
        graph.setTensors(tensors.toArray(TensorT[]::new));
        graph.setInputs(inputs.stream().mapToInt(i -> i).toArray());
        graph.setOutputs(operator.getOutputs());
        graph.setOperators(new OperatorT[] {operator});
        OperatorCodeT code = new OperatorCodeT();
        code.setBuiltinCode(builtin);
        code.setDeprecatedBuiltinCode((byte) Math.min(127, builtin));
        ModelT model = new ModelT();
        model.setVersion(3);
        model.setOperatorCodes(new OperatorCodeT[] {code});
        model.setSubgraphs(new SubGraphT[] {graph});
        model.setBuffers(buffers.toArray(BufferT[]::new));
        FlatBufferBuilder builder = new FlatBufferBuilder();
        Model.finishModelBuffer(builder, Model.pack(builder, model));
        return builder.sizedByteArray();
    }
}
