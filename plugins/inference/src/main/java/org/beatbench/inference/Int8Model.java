package org.beatbench.inference;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.schema.Model;
import org.tensorflow.lite.schema.QuantizationParameters;
import org.tensorflow.lite.schema.SubGraph;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/** The bytes of a .tflite file whose inputs and outputs are int8, with what the file says about them. */
public record Int8Model(byte[] bytes, List<Port> inputs, List<Port> outputs) {
    /** An input or output tensor of {@code size} values. */
    public record Port(int size, Quantisation quantisation) {}

    /** Reads bytes that came from {@code file}. */
    public static Int8Model parse(Path file, byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (bytes.length < 8 || !Model.ModelBufferHasIdentifier(buffer)) {
            throw new BadInputException(file, "is not a TensorFlow Lite model");
        }
        try {
            SubGraph graph = Model.getRootAsModel(buffer).subgraphs(0);
            return new Int8Model(
                    bytes,
                    IntStream.range(0, graph.inputsLength())
                            .mapToObj(i -> port(file, graph.tensors(graph.inputs(i))))
                            .toList(),
                    IntStream.range(0, graph.outputsLength())
                            .mapToObj(i -> port(file, graph.tensors(graph.outputs(i))))
                            .toList());
        } catch (IndexOutOfBoundsException e) {
            throw new BadInputException(file, "the model is damaged or cut short", e);
        }
    }

    private static Port port(Path file, Tensor tensor) {
        QuantizationParameters steps = tensor.quantization();
        if (tensor.type() != TensorType.INT8 || steps == null || steps.scaleLength() != 1) {
            throw new BadInputException(file, "the model's inputs and outputs are not all int8");
        }
        int size = IntStream.range(0, tensor.shapeLength()).map(tensor::shape).reduce(1, (a, b) -> a * b);
        return new Port(size, new Quantisation(steps.scale(0), (int) steps.zeroPoint(0)));
    }

    public Inference open(Engine engine) {
        return new Int8Inference(this, engine);
    }
}
