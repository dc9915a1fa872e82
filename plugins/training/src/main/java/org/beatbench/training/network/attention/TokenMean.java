package org.beatbench.training.network.attention;

import ai.djl.ndarray.NDArray;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.tflite.GraphWriter;

/** Averages all tokens into one. */
public final class TokenMean implements Layer {
    private final Grid tokens;
    private final Range range = new Range();

    public TokenMean(Grid tokens) {
        this.tokens = tokens;
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        return range.apply(values.reshape(-1, tokens.width(), tokens.channels()).mean(new int[] {1}), pass);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        return graph.mean(
                name, graph.reshape(name + "/tokens", value, tokens.width(), tokens.channels()), 0, range.steps());
    }
}
