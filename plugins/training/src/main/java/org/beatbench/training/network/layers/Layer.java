package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import java.util.List;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;

/**
 * One step of a network, which can both compute on PyTorch tensors, batch first, and write itself as operators of an
 * int8 file.
 */
public interface Layer {
    NDArray forward(NDArray input, Pass pass);

    GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value input);

    default List<Weights> weights() {
        return List.of();
    }

    /** Merges into the weights whatever int8 has no operator for. It is called before quantisation. */
    default void fold() {}
}
