package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.ResizeNearestNeighborOptionsT;

/** Doubles the height and the width by repeating each place. */
public record Enlarging(Grid input) implements Layer {
    public Grid output() {
        return new Grid(2 * input.height(), 2 * input.width(), input.channels());
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        long batch = values.getShape().get(0);
        return values.reshape(batch * input.height(), 1, input.width(), 1, input.channels())
                .broadcast(batch * input.height(), 2, input.width(), 2, input.channels())
                .reshape(batch, -1);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        return graph.add(
                Op.RESIZE_NEAREST_NEIGHBOR,
                new ResizeNearestNeighborOptionsT(),
                graph.activation(name, output().shape(), value.steps()),
                graph.reshape(name + "/grid", value, input.shape()).index(),
                graph.integers(name + "/size", output().height(), output().width()));
    }
}
