package org.beatbench.training.network.tensors;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A tensor of parameters. Its values live in Java between steps, so a network holds no native memory. */
public final class Weights {
    private final Shape shape;
    private final float[] values;
    private final boolean trainable;
    private final BitSet pruned = new BitSet();
    private @Nullable NDArray inUse;

    public Weights(Shape shape, float[] values, boolean trainable) {
        this.shape = shape;
        this.values = values;
        this.trainable = trainable;
    }

    public static Weights filled(int size, float value) {
        float[] values = new float[size];
        Arrays.fill(values, value);
        return new Weights(new Shape(size), values, true);
    }

    /**
     * Returns weights with Glorot's uniform initialisation, the default of Keras, in which the papers' models were
     * trained.
     */
    public static Weights glorot(int outputs, int inputs, Random random) {
        return uniform(outputs, inputs, Math.sqrt(6.0 / (inputs + outputs)), random);
    }

    public static Weights uniform(int outputs, int inputs, double bound, Random random) {
        float[] values = new float[outputs * inputs];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) ((2 * random.nextDouble() - 1) * bound);
        }
        return new Weights(new Shape(outputs, inputs), values, true);
    }

    /** Returns the same values as a tensor of another shape. */
    public Weights shaped(long... lengths) {
        return new Weights(new Shape(lengths), values, trainable);
    }

    public float[] values() {
        return values;
    }

    public boolean trainable() {
        return trainable;
    }

    /** Returns these weights as a tensor that lives as long as {@code scope}, which is one pass. */
    public NDArray in(NDManager scope) {
        if (inUse == null || inUse.isReleased()) {
            inUse = scope.create(values, shape);
            inUse.setRequiresGradient(trainable);
        }
        return inUse;
    }

    /**
     * Returns these weights as a tensor, rounded in a quantised pass to int8 steps with {@code scaleCount} scales: one,
     * or one for each row.
     */
    public NDArray in(NDManager scope, Pass pass, int scaleCount) {
        NDArray exact = in(scope);
        if (pass != Pass.QUANTISED) {
            return exact;
        }
        NDArray rows = exact.reshape(scaleCount, -1);
        NDArray scale = scope.create(scales(scaleCount), new Shape(scaleCount, 1));
        return rows.add(rows.div(scale).round().mul(scale).sub(rows).stopGradient())
                .reshape(shape);
    }

    public float[] scales(int count) {
        float[] scales = new float[count];
        int perScale = values.length / count;
        for (int row = 0; row < count; row++) {
            float largest = 1e-6f;
            for (int i = row * perScale; i < (row + 1) * perScale; i++) {
                largest = Math.max(largest, Math.abs(values[i]));
            }
            scales[row] = largest / Byte.MAX_VALUE;
        }
        return scales;
    }

    /** Returns the gradient of the pass that is still open. */
    public float[] gradient() {
        return requireNonNull(inUse).getGradient().toFloatArray();
    }

    /** Sets the smaller half of a weight matrix to zero for good. Biases are left alone. */
    public void pruneHalf() {
        if (shape.dimension() > 1) {
            IntStream.range(0, values.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> Math.abs(values[i])))
                    .limit(values.length / 2)
                    .forEach(pruned::set);
            keepPruned();
        }
    }

    public void keepPruned() {
        pruned.stream().forEach(i -> values[i] = 0);
    }
}
