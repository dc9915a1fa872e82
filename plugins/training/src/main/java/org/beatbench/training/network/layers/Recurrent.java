package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.beatbench.inference.file.Quantisation;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.network.tensors.Range;
import org.beatbench.training.network.tensors.Weights;
import org.beatbench.training.tflite.GraphWriter;
import org.beatbench.training.tflite.Op;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.TensorType;
import org.tensorflow.lite.schema.UnidirectionalSequenceLSTMOptionsT;

/** An LSTM that gives out every step, written as the fused operator. Its gates are input, forget, cell and output. */
public final class Recurrent implements Layer {
    private static final int GATES = 4;
    private static final int FORGET = 1;
    private static final Quantisation HIDDEN = new Quantisation(1f / 127, 0);

    /** The int16 cell reaches ±16, and it grows by at most 1 a step. */
    private static final Quantisation CELL = new Quantisation(0x1p-11f, 0);

    private static final Quantisation GATE = new Quantisation(0x1p-12f, 0);

    private final int steps;
    private final int inputs;
    private final int units;
    private final Weights ofInput;
    private final Weights ofState;
    private final Weights biases;

    public Recurrent(int steps, int inputs, int units, Random random) {
        this.steps = steps;
        this.inputs = inputs;
        this.units = units;
        ofInput = Weights.glorot(GATES * units, inputs, random);
        ofState = Weights.glorot(GATES * units, units, random);
        biases = Weights.filled(GATES * units, 0);
        Arrays.fill(biases.values(), FORGET * units, (FORGET + 1) * units, 1);
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        NDManager scope = values.getManager();
        long batch = values.getShape().get(0);
        NDList given = values.reshape(-1, inputs)
                .matMul(ofInput.in(scope, pass, GATES).transpose())
                .add(biases.in(scope))
                .reshape(batch, -1)
                .split(steps, 1);
        NDArray recurrent = ofState.in(scope, pass, GATES).transpose();
        NDList states = new NDList();
        NDArray cell = scope.zeros(new Shape(batch, units));
        for (NDArray sums : given) {
            NDList gates = (states.isEmpty()
                            ? sums
                            : sums.add(states.get(states.size() - 1).matMul(recurrent)))
                    .split(GATES, 1);
            cell = cell.mul(Activation.sigmoid(gates.get(FORGET)))
                    .add(Activation.sigmoid(gates.get(0)).mul(gates.get(2).tanh()));
            NDArray state = cell.tanh().mul(Activation.sigmoid(gates.get(3)));
            states.add(pass == Pass.QUANTISED ? Range.rounded(state, HIDDEN) : state);
        }
        return NDArrays.concat(states, 1);
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        GraphWriter.Value series = graph.reshape(name + "/series", value, 1, steps, inputs);
        int[] slots = new int[24];
        Arrays.fill(slots, -1);
        slots[0] = series.index();
        for (int gate = 0; gate < GATES; gate++) {
            float[] inputScale = {ofInput.scales(GATES)[gate]};
            float[] stateScale = {ofState.scales(GATES)[gate]};
            slots[1 + gate] =
                    graph.weights(name + "/w" + gate, new int[] {units, inputs}, part(ofInput, gate), inputScale);
            slots[5 + gate] =
                    graph.weights(name + "/u" + gate, new int[] {units, units}, part(ofState, gate), stateScale);
            slots[12 + gate] = graph.biases(name + "/b" + gate, part(biases, gate), series, inputScale);
        }
        slots[18] = graph.state(name + "/hidden", TensorType.INT8, units, HIDDEN);
        slots[19] = graph.state(name + "/cell", TensorType.INT16, units, CELL);
        UnidirectionalSequenceLSTMOptionsT options = new UnidirectionalSequenceLSTMOptionsT();
        options.setFusedActivationFunction(ActivationFunctionType.TANH);
        GraphWriter.Value output =
                graph.add(Op.LSTM, options, graph.activation(name, new int[] {1, steps, units}, HIDDEN), slots);
        // TensorFlow Lite, unlike Micro, reads the hidden state's steps from the fifth of these.
        graph.intermediates(name + "/inner", List.of(GATE, GATE, GATE, GATE, HIDDEN));
        return output;
    }

    private static float[] part(Weights weights, int gate) {
        int size = weights.values().length / GATES;
        return Arrays.copyOfRange(weights.values(), gate * size, (gate + 1) * size);
    }

    @Override
    public List<Weights> weights() {
        return List.of(ofInput, ofState, biases);
    }
}
