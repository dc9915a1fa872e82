package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import java.util.List;
import java.util.Random;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Kernel;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.Conv2DOptionsT;
import org.tensorflow.lite.schema.Padding;

/** A convolution with a weight scale for each filter, and optionally batch normalisation and a ReLU. */
public final class Convolution implements Layer {
    private final Grid input;
    private final Grid output;
    private final Kernel kernel;
    private final boolean relu;
    private final Weights filters;
    private final Weights biases;
    private final Normaliser normaliser;
    private final Range range;

    public Convolution(
            Grid input, int count, Kernel kernel, boolean normalised, boolean relu, Range range, Random random) {
        this.input = input;
        this.kernel = kernel;
        this.relu = relu;
        this.range = range;
        output = kernel.over(input, count);
        int taps = kernel.height() * kernel.width();
        filters = Weights.uniform(
                        count, taps * input.channels(), Math.sqrt(6.0 / taps / (input.channels() + count)), random)
                .shaped(count, kernel.height(), kernel.width(), input.channels());
        biases = Weights.filled(count, 0);
        normaliser = new Normaliser(count, normalised);
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        NDManager scope = values.getManager();
        NDArray sums = normaliser.apply(
                Conv2d.conv2d(
                                input.toTorch(values),
                                filters.in(scope, pass, output.channels()).transpose(0, 3, 1, 2),
                                biases.in(scope),
                                new Shape(1, 1),
                                kernel.padded() ? new Shape(kernel.height() / 2, kernel.width() / 2) : new Shape(0, 0),
                                new Shape(1, kernel.dilation()))
                        .head(),
                pass);
        return range.apply(Grid.flat(relu ? Activation.relu(sums) : sums), pass);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        GraphWriter.Value grid = graph.reshape(name + "/grid", value, input.shape());
        Conv2DOptionsT options = new Conv2DOptionsT();
        options.setPadding(kernel.padded() ? Padding.SAME : Padding.VALID);
        options.setStrideH(1);
        options.setStrideW(1);
        options.setDilationWFactor(kernel.dilation());
        options.setFusedActivationFunction(relu ? ActivationFunctionType.RELU : ActivationFunctionType.NONE);
        float[] scales = filters.scales(output.channels());
        int[] shape = {output.channels(), kernel.height(), kernel.width(), input.channels()};
        return graph.add(
                Op.CONV_2D,
                options,
                graph.activation(name, output.shape(), range.steps()),
                grid.index(),
                graph.weights(name + "/w", shape, filters.values(), scales),
                graph.biases(name + "/b", biases.values(), grid, scales));
    }

    @Override
    public List<Weights> weights() {
        return normaliser.weightsAfter(filters, biases);
    }

    @Override
    public void fold() {
        normaliser.foldInto(filters, biases);
    }
}
