package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.pooling.Pool;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.Padding;
import org.tensorflow.lite.schema.Pool2DOptionsT;

/** The maximum or the mean of each tile. A maximum also takes the part tile at an edge, and a mean drops it. */
public record Pooling(Grid input, int height, int width, boolean mean) implements Layer {
    public Grid output() {
        return mean
                ? new Grid(input.height() / height, input.width() / width, input.channels())
                : new Grid(
                        (input.height() + height - 1) / height, (input.width() + width - 1) / width, input.channels());
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        Shape tile = new Shape(height, width);
        Shape none = new Shape(0, 0);
        return Grid.flat(
                mean
                        ? Pool.avgPool2d(input.toTorch(values), tile, tile, none, false, false)
                        : Pool.maxPool2d(input.toTorch(values), tile, tile, none, true));
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        Pool2DOptionsT options = new Pool2DOptionsT();
        options.setPadding(mean ? Padding.VALID : Padding.SAME);
        options.setStrideH(height);
        options.setStrideW(width);
        options.setFilterHeight(height);
        options.setFilterWidth(width);
        return graph.add(
                mean ? Op.AVERAGE_POOL_2D : Op.MAX_POOL_2D,
                options,
                graph.activation(name, output().shape(), value.steps()),
                graph.reshape(name + "/grid", value, input.shape()).index());
    }
}
