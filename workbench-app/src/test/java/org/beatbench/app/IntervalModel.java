package org.beatbench.app;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.tensorflow.lite.schema.BufferT;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.ModelT;
import org.tensorflow.lite.schema.OperatorCodeT;
import org.tensorflow.lite.schema.OperatorT;
import org.tensorflow.lite.schema.SubGraphT;
import org.tensorflow.lite.schema.TensorT;

/** A float model without a card, as a lab might bring one. Of ten RR intervals, it flags a last one that is short. */
public final class IntervalModel {
    private IntervalModel() {}

    public static Path write(Path file) throws IOException {
        SubGraphT graph = new SubGraphT();
        graph.setTensors(
                new TensorT[] {tensor(0, 1, 10), tensor(1, 1, 10), tensor(2, 1), tensor(0, 1, 1), tensor(0, 1, 1)});
        graph.setOperators(new OperatorT[] {operator(0, 3, 0, 1, 2), operator(1, 4, 3)});
        graph.setInputs(new int[] {0});
        graph.setOutputs(new int[] {4});
        ModelT model = new ModelT();
        model.setVersion(3);
        model.setBuffers(new BufferT[] {buffer(), buffer(4, 4, 4, 4, 4, 4, 4, 4, 4, -36), buffer(-4)});
        model.setOperatorCodes(
                new OperatorCodeT[] {code(BuiltinOperator.FULLY_CONNECTED), code(BuiltinOperator.LOGISTIC)});
        model.setSubgraphs(new SubGraphT[] {graph});
        FlatBufferBuilder out = new FlatBufferBuilder();
        Model.finishModelBuffer(out, Model.pack(out, model));
        return Files.write(file, out.sizedByteArray());
    }

    private static TensorT tensor(int buffer, int... shape) {
        TensorT tensor = new TensorT();
        tensor.setBuffer(buffer);
        tensor.setShape(shape);
        return tensor;
    }

    private static OperatorT operator(int code, int output, int... inputs) {
        OperatorT operator = new OperatorT();
        operator.setOpcodeIndex(code);
        operator.setInputs(inputs);
        operator.setOutputs(new int[] {output});
        return operator;
    }

    private static BufferT buffer(float... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        BufferT buffer = new BufferT();
        buffer.setData(IntStream.range(0, bytes.capacity())
                .map(i -> bytes.get(i) & 0xFF)
                .toArray());
        return buffer;
    }

    private static OperatorCodeT code(int builtin) {
        OperatorCodeT code = new OperatorCodeT();
        code.setBuiltinCode(builtin);
        code.setDeprecatedBuiltinCode((byte) builtin);
        return code;
    }
}
