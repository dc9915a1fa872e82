package org.beatbench.inference;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.inference.djl.DjlEngine;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.engine.Engine;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.QuantizationParameters;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/** The bytes of a .tflite file whose inputs and outputs are int8 or float32, with what the file says about them. */
public record TfliteModel(byte[] bytes, List<Port> inputs, List<Port> outputs) {
    /** An input or output tensor of {@code size} values; one without quantisation holds floats. */
    public record Port(List<Integer> shape, int size, Optional<Quantisation> quantisation) {
        byte[] encode(float[] values) {
            if (quantisation.isPresent()) {
                return quantisation.get().quantise(values);
            }
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES).order(ByteOrder.nativeOrder());
            bytes.asFloatBuffer().put(values);
            return bytes.array();
        }

        float[] decode(byte[] bytes) {
            if (quantisation.isPresent()) {
                return quantisation.get().real(bytes);
            }
            float[] values = new float[bytes.length / Float.BYTES];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.nativeOrder())
                    .asFloatBuffer()
                    .get(values);
            return values;
        }

        public String inWords() {
            return (quantisation.isPresent() ? "int8 " : "float32 ") + shape;
        }
    }

    /** Reads bytes that came from {@code file}. */
    public static TfliteModel parse(Path file, byte[] bytes) {
        try {
            return ModelFile.read(
                    bytes,
                    model -> new TfliteModel(
                            bytes,
                            model.inputs().stream().map(TfliteModel::port).toList(),
                            model.outputs().stream().map(TfliteModel::port).toList()));
        } catch (BadInputException e) {
            throw new BadInputException(file, String.valueOf(e.getMessage()), e);
        }
    }

    public static TfliteModel read(Path file) {
        return parse(file, WholeFile.read(file, "a model", 64));
    }

    private static Port port(Tensor tensor) {
        QuantizationParameters steps = tensor.quantization();
        int size = ModelFile.size(tensor);
        List<Integer> shape = IntStream.range(0, Math.min(8, tensor.shapeLength()))
                .map(tensor::shape)
                .boxed()
                .toList();
        if (tensor.type() == TensorType.FLOAT32) {
            return new Port(shape, size, Optional.empty());
        }
        if (tensor.type() != TensorType.INT8 || steps == null || steps.scaleLength() != 1) {
            throw new BadInputException("an input or output of the model is " + TensorType.name(tensor.type())
                    + "; each must be quantised int8, or float32");
        }
        return new Port(shape, size, Optional.of(new Quantisation(steps.scale(0), (int) steps.zeroPoint(0))));
    }

    /** Encodes a case, has {@code network} compute it, and makes the result real again. */
    public float[][] run(UnaryOperator<byte[][]> network, float[][] values) {
        byte[][] steps = new byte[values.length][];
        Arrays.setAll(steps, i -> inputs.get(i).encode(values[i]));
        byte[][] answers = network.apply(steps);
        float[][] real = new float[answers.length][];
        Arrays.setAll(real, i -> outputs.get(i).decode(answers[i]));
        return real;
    }

    /** Whether the first output comes from a softmax or a sigmoid, apart from changes of type or shape. */
    public boolean endsSquashed() {
        return ModelFile.read(bytes, file -> {
            int tensor = file.graph().outputs(0);
            for (int index = file.graph().operatorsLength() - 1; index >= 0; index--) {
                Operator operator = file.graph().operators(index);
                String name = file.operatorName(operator);
                if (operator.outputs(0) == tensor) {
                    if (!name.matches("(DE)?QUANTIZE|RESHAPE|SQUEEZE")) {
                        return name.matches("SOFTMAX|LOGISTIC");
                    }
                    tensor = operator.inputs(0);
                }
            }
            return false;
        });
    }

    public Inference open(Engine engine) {
        return new EngineInference(this, engine);
    }

    /** The wanted engine if it has nothing against this model, else one that has not, else the wanted one after all. */
    public Engine engineFor(Engine wanted) {
        return wanted.objection(bytes).isEmpty()
                ? wanted
                : Stream.<Engine>of(new MicroEngine(), new DjlEngine())
                        .filter(other -> other.unavailable().isEmpty()
                                && other.objection(bytes).isEmpty())
                        .findFirst()
                        .orElse(wanted);
    }
}
