package org.beatbench.training.tflite;

import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.BuiltinOptions;
import org.tensorflow.lite.schema.OperatorCodeT;

/** The operators that we write, each with the version that first took int8. */
public enum Op {
    ADD(BuiltinOperator.ADD, 2, BuiltinOptions.AddOptions),
    AVERAGE_POOL_2D(BuiltinOperator.AVERAGE_POOL_2D, 2, BuiltinOptions.Pool2DOptions),
    BATCH_MATMUL(BuiltinOperator.BATCH_MATMUL, 2, BuiltinOptions.BatchMatMulOptions),
    CONCATENATION(BuiltinOperator.CONCATENATION, 2, BuiltinOptions.ConcatenationOptions),
    CONV_2D(BuiltinOperator.CONV_2D, 3, BuiltinOptions.Conv2DOptions),
    FULLY_CONNECTED(BuiltinOperator.FULLY_CONNECTED, 4, BuiltinOptions.FullyConnectedOptions),
    LOGISTIC(BuiltinOperator.LOGISTIC, 2, BuiltinOptions.NONE),
    LSTM(BuiltinOperator.UNIDIRECTIONAL_SEQUENCE_LSTM, 1, BuiltinOptions.UnidirectionalSequenceLSTMOptions),
    MAX_POOL_2D(BuiltinOperator.MAX_POOL_2D, 2, BuiltinOptions.Pool2DOptions),
    MEAN(BuiltinOperator.MEAN, 2, BuiltinOptions.ReducerOptions),
    MUL(BuiltinOperator.MUL, 2, BuiltinOptions.MulOptions),
    QUANTIZE(BuiltinOperator.QUANTIZE, 1, BuiltinOptions.NONE),
    RESHAPE(BuiltinOperator.RESHAPE, 1, BuiltinOptions.NONE),
    RESIZE_NEAREST_NEIGHBOR(BuiltinOperator.RESIZE_NEAREST_NEIGHBOR, 2, BuiltinOptions.ResizeNearestNeighborOptions),
    RSQRT(BuiltinOperator.RSQRT, 2, BuiltinOptions.NONE),
    SOFTMAX(BuiltinOperator.SOFTMAX, 2, BuiltinOptions.SoftmaxOptions),
    STRIDED_SLICE(BuiltinOperator.STRIDED_SLICE, 2, BuiltinOptions.StridedSliceOptions),
    SUB(BuiltinOperator.SUB, 2, BuiltinOptions.SubOptions),
    TANH(BuiltinOperator.TANH, 2, BuiltinOptions.NONE),
    TRANSPOSE(BuiltinOperator.TRANSPOSE, 2, BuiltinOptions.NONE);

    private final int builtin;
    private final int version;
    private final byte optionsType;

    Op(int builtin, int version, byte optionsType) {
        this.builtin = builtin;
        this.version = version;
        this.optionsType = optionsType;
    }

    byte optionsType() {
        return optionsType;
    }

    OperatorCodeT code() {
        OperatorCodeT code = new OperatorCodeT();
        // Old runtimes read the deprecated field, and new ones the other.
        code.setDeprecatedBuiltinCode((byte) Math.min(builtin, Byte.MAX_VALUE));
        code.setBuiltinCode(builtin);
        code.setVersion(version);
        return code;
    }
}
