package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Activation;
import java.util.List;
import java.util.Random;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.FullyConnectedOptionsT;

/**
 * A fully connected layer over the last dimension. It has a single weight scale, because DJL's runtime gives wrong
 * results with one for each row.
 */
public final class Dense implements Layer {
    private final int inputs;
    private final int outputs;
    private final boolean relu;
    private final Weights matrix;
    private final Weights biases;
    private final Range range;

    private Dense(int inputs, int outputs, boolean relu, Range range, Random random) {
        this.inputs = inputs;
        this.outputs = outputs;
        this.relu = relu;
        this.range = range;
        matrix = Weights.glorot(outputs, inputs, random);
        biases = Weights.filled(outputs, 0);
    }

    public static Dense relu(int inputs, int outputs, Random random) {
        return new Dense(inputs, outputs, true, new Range(), random);
    }

    public static Dense linear(int inputs, int outputs, Random random) {
        return new Dense(inputs, outputs, false, new Range(), random);
    }

    /** Makes a layer without activation, to feed a sigmoid or softmax that needs nothing beyond {@code ±limit}. */
    public static Dense logits(int inputs, int outputs, float limit, Random random) {
        return new Dense(inputs, outputs, false, new Range(limit), random);
    }

    /** Applies the layer. A longer input is taken in runs of the layer's width, which all share the weights. */
    @Override
    public NDArray forward(NDArray input, Pass pass) {
        NDManager scope = input.getManager();
        NDArray sums = input.reshape(-1, inputs)
                .matMul(matrix.in(scope, pass, 1).transpose())
                .add(biases.in(scope));
        return range.apply(relu ? Activation.relu(sums) : sums, pass)
                .reshape(input.getShape().get(0), -1);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value input) {
        FullyConnectedOptionsT options = new FullyConnectedOptionsT();
        options.setFusedActivationFunction(relu ? ActivationFunctionType.RELU : ActivationFunctionType.NONE);
        float[] scale = matrix.scales(1);
        return graph.add(
                Op.FULLY_CONNECTED,
                options,
                graph.activation(name, new int[] {input.size() / inputs, outputs}, range.steps()),
                input.index(),
                graph.weights(name + "/w", new int[] {outputs, inputs}, matrix.values(), scale),
                graph.biases(name + "/b", biases.values(), input, scale));
    }

    @Override
    public List<Weights> weights() {
        return List.of(matrix, biases);
    }
}
