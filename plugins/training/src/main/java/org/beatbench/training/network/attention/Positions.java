package org.beatbench.training.network.attention;

import ai.djl.ndarray.NDArray;
import java.util.List;
import java.util.Random;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.AddOptionsT;

/** Adds a learnt value to each value of each token. */
public final class Positions implements Layer {
    private final Weights offsets;
    private final Range range = new Range();

    public Positions(Grid tokens, Random random) {
        offsets = Weights.uniform(1, tokens.size(), 0.3, random);
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        return range.apply(values.add(offsets.in(values.getManager(), pass, 1)), pass);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        GraphWriter.Value added =
                graph.constant(name + "/w", value.shape(), offsets.values(), new Quantisation(offsets.scales(1)[0], 0));
        return graph.add(
                Op.ADD,
                new AddOptionsT(),
                graph.activation(name, value.shape(), range.steps()),
                value.index(),
                added.index());
    }

    @Override
    public List<Weights> weights() {
        return List.of(offsets);
    }
}
