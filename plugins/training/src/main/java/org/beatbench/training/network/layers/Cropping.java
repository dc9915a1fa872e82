package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.index.NDIndex;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.tflite.GraphWriter;

/** Keeps {@code count} values of a flat case, from index {@code from} on. */
public record Cropping(int from, int count) implements Layer {
    @Override
    public NDArray forward(NDArray values, Pass pass) {
        return values.get(new NDIndex().addAllDim().addSliceDim(from, from + count));
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        return graph.slice(name, graph.reshape(name + "/flat", value, 1, value.size()), new int[] {0, from}, 1, count);
    }
}
