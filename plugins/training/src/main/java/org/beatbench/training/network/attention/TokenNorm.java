package org.beatbench.training.network.attention;

import ai.djl.ndarray.NDArray;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Torch;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.AddOptionsT;
import org.tensorflow.lite.schema.MulOptionsT;
import org.tensorflow.lite.schema.SubOptionsT;

/**
 * Layer normalisation of each token, from operators that microcontrollers have. It has no gain or offset: a dense layer
 * follows it, which can do the same.
 */
public final class TokenNorm implements Layer {
    /**
     * The term added to the variance. It is large, because an int8 variance near zero has too few steps to divide by.
     */
    private static final float EPSILON = 0.25f;

    private final Grid tokens;
    private final Range meanRange = new Range();
    private final Range centredRange = new Range();
    private final Range squareRange = new Range();
    private final Range varianceRange = new Range();
    private final Range raisedRange = new Range();
    private final Range factorRange = new Range();
    private final Range range = new Range();

    public TokenNorm(Grid tokens) {
        this.tokens = tokens;
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        int[] across = {1};
        NDArray rows = values.reshape(-1, tokens.channels());
        NDArray centred = centredRange.apply(rows.sub(meanRange.apply(rows.mean(across, true), pass)), pass);
        NDArray variance =
                varianceRange.apply(squareRange.apply(centred.square(), pass).mean(across, true), pass);
        NDArray raised = raisedRange.apply(variance.add(EPSILON), pass);
        NDArray factor = factorRange.apply(
                raised.maximum(Torch.number(values, EPSILON / 4)).pow(Torch.number(values, -0.5f)), pass);
        return range.apply(centred.mul(factor), pass).reshape(values.getShape());
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        int[] all = {tokens.width(), tokens.channels()};
        int[] each = {tokens.width(), 1};
        GraphWriter.Value rows = graph.reshape(name + "/rows", value, all);
        int mean = graph.mean(name + "/mean", rows, 1, meanRange.steps()).index();
        int centred = graph.add(
                        Op.SUB,
                        new SubOptionsT(),
                        graph.activation(name + "/centred", all, centredRange.steps()),
                        rows.index(),
                        mean)
                .index();
        GraphWriter.Value squares = graph.add(
                Op.MUL,
                new MulOptionsT(),
                graph.activation(name + "/squares", all, squareRange.steps()),
                centred,
                centred);
        int variance = graph.mean(name + "/variance", squares, 1, varianceRange.steps())
                .index();
        int epsilon = graph.constant(
                        name + "/epsilon", new int[] {1}, new float[] {EPSILON}, Quantisation.covering(0, EPSILON))
                .index();
        int raised = graph.add(
                        Op.ADD,
                        new AddOptionsT(),
                        graph.activation(name + "/raised", each, raisedRange.steps()),
                        variance,
                        epsilon)
                .index();
        int factor = graph.add(Op.RSQRT, null, graph.activation(name + "/factor", each, factorRange.steps()), raised)
                .index();
        return graph.add(Op.MUL, new MulOptionsT(), graph.activation(name, all, range.steps()), centred, factor);
    }
}
