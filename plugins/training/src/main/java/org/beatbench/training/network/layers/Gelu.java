package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.MulOptionsT;

/**
 * Computes {@code x * sigmoid(x)}. No microcontroller runtime has GELU; this is its usual stand-in
 * {@code x * sigmoid(1.702 x)}, with the constant left to the weights around it.
 */
public final class Gelu implements Layer {
    private final Range range = new Range();

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        return range.apply(values.mul(Squash.SIGMOID.forward(values, pass)), pass);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        GraphWriter.Value gate = Squash.SIGMOID.export(graph, name + "/gate", value);
        return graph.add(
                Op.MUL,
                new MulOptionsT(),
                graph.activation(name, value.shape(), range.steps()),
                value.index(),
                gate.index());
    }
}
