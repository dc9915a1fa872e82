package org.beatbench.inference;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.OperatorCode;
import org.tensorflow.lite.schema.SubGraph;
import org.tensorflow.lite.schema.Tensor;

/** A view of the bytes of a .tflite file. Its parts are read on demand, so only {@link #read} may hand one out. */
public record ModelFile(Model model, SubGraph graph) {
    /** Applies {@code reader}, and turns its stepping outside the file into a message. */
    public static <T> T read(byte[] bytes, Function<ModelFile, T> reader) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 8 || !Model.ModelBufferHasIdentifier(buffer)) {
            throw new BadInputException("is not a TensorFlow Lite model");
        }
        try {
            Model model = Model.getRootAsModel(buffer);
            SubGraph graph = model.subgraphs(Objects.checkIndex(0, model.subgraphsLength()));
            Objects.checkIndex(graph.inputsLength() - 1, graph.tensorsLength());
            Objects.checkIndex(graph.outputsLength() - 1, graph.tensorsLength());
            Objects.checkIndex(graph.tensorsLength(), bytes.length);
            return reader.apply(new ModelFile(model, graph));
        } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException | NullPointerException e) {
            // The generated readers give null for an absent table, and trust every offset.
            throw new BadInputException("the model is damaged or cut short");
        }
    }

    public int code(Operator operator) {
        OperatorCode code = entry(operator);
        return Math.max(code.builtinCode(), code.deprecatedBuiltinCode());
    }

    public String operatorName(Operator operator) {
        int code = code(operator);
        if (code == BuiltinOperator.CUSTOM) {
            return "custom operator " + entry(operator).customCode();
        }
        return code >= 0 && code < BuiltinOperator.names.length ? BuiltinOperator.name(code) : "operator " + code;
    }

    private OperatorCode entry(Operator operator) {
        return model.operatorCodes(Objects.checkIndex((int) operator.opcodeIndex(), model.operatorCodesLength()));
    }

    public Tensor tensor(int index) {
        return graph.tensors(Objects.checkIndex(index, graph.tensorsLength()));
    }

    public List<Tensor> inputs() {
        return IntStream.range(0, graph.inputsLength())
                .map(graph::inputs)
                .mapToObj(this::tensor)
                .toList();
    }

    public List<Tensor> outputs() {
        return IntStream.range(0, graph.outputsLength())
                .map(graph::outputs)
                .mapToObj(this::tensor)
                .toList();
    }

    public static int size(Tensor tensor) {
        return IntStream.range(0, tensor.shapeLength()).map(tensor::shape).reduce(1, Math::multiplyExact);
    }
}
