package org.beatbench.training.tflite;

import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.BuiltinOptions;
import org.tensorflow.lite.schema.OperatorCodeT;

/** The operators that we write, each with the version that first took int8. */
public enum Op {
    CONCATENATION(BuiltinOperator.CONCATENATION, 2, BuiltinOptions.ConcatenationOptions),
    CONV_2D(BuiltinOperator.CONV_2D, 3, BuiltinOptions.Conv2DOptions),
    FULLY_CONNECTED(BuiltinOperator.FULLY_CONNECTED, 4, BuiltinOptions.FullyConnectedOptions),
    LOGISTIC(BuiltinOperator.LOGISTIC, 2, BuiltinOptions.NONE),
    MAX_POOL_2D(BuiltinOperator.MAX_POOL_2D, 2, BuiltinOptions.Pool2DOptions),
    QUANTIZE(BuiltinOperator.QUANTIZE, 1, BuiltinOptions.NONE),
    RESHAPE(BuiltinOperator.RESHAPE, 1, BuiltinOptions.NONE),
    SOFTMAX(BuiltinOperator.SOFTMAX, 2, BuiltinOptions.SoftmaxOptions),
    TANH(BuiltinOperator.TANH, 2, BuiltinOptions.NONE);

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
        // Old runtimes read the one field and new ones the other.
        code.setDeprecatedBuiltinCode((byte) Math.min(builtin, Byte.MAX_VALUE));
        code.setBuiltinCode(builtin);
        code.setVersion(version);
        return code;
    }
}
