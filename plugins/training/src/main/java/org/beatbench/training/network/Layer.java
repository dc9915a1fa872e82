package org.beatbench.training.network;

import ai.djl.ndarray.NDArray;
import java.util.List;
import org.beatbench.training.tflite.GraphWriter;

/** One step of a network, with both its meanings: tensors in PyTorch, batch first, and operators in an int8 file. */
public interface Layer {
    NDArray forward(NDArray input, Pass pass);

    GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value input);

    default List<Weights> weights() {
        return List.of();
    }

    /** Called before quantisation, to merge what int8 has no operator for. */
    default void fold() {}
}
