package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv1d;
import java.nio.FloatBuffer;
import java.util.List;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.Conv2DOptionsT;
import org.tensorflow.lite.schema.Padding;
import org.tensorflow.lite.schema.Pool2DOptionsT;

/**
 * Correlates a one-channel series with several kernels ("same" padding), normalises each over the batch and keeps its
 * maximum over time. It is meant to feed a tanh, which commutes with the maximum and is cheaper after it.
 */
public final class FilterBank implements Layer {

    /** Past this, an int8 tanh gives its last step. */
    private static final float TANH_SATURATES = 3;

    private final int count;
    private final int width;
    private final Weights kernels;
    private final Weights biases;
    private final Normaliser normaliser;
    private final Range range = new Range(TANH_SATURATES);

    public FilterBank(List<float[]> start, boolean trainable) {
        count = start.size();
        width = start.get(0).length;
        FloatBuffer flat = FloatBuffer.allocate(count * width);
        start.forEach(flat::put);
        kernels = new Weights(new Shape(count, 1, width), flat.array(), trainable);
        biases = Weights.filled(count, 0);
        normaliser = new Normaliser(count, true);
    }

    @Override
    public NDArray forward(NDArray input, Pass pass) {
        NDManager scope = input.getManager();
        long batch = input.getShape().get(0);
        NDArray padded = NDArrays.concat(
                new NDList(
                        scope.zeros(new Shape(batch, (width - 1) / 2)),
                        input,
                        scope.zeros(new Shape(batch, width / 2))),
                1);
        NDArray sums = Conv1d.conv1d(padded.expandDims(1), kernels.in(scope, pass, count), biases.in(scope))
                .head();
        return range.apply(normaliser.apply(sums, pass).max(new int[] {2}), pass);
    }

    @Override
    public void fold() {
        normaliser.foldInto(kernels, biases);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value input) {
        int length = input.size();
        GraphWriter.Value series = graph.reshape(name + "/series", input, 1, 1, length, 1);
        Conv2DOptionsT convolution = new Conv2DOptionsT();
        convolution.setPadding(Padding.SAME);
        convolution.setStrideH(1);
        convolution.setStrideW(1);
        float[] scales = kernels.scales(count);
        GraphWriter.Value sums = graph.add(
                Op.CONV_2D,
                convolution,
                graph.activation(name, new int[] {1, 1, length, count}, range.steps()),
                series.index(),
                graph.weights(name + "/w", new int[] {count, 1, width, 1}, kernels.values(), scales),
                graph.biases(name + "/b", biases.values(), series, scales));
        Pool2DOptionsT pool = new Pool2DOptionsT();
        pool.setPadding(Padding.VALID);
        pool.setStrideH(1);
        pool.setStrideW(1);
        pool.setFilterHeight(1);
        pool.setFilterWidth(length);
        return graph.add(
                Op.MAX_POOL_2D,
                pool,
                graph.activation(name + "/max", new int[] {1, 1, 1, count}, range.steps()),
                sums.index());
    }

    @Override
    public List<Weights> weights() {
        return normaliser.weightsAfter(kernels, biases);
    }
}
