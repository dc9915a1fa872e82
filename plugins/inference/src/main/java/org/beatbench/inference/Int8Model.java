package org.beatbench.inference;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.schema.QuantizationParameters;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/** The bytes of a .tflite file whose inputs and outputs are int8, with what the file says about them. */
public record Int8Model(byte[] bytes, List<Port> inputs, List<Port> outputs) {
    /** An input or output tensor of {@code size} values. */
    public record Port(int size, Quantisation quantisation) {}

    /** Reads bytes that came from {@code file}. */
    public static Int8Model parse(Path file, byte[] bytes) {
        try {
            return ModelFile.read(
                    bytes,
                    model -> new Int8Model(
                            bytes,
                            model.inputs().stream().map(Int8Model::port).toList(),
                            model.outputs().stream().map(Int8Model::port).toList()));
        } catch (BadInputException e) {
            throw new BadInputException(file, String.valueOf(e.getMessage()), e);
        }
    }

    private static Port port(Tensor tensor) {
        QuantizationParameters steps = tensor.quantization();
        if (tensor.type() != TensorType.INT8 || steps == null || steps.scaleLength() != 1) {
            throw new BadInputException("the model's inputs and outputs are not all int8");
        }
        return new Port(ModelFile.size(tensor), new Quantisation(steps.scale(0), (int) steps.zeroPoint(0)));
    }

    /** Quantises a case, has {@code network} compute it, and makes the result real again. */
    public float[][] run(UnaryOperator<byte[][]> network, float[][] values) {
        byte[][] steps = new byte[values.length][];
        Arrays.setAll(steps, i -> inputs.get(i).quantisation().quantise(values[i]));
        byte[][] answers = network.apply(steps);
        float[][] real = new float[answers.length][];
        Arrays.setAll(real, i -> outputs.get(i).quantisation().real(answers[i]));
        return real;
    }

    public Inference open(Engine engine) {
        return new Int8Inference(this, engine);
    }
}
