package org.beatbench.inference;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.inference.file.ModelFile;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.inference.micro.MicroEngine;
import org.beatbench.inference.micro.MicroRunner;
import org.tensorflow.lite.schema.BuiltinOperator;
import org.tensorflow.lite.schema.Operator;
import org.tensorflow.lite.schema.Tensor;

/** The last dense layer of an int8 model. Its outputs are sums of terms, so a decision can be taken apart there. */
public final class LastDense {
    private final TfliteModel model;
    private final MicroRunner runner;
    private final int feeder;
    private final Quantisation steps;

    /** The real weights, by output and then by input. */
    private final float[][] weights;

    private LastDense(TfliteModel model, int feeder, Quantisation steps, float[][] weights) {
        this.model = model;
        this.feeder = feeder;
        this.steps = steps;
        this.weights = weights;
        runner = MicroRunner.of(model.bytes());
    }

    /** Returns the layer; empty if the model has none after another layer, or the micro engine cannot run it. */
    public static Optional<LastDense> of(TfliteModel model) {
        if (new MicroEngine().objection(model.bytes()).isPresent()) {
            return Optional.empty();
        }
        return ModelFile.read(model.bytes(), file -> {
            List<Operator> operators = file.operators();
            return operators.stream()
                    .filter(operator -> file.code(operator) == BuiltinOperator.FULLY_CONNECTED)
                    .reduce((one, later) -> later)
                    .flatMap(dense -> IntStream.range(0, operators.size())
                            .filter(index -> operators.get(index).outputs(0) == dense.inputs(0))
                            .boxed()
                            .findFirst()
                            .flatMap(feeder -> ModelFile.steps(file.tensor(dense.inputs(0)))
                                    .map(steps -> new LastDense(
                                            model, feeder, steps, real(file, file.tensor(dense.inputs(1)))))));
        });
    }

    private static float[][] real(ModelFile file, Tensor tensor) {
        ByteBuffer stored = file.model().buffers((int) tensor.buffer()).dataAsByteBuffer();
        float[][] weights = new float[tensor.shape(0)][tensor.shape(1)];
        for (int output = 0; output < weights.length; output++) {
            float scale = tensor.quantization()
                    .scale(Math.min(output, tensor.quantization().scaleLength() - 1));
            for (int input = 0; input < weights[output].length; input++) {
                weights[output][input] = scale * stored.get();
            }
        }
        return weights;
    }

    /** Returns what each input of the layer adds to one output over another, for a case of the whole model. */
    public synchronized float[] terms(float[][] inputs, int output, int over) {
        runner.run(model.encode(inputs), layer -> {});
        float[] terms = steps.real(runner.layers().get(feeder).output());
        for (int input = 0; input < terms.length; input++) {
            terms[input] *= weights[output][input] - weights[over][input];
        }
        return terms;
    }
}
