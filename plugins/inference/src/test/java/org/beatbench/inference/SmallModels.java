package org.beatbench.inference;

import com.google.flatbuffers.FlatBufferBuilder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tensorflow.lite.schema.AddOptionsT;
import org.tensorflow.lite.schema.BatchMatMulOptionsT;
import org.tensorflow.lite.schema.BufferT;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.BuiltinOptions;
import org.tensorflow.lite.schema.BuiltinOptionsUnion;
import org.tensorflow.lite.schema.ConcatenationOptionsT;
import org.tensorflow.lite.schema.LeakyReluOptionsT;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.ModelT;
import org.tensorflow.lite.schema.MulOptionsT;
import org.tensorflow.lite.schema.OperatorCodeT;
import org.tensorflow.lite.schema.OperatorT;
import org.tensorflow.lite.schema.PackOptionsT;
import org.tensorflow.lite.schema.Padding;
import org.tensorflow.lite.schema.Pool2DOptionsT;
import org.tensorflow.lite.schema.QuantizationParametersT;
import org.tensorflow.lite.schema.ReducerOptionsT;
import org.tensorflow.lite.schema.ResizeNearestNeighborOptionsT;
import org.tensorflow.lite.schema.ShapeOptionsT;
import org.tensorflow.lite.schema.SplitOptionsT;
import org.tensorflow.lite.schema.StridedSliceOptionsT;
import org.tensorflow.lite.schema.SubGraphT;
import org.tensorflow.lite.schema.TensorT;
import org.tensorflow.lite.schema.TensorType;
import org.tensorflow.lite.schema.TransposeConvOptionsT;
import org.tensorflow.lite.schema.UnpackOptionsT;

/** Models of one operator, for the operators and options that the vectors lack. */
public final class SmallModels {
    private final List<TensorT> tensors = new ArrayList<>();
    private final List<BufferT> buffers = new ArrayList<>(List.of(new BufferT()));
    private final List<Integer> inputs = new ArrayList<>();

    private byte type = TensorType.INT8;
    private float scale = 0.0137f;
    private int zero = -7;
    private int outputs = 1;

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
        addConverted(models);
        return models;
    }

    /** What the converter puts around and between the layers of a Keras model. */
    private static void addConverted(Map<String, byte[]> models) {
        for (int code : List.of(BuiltinOperator.MINIMUM, BuiltinOperator.MAXIMUM)) {
            models.put(
                    "extreme " + code,
                    new SmallModels().input(2, 3, 8).input(8).finish(code, BuiltinOptions.NONE, null, 2, 3, 8));
        }
        models.put(
                "relu6",
                new SmallModels()
                        .steps(0.09f, -7)
                        .input(300)
                        .finish(BuiltinOperator.RELU6, BuiltinOptions.NONE, null, 300));
        for (float slope : new float[] {0.3f, 0.01f}) {
            LeakyReluOptionsT leak = new LeakyReluOptionsT();
            leak.setAlpha(slope);
            models.put(
                    "leaky " + slope,
                    new SmallModels()
                            .input(300)
                            .steps(0.009f, -60)
                            .finish(BuiltinOperator.LEAKY_RELU, BuiltinOptions.LeakyReluOptions, leak, 300));
        }
        for (float scale : new float[] {0.002f, 0.01f, 0.043f, 0.7f}) {
            models.put(
                    "swish " + scale,
                    new SmallModels()
                            .steps(scale, 11)
                            .input(300)
                            .steps(0.55f * scale, -90)
                            .finish(BuiltinOperator.HARD_SWISH, BuiltinOptions.NONE, null, 300));
        }
        for (byte padding : new byte[] {Padding.SAME, Padding.VALID}) {
            TransposeConvOptionsT widen = new TransposeConvOptionsT();
            widen.setPadding(padding);
            widen.setStrideH(2);
            widen.setStrideW(3);
            int[] shape = padding == Padding.SAME ? new int[] {1, 6, 15, 4} : new int[] {1, 7, 18, 4};
            models.put(
                    "product transposed " + padding,
                    new SmallModels()
                            .integers(new int[] {4}, shape)
                            .weights(4, 3, 6, 2)
                            .input(1, 3, 5, 2)
                            .integers(new int[] {4}, 900, -4000, 0, 77)
                            .steps(0.09f, 5)
                            .finish(BuiltinOperator.TRANSPOSE_CONV, BuiltinOptions.TransposeConvOptions, widen, shape));
        }
        PackOptionsT pack = new PackOptionsT();
        pack.setValuesCount(2);
        pack.setAxis(1);
        models.put(
                "pack",
                new SmallModels()
                        .input(3, 4)
                        .input(3, 4)
                        .finish(BuiltinOperator.PACK, BuiltinOptions.PackOptions, pack, 3, 2, 4));
        UnpackOptionsT unpack = new UnpackOptionsT();
        unpack.setNum(3);
        unpack.setAxis(-2);
        models.put(
                "unpack",
                new SmallModels()
                        .input(2, 3, 4)
                        .outputs(3)
                        .finish(BuiltinOperator.UNPACK, BuiltinOptions.UnpackOptions, unpack, 2, 4));
        SplitOptionsT split = new SplitOptionsT();
        split.setNumSplits(4);
        models.put(
                "split",
                new SmallModels()
                        .integers(new int[0], 1)
                        .input(2, 12)
                        .outputs(4)
                        .finish(BuiltinOperator.SPLIT, BuiltinOptions.SplitOptions, split, 2, 3));
        ShapeOptionsT measure = new ShapeOptionsT();
        measure.setOutType(TensorType.INT32);
        models.put(
                "shape",
                new SmallModels()
                        .input(2, 3, 4)
                        .type(TensorType.INT32)
                        .finish(BuiltinOperator.SHAPE, BuiltinOptions.ShapeOptions, measure, 3));
        models.put(
                "int32",
                new SmallModels()
                        .type(TensorType.INT32)
                        .input(3)
                        .integers(new int[0], 1)
                        .finish(BuiltinOperator.MUL, BuiltinOptions.MulOptions, new MulOptionsT(), 3));
        models.put(
                "to uint8",
                new SmallModels()
                        .input(300)
                        .type(TensorType.UINT8)
                        .steps(0.0137f, 121)
                        .finish(BuiltinOperator.QUANTIZE, BuiltinOptions.NONE, null, 300));
        models.put(
                "from uint8",
                new SmallModels()
                        .type(TensorType.UINT8)
                        .steps(0.02f, 200)
                        .input(300)
                        .type(TensorType.INT8)
                        .steps(0.02f, 72)
                        .finish(BuiltinOperator.QUANTIZE, BuiltinOptions.NONE, null, 300));
        models.put(
                "to float",
                new SmallModels()
                        .input(300)
                        .type(TensorType.FLOAT32)
                        .finish(BuiltinOperator.DEQUANTIZE, BuiltinOptions.NONE, null, 300));
    }

    /** For the tensors that follow. */
    private SmallModels steps(float newScale, int newZero) {
        scale = newScale;
        zero = newZero;
        return this;
    }

    /** For the inputs and outputs that follow. */
    private SmallModels type(byte newType) {
        type = newType;
        return this;
    }

    private SmallModels outputs(int count) {
        outputs = count;
        return this;
    }

    private SmallModels weights(int... shape) {
        byte[] values = new byte[Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
        new Random(2).nextBytes(values);
        QuantizationParametersT steps = new QuantizationParametersT();
        steps.setScale(new float[] {0.011f, 0.02f, 0.007f, 0.015f});
        steps.setZeroPoint(new long[4]);
        constant(TensorType.INT8, shape, values).setQuantization(steps);
        return this;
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
        return variable(shape);
    }

    private SmallModels variable(int... shape) {
        QuantizationParametersT steps = new QuantizationParametersT();
        steps.setScale(new float[] {scale});
        steps.setZeroPoint(new long[] {zero});
        tensor(type, shape).setQuantization(type == TensorType.INT8 || type == TensorType.UINT8 ? steps : null);
        return this;
    }

    private SmallModels integers(int[] shape, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        constant(TensorType.INT32, shape, bytes.array());
        return this;
    }

    private TensorT constant(byte kind, int[] shape, byte[] bytes) {
        TensorT tensor = tensor(kind, shape);
        tensor.setBuffer(buffers.size());
        BufferT buffer = new BufferT();
        buffer.setData(
                IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray());
        buffers.add(buffer);
        return tensor;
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
        operator.setOutputs(
                IntStream.range(tensors.size(), tensors.size() + outputs).toArray());
        if (options != null) {
            BuiltinOptionsUnion union = new BuiltinOptionsUnion();
            union.setType(optionsType);
            union.setValue(options);
            operator.setBuiltinOptions(union);
        }
        IntStream.range(0, outputs).forEach(i -> variable(outputShape));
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
