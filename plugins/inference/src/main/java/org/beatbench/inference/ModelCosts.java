package org.beatbench.inference;

import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.signal.detect.ModelSheet;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/** Counts the parameters, multiply-adds and working memory of a .tflite file's graph. */
final class ModelCosts {
    private ModelCosts() {}

    static ModelSheet of(byte[] bytes, ModelCard card) {
        return ModelFile.read(bytes, file -> {
            List<Operator> operators = file.operators();
            Map<String, Integer> counts = new TreeMap<>();
            operators.forEach(operator -> counts.merge(file.operatorName(operator), 1, Integer::sum));
            long parameters = IntStream.range(0, file.graph().tensorsLength())
                    .mapToObj(file::tensor)
                    .filter(tensor -> isWeights(file, tensor))
                    .mapToLong(ModelFile::size)
                    .sum();
            return new ModelSheet(
                    bytes.length,
                    parameters,
                    operators.stream()
                            .mapToLong(operator -> multiplyAdds(file, operator))
                            .sum(),
                    workingBytes(file, operators),
                    counts,
                    card.inWords());
        });
    }

    /** Counts the constant values that an operator reads, other than shapes and axes. */
    static long weights(ModelFile file, Operator operator) {
        return inputs(file, operator)
                .filter(tensor -> isWeights(file, tensor))
                .mapToLong(ModelFile::size)
                .sum();
    }

    static Stream<Tensor> inputs(ModelFile file, Operator operator) {
        return IntStream.range(0, operator.inputsLength())
                .map(operator::inputs)
                .filter(index -> index >= 0)
                .mapToObj(file::tensor);
    }

    /**
     * Tells weights from constant shapes and axes, which are int32 without scales; the converter gives those an empty
     * table of scales.
     */
    private static boolean isWeights(ModelFile file, Tensor tensor) {
        return isConstant(file, tensor)
                && (tensor.type() != TensorType.INT32
                        || (tensor.quantization() != null
                                && tensor.quantization().scaleLength() > 0));
    }

    static boolean isConstant(ModelFile file, Tensor tensor) {
        return file.model().buffers((int) tensor.buffer()).dataLength() > 0;
    }

    static long multiplyAdds(ModelFile file, Operator operator) {
        IntFunction<Tensor> input = index -> file.tensor(operator.inputs(index));
        Tensor output = file.tensor(operator.outputs(0));
        long places = ModelFile.size(output)
                / Math.max(1, output.shapeLength() == 0 ? 1 : output.shape(output.shapeLength() - 1));
        return switch (file.code(operator)) {
            case BuiltinOperator.FULLY_CONNECTED, BuiltinOperator.CONV_2D, BuiltinOperator.DEPTHWISE_CONV_2D ->
                places * ModelFile.size(input.apply(1));
            case BuiltinOperator.TRANSPOSE_CONV ->
                (long) ModelFile.size(input.apply(2))
                        * ModelFile.size(input.apply(1))
                        / Math.max(1, input.apply(1).shape(3));
            case BuiltinOperator.BATCH_MATMUL ->
                (long) ModelFile.size(output) * ModelFile.size(input.apply(0)) / places;
            case BuiltinOperator.UNIDIRECTIONAL_SEQUENCE_LSTM ->
                places * 4 * ((long) ModelFile.size(input.apply(2)) + ModelFile.size(input.apply(6)));
            default -> 0;
        };
    }

    /**
     * Returns the most bytes that tensors take at one time. A tensor takes room from the operator that writes it to the
     * last that reads it.
     */
    private static long workingBytes(ModelFile file, List<Operator> operators) {
        Map<Integer, IntSummaryStatistics> uses = new HashMap<>();
        for (int index = 0; index < operators.size(); index++) {
            Operator operator = operators.get(index);
            int step = index;
            IntStream.concat(
                            IntStream.range(0, operator.inputsLength()).map(operator::inputs),
                            IntStream.of(operator.outputs(0)))
                    .filter(tensor -> tensor >= 0 && !isConstant(file, file.tensor(tensor)))
                    .forEach(tensor -> uses.computeIfAbsent(tensor, key -> new IntSummaryStatistics())
                            .accept(step));
        }
        return IntStream.range(0, operators.size())
                .mapToLong(step -> uses.entrySet().stream()
                        .filter(use -> use.getValue().getMin() <= step
                                && step <= use.getValue().getMax())
                        .map(use -> file.tensor(use.getKey()))
                        .mapToLong(tensor -> (long) ModelFile.size(tensor)
                                * (tensor.type() == TensorType.INT8 || tensor.type() == TensorType.UINT8
                                        ? 1
                                        : tensor.type() == TensorType.INT16 ? 2 : 4))
                        .sum())
                .max()
                .orElse(0);
    }
}
