package org.beatbench.training.network;

import ai.djl.ndarray.NDArray;
import java.util.List;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.AddOptionsT;

/** Adds to its input what some layers, none with batch statistics, make of it. */
final class Residual implements Layer {
    private final List<Layer> layers;
    private final Range range = new Range();

    Residual(List<Layer> layers) {
        this.layers = layers;
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        return range.apply(values.add(Network.forward(layers, values, pass)), pass);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        GraphWriter.Value made =
                graph.reshape(name + "/made", Network.export(layers, graph, name, value), value.shape());
        return graph.add(
                Op.ADD,
                new AddOptionsT(),
                graph.activation(name, value.shape(), range.steps()),
                value.index(),
                made.index());
    }

    @Override
    public List<Weights> weights() {
        return layers.stream().flatMap(layer -> layer.weights().stream()).toList();
    }
}
