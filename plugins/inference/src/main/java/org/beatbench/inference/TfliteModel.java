package org.beatbench.inference;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beatbench.inference.djl.DjlEngine;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.inference.tflite.TfliteEngine;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.model.ModelBytes;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.Tensor;
import org.tensorflow.lite.schema.TensorType;

/**
 * The bytes of a .tflite file whose inputs and outputs are int8, uint8 or float32, with what the file says about them.
 */
public record TfliteModel(byte[] bytes, List<Port> inputs, List<Port> outputs) {
    /**
     * An input or output tensor of {@code size} values; one without quantisation holds floats.
     *
     * @param unsigned whether it is uint8, and so holds the steps of {@code quantisation} plus 128
     * @param steps the quantisation that its values go through, which floats may have just inside the model
     */
    public record Port(
            List<Integer> shape,
            int size,
            Optional<Quantisation> quantisation,
            boolean unsigned,
            Optional<Quantisation> steps) {
        public Port(List<Integer> shape, int size, Optional<Quantisation> quantisation) {
            this(shape, size, quantisation, false, quantisation);
        }

        byte[] encode(float[] values) {
            if (quantisation.isPresent()) {
                return shifted(quantisation.get().quantise(values));
            }
            ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(values);
            return bytes.array();
        }

        float[] decode(byte[] bytes) {
            if (quantisation.isPresent()) {
                return quantisation.get().real(shifted(bytes));
            }
            float[] values = new float[bytes.length / Float.BYTES];
            ByteBuffer.wrap(bytes)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer()
                    .get(values);
            return values;
        }

        private byte[] shifted(byte[] bytes) {
            byte[] result = unsigned ? bytes.clone() : bytes;
            for (int i = 0; unsigned && i < result.length; i++) {
                result[i] ^= Byte.MIN_VALUE;
            }
            return result;
        }

        /**
         * Returns the largest difference between two values of this tensor, in steps; at least 1 unless all bytes are
         * equal.
         */
        public int difference(byte[] one, byte[] other) {
            float[] first = decode(one);
            float[] second = decode(other);
            float step = steps.map(Quantisation::scale).orElse(1f);
            return IntStream.range(0, first.length)
                    .map(i -> Math.round(Math.abs(first[i] - second[i]) / step))
                    .reduce(Arrays.equals(one, other) ? 0 : 1, Math::max);
        }

        /** Returns the values of this tensor in steps from zero. */
        public IntStream inSteps(byte[] bytes) {
            float[] values = decode(bytes);
            float step = steps.map(Quantisation::scale).orElse(1f);
            return IntStream.range(0, values.length).map(i -> Math.round(values[i] / step));
        }

        public String inWords() {
            return (unsigned ? "uint8 " : quantisation.isPresent() ? "int8 " : "float32 ") + shape;
        }
    }

    /** Parses a model's bytes. {@code file} names their source in error messages. */
    public static TfliteModel parse(Path file, byte[] bytes) {
        try {
            return ModelFile.read(
                    bytes,
                    model -> new TfliteModel(
                            bytes,
                            IntStream.range(0, model.graph().inputsLength())
                                    .mapToObj(i -> port(model, model.graph().inputs(i)))
                                    .toList(),
                            IntStream.range(0, model.graph().outputsLength())
                                    .mapToObj(i -> port(model, model.graph().outputs(i)))
                                    .toList()));
        } catch (BadInputException e) {
            throw new BadInputException(file, String.valueOf(e.getMessage()), e);
        }
    }

    /** Reads a model from a .tflite file or a C array. */
    public static TfliteModel read(Path file) {
        return parse(file, ModelBytes.read(file));
    }

    private static Port port(ModelFile file, int index) {
        Tensor tensor = file.tensor(index);
        int size = ModelFile.size(tensor);
        List<Integer> shape = ModelFile.shape(tensor);
        if (tensor.type() == TensorType.FLOAT32) {
            return new Port(shape, size, Optional.empty(), false, stepsBeside(file, index));
        }
        Optional<Quantisation> steps = ModelFile.steps(tensor);
        if (steps.isEmpty()) {
            throw new BadInputException("an input or output of the model is " + TensorType.name(tensor.type())
                    + "; each must be quantised int8 or uint8, or float32");
        }
        return new Port(shape, size, steps, tensor.type() == TensorType.UINT8, steps);
    }

    /** Returns the quantisation of the QUANTIZE that reads a float tensor, or of the DEQUANTIZE that writes it. */
    private static Optional<Quantisation> stepsBeside(ModelFile file, int tensor) {
        for (Operator operator : file.operators()) {
            if (file.code(operator) == BuiltinOperator.QUANTIZE && operator.inputs(0) == tensor) {
                return ModelFile.steps(file.tensor(operator.outputs(0)));
            }
            if (file.code(operator) == BuiltinOperator.DEQUANTIZE && operator.outputs(0) == tensor) {
                return ModelFile.steps(file.tensor(operator.inputs(0)));
            }
        }
        return Optional.empty();
    }

    /** Encodes a case as the bytes of the input tensors. */
    byte[][] encode(float[][] values) {
        byte[][] steps = new byte[values.length][];
        Arrays.setAll(steps, i -> inputs.get(i).encode(values[i]));
        return steps;
    }

    /** Encodes a case, has {@code network} compute it, and decodes the result to real numbers. */
    public float[][] run(UnaryOperator<byte[][]> network, float[][] values) {
        byte[][] answers = network.apply(encode(values));
        float[][] real = new float[answers.length][];
        Arrays.setAll(real, i -> outputs.get(i).decode(answers[i]));
        return real;
    }

    /** Tells whether the first output comes from a softmax or a sigmoid, apart from changes of type or shape. */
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

    /** Returns the built-in engines, in the order in which they are tried. */
    static List<Engine> engines() {
        return List.of(new MicroEngine(), new TfliteEngine(), new DjlEngine());
    }

    /**
     * Returns the wanted engine if it can run this model, or else an available one that can. If none can, it returns
     * the wanted one.
     */
    public Engine engineFor(Engine wanted) {
        return wanted.objection(bytes).isEmpty()
                ? wanted
                : engines().stream()
                        .filter(other -> other.unavailable().isEmpty()
                                && other.objection(bytes).isEmpty())
                        .findFirst()
                        .orElse(wanted);
    }
}
