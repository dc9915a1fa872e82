package org.beatbench.training.network.attention;

import ai.djl.ndarray.NDArray;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.training.network.layers.Dense;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.layers.Squash;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.BatchMatMulOptionsT;

/**
 * Multi-head self-attention, without the layer that mixes the heads. The file also gives out each token's mean
 * attention.
 */
public final class SelfAttention implements Layer {
    /** The shown attention covers all of 0..1, because some heads give nearly all theirs to one token. */
    private static final Quantisation SHOWN_STEPS = Quantisation.covering(0, 1);

    private final int tokens;
    private final int heads;
    private final int size;
    private final List<Dense> queryKeyValue;
    private final Range logitRange = new Range();
    private final Range range = new Range();

    public SelfAttention(Grid input, int heads, Random random) {
        this.heads = heads;
        tokens = input.width();
        size = input.channels() / heads;
        queryKeyValue = Stream.generate(() -> Dense.linear(input.channels(), input.channels(), random))
                .limit(3)
                .toList();
    }

    /** Applies the attention. The usual division by the root of a head's size is left to the weights. */
    @Override
    public NDArray forward(NDArray values, Pass pass) {
        List<NDArray> parts = queryKeyValue.stream()
                .map(dense -> dense.forward(values, pass).reshape(-1, tokens, heads, size))
                .toList();
        NDArray logits = logitRange.apply(
                parts.get(0).transpose(0, 2, 1, 3).matMul(parts.get(1).transpose(0, 2, 3, 1)), pass);
        NDArray mixed = Squash.SOFTMAX.forward(logits, pass).matMul(parts.get(2).transpose(0, 2, 1, 3));
        return range.apply(mixed.transpose(0, 2, 1, 3).reshape(values.getShape()), pass);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        int[][] orders = {{1, 0, 2}, {1, 2, 0}, {1, 0, 2}};
        int[] parts = new int[3];
        Arrays.setAll(parts, part -> {
            String own = name + "/" + List.of("query", "key", "value").get(part);
            GraphWriter.Value split = graph.reshape(
                    own + "/heads", queryKeyValue.get(part).export(graph, own, value), tokens, heads, size);
            return graph.transpose(own + "/turned", split, orders[part]).index();
        });
        GraphWriter.Value logits = graph.add(
                Op.BATCH_MATMUL,
                new BatchMatMulOptionsT(),
                graph.activation(name + "/logits", new int[] {heads, tokens, tokens}, logitRange.steps()),
                parts[0],
                parts[1]);
        GraphWriter.Value attention = Squash.SOFTMAX.export(graph, name + "/attention", logits);
        graph.show(graph.mean(name + "/received", attention, 1, SHOWN_STEPS));
        GraphWriter.Value mixed = graph.add(
                Op.BATCH_MATMUL,
                new BatchMatMulOptionsT(),
                graph.activation(name + "/mixed", new int[] {heads, tokens, size}, range.steps()),
                attention.index(),
                parts[2]);
        return graph.reshape(name, graph.transpose(name + "/turned", mixed, 1, 0, 2), tokens, heads * size);
    }

    @Override
    public List<Weights> weights() {
        return queryKeyValue.stream().flatMap(dense -> dense.weights().stream()).toList();
    }
}
