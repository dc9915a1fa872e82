package org.beatbench.inference.micro.kernels;

import org.beatbench.inference.micro.graph.Node;
import org.beatbench.signal.BadInputException;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.TensorType;

/** Maps each operator that the engine supports to its kernel. */
public final class Kernels {
    private Kernels() {}

    /** Checks the node and returns what runs it. */
    public static Runnable prepare(int code, Node node) {
        return switch (code) {
            case BuiltinOperator.FULLY_CONNECTED -> Products.dense(node);
            case BuiltinOperator.BATCH_MATMUL -> Products.batchMatMul(node);
            case BuiltinOperator.CONV_2D -> SlidingWindows.convolution(node);
            case BuiltinOperator.DEPTHWISE_CONV_2D -> SlidingWindows.depthwise(node);
            case BuiltinOperator.AVERAGE_POOL_2D -> SlidingWindows.pool(node, true);
            case BuiltinOperator.MAX_POOL_2D -> SlidingWindows.pool(node, false);
            case BuiltinOperator.TRANSPOSE_CONV -> SlidingWindows.transposed(node);
            case BuiltinOperator.ADD -> onShapes(node) ? Stacks.arithmetic(node, Integer::sum) : Elementwise.add(node);
            case BuiltinOperator.SUB ->
                onShapes(node) ? Stacks.arithmetic(node, (a, b) -> a - b) : Elementwise.subtract(node);
            case BuiltinOperator.MUL ->
                onShapes(node) ? Stacks.arithmetic(node, (a, b) -> a * b) : Elementwise.multiply(node);
            case BuiltinOperator.MINIMUM -> Elementwise.extreme(node, Math::min);
            case BuiltinOperator.MAXIMUM -> Elementwise.extreme(node, Math::max);
            case BuiltinOperator.SQUARED_DIFFERENCE -> Elementwise.squaredDifference(node);
            case BuiltinOperator.LOGISTIC -> LookupTables.logistic(node);
            case BuiltinOperator.TANH -> LookupTables.tanh(node);
            case BuiltinOperator.RSQRT -> LookupTables.inverseRoot(node);
            case BuiltinOperator.QUANTIZE -> TypeCasts.quantise(node);
            case BuiltinOperator.DEQUANTIZE -> TypeCasts.dequantise(node);
            case BuiltinOperator.RELU6 -> LookupTables.reluSix(node);
            case BuiltinOperator.LEAKY_RELU -> LookupTables.leakyRelu(node);
            case BuiltinOperator.HARD_SWISH -> LookupTables.hardSwish(node);
            case BuiltinOperator.RELU -> LookupTables.relu(node);
            case BuiltinOperator.MEAN -> Reductions.mean(node);
            case BuiltinOperator.REDUCE_MAX -> Reductions.maximum(node);
            case BuiltinOperator.SOFTMAX -> Reductions.softmax(node);
            case BuiltinOperator.RESHAPE, BuiltinOperator.SQUEEZE, BuiltinOperator.EXPAND_DIMS -> Moves.reshape(node);
            case BuiltinOperator.TRANSPOSE -> Moves.transpose(node);
            case BuiltinOperator.STRIDED_SLICE -> Moves.slice(node);
            case BuiltinOperator.RESIZE_NEAREST_NEIGHBOR -> Moves.resize(node);
            case BuiltinOperator.PAD -> Moves.pad(node);
            case BuiltinOperator.CONCATENATION -> Moves.concatenate(node);
            case BuiltinOperator.SHAPE -> Stacks.shape(node);
            case BuiltinOperator.PACK -> Stacks.pack(node);
            case BuiltinOperator.UNPACK -> Stacks.unpack(node);
            case BuiltinOperator.SPLIT -> Stacks.split(node);
            case BuiltinOperator.UNIDIRECTIONAL_SEQUENCE_LSTM -> new Lstm(node);
            default -> throw new BadInputException("this operator is not supported");
        };
    }

    private static boolean onShapes(Node node) {
        return node.given(0).type() == TensorType.INT32;
    }
}
