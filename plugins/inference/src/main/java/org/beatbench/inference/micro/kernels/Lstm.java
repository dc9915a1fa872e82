package org.beatbench.inference.micro.kernels;

import static org.beatbench.inference.micro.arithmetic.FixedPoint.int16;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.inference.micro.arithmetic.Clamp;
import org.beatbench.inference.micro.arithmetic.Factor;
import org.beatbench.inference.micro.arithmetic.Matrix;
import org.beatbench.inference.micro.graph.Node;
import org.beatbench.inference.micro.graph.Slot;
import org.tensorflow.lite.schema.ActivationFunctionType;
import org.tensorflow.lite.schema.TensorType;
import org.tensorflow.lite.schema.UnidirectionalSequenceLSTMOptions;

/** The fused LSTM with int8 values and an int16 cell. Its state starts anew with every run. */
final class Lstm implements Runnable {
    private static final float GATE_SCALE = 0x1p-12f;
    private static final double SQUASHED_SCALE = 0x1p-15;
    private static final int HIDDEN = 18;
    private static final int CELL = 19;

    /** The logistic function at each multiple of 1/24, raised by half the error of linear interpolation there. */
    private static final int[] CURVE = IntStream.range(0, 256)
            .map(i -> i == 255
                    ? 65_535
                    : (int) Math.round(
                            65_536 * (logistic(i) + (2 * logistic(i) - logistic(i - 1) - logistic(i + 1)) / 16)))
            .toArray();

    private record Gate(Matrix ofInput, Factor inputFactor, Matrix ofState, Factor stateFactor) {}

    private final Slot input;
    private final Slot output;
    private final Slot hidden;
    private final List<Gate> gates = new ArrayList<>();
    private final boolean timeMajor;
    private final int units;
    private final int cellShift;
    private final int cellLimit;
    private final Factor kept;
    private final Factor added;
    private final Factor shown;
    private final Clamp clamp;

    Lstm(Node node) {
        UnidirectionalSequenceLSTMOptions options = node.neededOptions(new UnidirectionalSequenceLSTMOptions());
        Node.need(
                IntStream.of(9, 10, 11, 16, 17, 20, 21, 22, 23).noneMatch(node::has)
                        && options.fusedActivationFunction() == ActivationFunctionType.TANH,
                "only a plain LSTM with tanh is supported, without peepholes, projection or normalisation");
        input = node.input(0);
        hidden = node.input(HIDDEN);
        units = hidden.fromEnd(0);
        output = node.output(Slot.count(input.size() / input.fromEnd(0), units));
        timeMajor = options.timeMajor();
        for (int gate = 0; gate < 4; gate++) {
            Slot ofInput = node.weights(1 + gate, slot -> 1);
            Slot ofState = node.weights(5 + gate, slot -> 1);
            Node.needFit(ofInput.size() == Slot.count(units, input.fromEnd(0))
                    && ofState.size() == Slot.count(units, units));
            gates.add(new Gate(
                    new Matrix(ofInput.values(), node.bias(12 + gate, units)),
                    Products.factor(input, ofInput, GATE_SCALE),
                    new Matrix(ofState.values(), new int[units]),
                    Products.factor(hidden, ofState, GATE_SCALE)));
        }
        double cellScale = node.input(CELL, TensorType.INT16).scale();
        cellShift = 12 + Math.getExponent(cellScale * Math.sqrt(2));
        Node.needFit(input.shape().length == 3 && Math.abs(cellShift) <= 12);
        cellLimit = options.cellClip() > 0
                ? (int) Math.min(Short.MAX_VALUE, options.cellClip() / cellScale)
                : -Short.MIN_VALUE;
        kept = Factor.of(SQUASHED_SCALE);
        added = Factor.of(SQUASHED_SCALE * SQUASHED_SCALE / cellScale);
        shown = Factor.of(SQUASHED_SCALE * SQUASHED_SCALE / hidden.scale());
        clamp = Clamp.of(hidden);
    }

    @Override
    public void run() {
        int batches = input.fromEnd(timeMajor ? 1 : 2);
        int steps = input.fromEnd(timeMajor ? 2 : 1);
        for (int batch = 0; batch < batches; batch++) {
            byte[] state = new byte[units];
            int[] cell = new int[units];
            Arrays.fill(state, (byte) hidden.zero());
            for (int step = 0; step < steps; step++) {
                int row = timeMajor ? step * batches + batch : batch * steps + step;
                step(row * input.fromEnd(0), state, cell);
                System.arraycopy(state, 0, output.values(), row * units, units);
            }
        }
    }

    private void step(int from, byte[] state, int[] cell) {
        int[][] sums = new int[4][units];
        for (int index = 0; index < sums.length; index++) {
            Gate gate = gates.get(index);
            int[] ofInput = gate.ofInput.times(input.values(), from, input.zero());
            int[] ofState = gate.ofState.times(state, 0, hidden.zero());
            for (int unit = 0; unit < units; unit++) {
                sums[index][unit] = int16(
                        int16(gate.inputFactor.apply(ofInput[unit])) + int16(gate.stateFactor.apply(ofState[unit])));
            }
        }
        for (int unit = 0; unit < units; unit++) {
            int next = int16(int16(kept.apply(sigmoid(sums[1][unit]) * cell[unit]))
                    + int16(added.apply(sigmoid(sums[0][unit]) * tanh(sums[2][unit], 0))));
            cell[unit] = Math.max(-cellLimit, Math.min(cellLimit, next));
            state[unit] = clamp.apply(shown.apply(tanh(cell[unit], cellShift) * sigmoid(sums[3][unit])));
        }
    }

    private static double logistic(int twentyFourths) {
        return 1 / (1 + StrictMath.exp(-twentyFourths / 24.0));
    }

    /** Interpolates the curve; the lowest {@code bits} of the place are the fraction. */
    private static int curve(int place, int bits) {
        int index = place >> bits;
        return index >= 255
                ? 65_535 << bits
                : (CURVE[index] << bits) + (place - (index << bits)) * (CURVE[index + 1] - CURVE[index]);
    }

    private static int sigmoid(int value) {
        int upper = curve(3 * Math.abs(value), 9);
        return (value >= 0 ? upper + 512 : (1 << 25) - upper + 511) >> 10;
    }

    private static int tanh(int value, int shift) {
        int place = shift >= 0 ? (3 * value) << shift : (3 * value + (1 << (-shift - 1))) >> -shift;
        int upper = curve(Math.abs(place), 8) - (1 << 23);
        return (place >= 0 ? upper + 128 : 127 - upper) >> 8;
    }
}
