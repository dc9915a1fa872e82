package org.beatbench.inference.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.OperatorCode;
import org.tensorflow.lite.schema.QuantizationParameters;
import org.tensorflow.lite.schema.SubGraph;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/** A view of the bytes of a .tflite file. Its parts are read on demand, so only {@link #read} may hand one out. */
public record ModelFile(Model model, SubGraph graph) {
    /** Applies {@code reader} to the file, and reports a read outside the bytes as a damaged model. */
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

    public static List<Integer> shape(Tensor tensor) {
        return IntStream.range(0, Math.min(8, tensor.shapeLength()))
                .map(tensor::shape)
                .boxed()
                .toList();
    }

    /**
     * Returns a tensor's quantisation, or empty unless it has eight bits and one scale. For uint8, it describes the
     * values minus 128.
     */
    public static Optional<Quantisation> steps(Tensor tensor) {
        QuantizationParameters steps = tensor.quantization();
        boolean unsigned = tensor.type() == TensorType.UINT8;
        return (unsigned || tensor.type() == TensorType.INT8) && steps != null && steps.scaleLength() == 1
                ? Optional.of(new Quantisation(steps.scale(0), (int) steps.zeroPoint(0) - (unsigned ? 128 : 0)))
                : Optional.empty();
    }

    /** Returns the operators of the main graph. */
    public List<Operator> operators() {
        return operatorsOf(graph);
    }

    /** Returns the operators of all graphs, including those that loops and branches call. */
    public List<Operator> allOperators() {
        return IntStream.range(0, model.subgraphsLength())
                .mapToObj(model::subgraphs)
                .flatMap(each -> operatorsOf(each).stream())
                .toList();
    }

    private List<Operator> operatorsOf(SubGraph each) {
        Objects.checkIndex(each.operatorsLength(), model.getByteBuffer().capacity());
        return IntStream.range(0, each.operatorsLength())
                .mapToObj(each::operators)
                .toList();
    }

    /** Returns the version of the operator's kernel that the model needs. */
    public int version(Operator operator) {
        return entry(operator).version();
    }

    /** Names the model's custom operators, which no stock TensorFlow Lite runs, or returns empty if it has none. */
    public Optional<String> foreignOperators() {
        List<String> names = allOperators().stream()
                .filter(operator -> code(operator) == BuiltinOperator.CUSTOM)
                .map(operator -> String.valueOf(entry(operator).customCode()))
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of("the custom operator" + (names.size() > 1 ? "s " : " ") + String.join(", ", names)
                + (names.stream().anyMatch(name -> name.startsWith("Flex"))
                        ? "; Flex operators need the whole of TensorFlow, so convert the model without SELECT_TF_OPS and with a batch size of 1"
                        : ""));
    }
}
