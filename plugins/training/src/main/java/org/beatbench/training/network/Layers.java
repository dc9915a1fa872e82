package org.beatbench.training.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.beatbench.training.network.attention.Positions;
import org.beatbench.training.network.attention.SelfAttention;
import org.beatbench.training.network.attention.TokenMean;
import org.beatbench.training.network.attention.TokenNorm;
import org.beatbench.training.network.layers.Convolution;
import org.beatbench.training.network.layers.Cropping;
import org.beatbench.training.network.layers.Dense;
import org.beatbench.training.network.layers.Dropout;
import org.beatbench.training.network.layers.Enlarging;
import org.beatbench.training.network.layers.Gelu;
import org.beatbench.training.network.layers.Layer;
import org.beatbench.training.network.layers.Pooling;
import org.beatbench.training.network.layers.Recurrent;
import org.beatbench.training.network.tensors.Grid;
import org.beatbench.training.network.tensors.Kernel;
import org.beatbench.training.network.tensors.Range;

/** Lists layers one after another, and works out the size that each takes from the one before. */
public final class Layers {
    /** The limit of the logits' range; a softmax needs nothing beyond it. */
    private static final float LARGEST_LOGIT = 16;

    private final List<Layer> layers = new ArrayList<>();
    private final Random random;
    private Grid grid;

    public Layers(Grid input, Random random) {
        this.random = random;
        grid = input;
    }

    public static Layers of(int size, Random random) {
        return new Layers(Grid.series(1, size), random);
    }

    public List<Layer> list() {
        return List.copyOf(layers);
    }

    public int size() {
        return grid.size();
    }

    private Layers add(Layer layer, Grid output) {
        layers.add(layer);
        grid = output;
        return this;
    }

    /** Adds a convolution with a ReLU. */
    public Layers convolve(int filters, Kernel kernel) {
        return add(
                new Convolution(grid, filters, kernel, false, true, new Range(), random), kernel.over(grid, filters));
    }

    /** Adds a convolution with batch normalisation and a ReLU. */
    public Layers convolveNormalised(int filters, Kernel kernel) {
        return add(new Convolution(grid, filters, kernel, true, true, new Range(), random), kernel.over(grid, filters));
    }

    /** Adds a convolution without activation, to feed a sigmoid that needs nothing beyond {@code ±limit}. */
    public Layers convolveToLogits(int filters, Kernel kernel, float limit) {
        return add(
                new Convolution(grid, filters, kernel, false, false, new Range(limit), random),
                kernel.over(grid, filters));
    }

    /**
     * Reads each run of this many steps of a series as one step, so that the next convolution strides. It moves no
     * value.
     */
    public Layers regroup(int steps) {
        grid = Grid.series(grid.width() / steps, grid.channels() * steps);
        return this;
    }

    public Layers maxPool(int height, int width) {
        Pooling pooling = new Pooling(grid, height, width, false);
        return add(pooling, pooling.output());
    }

    public Layers meanPool(int width) {
        Pooling pooling = new Pooling(grid, 1, width, true);
        return add(pooling, pooling.output());
    }

    public Layers enlarge() {
        Enlarging enlarging = new Enlarging(grid);
        return add(enlarging, enlarging.output());
    }

    public Layers keepRows(int rows) {
        Grid kept = new Grid(rows, grid.width(), grid.channels());
        return add(new Cropping(0, kept.size()), kept);
    }

    public Layers keepLastStep() {
        return add(new Cropping(grid.size() - grid.channels(), grid.channels()), Grid.series(1, grid.channels()));
    }

    public Layers dropout(double share) {
        return add(new Dropout(share, random), grid);
    }

    /** Adds a layer that is fully connected to all values, with a ReLU. */
    public Layers dense(int units) {
        return add(Dense.relu(grid.size(), units, random), Grid.series(1, units));
    }

    /** Adds a dense layer with a ReLU that is applied at each step of a series, with shared weights. */
    public Layers denseAtEachStep(int units) {
        return add(Dense.relu(grid.channels(), units, random), Grid.series(grid.width(), units));
    }

    public Layers lstm(int units) {
        return add(new Recurrent(grid.width(), grid.channels(), units, random), Grid.series(grid.width(), units));
    }

    public Layers logits(int classes) {
        return add(Dense.logits(grid.size(), classes, LARGEST_LOGIT, random), Grid.series(1, classes));
    }

    /** Embeds each run of {@code samples} values of a series as a token, and adds a learnt position to it. */
    public Layers tokens(int samples, int width) {
        Grid tokens = Grid.series(grid.size() / samples, width);
        return add(Dense.linear(samples, width, random), tokens).add(new Positions(tokens, random), tokens);
    }

    /** Adds one transformer block, normalised before each half and after both, and the mean over its tokens. */
    public Layers encodeTokens(int heads, int hidden) {
        int width = grid.channels();
        layers.add(new Residual(List.of(
                new TokenNorm(grid), new SelfAttention(grid, heads, random), Dense.linear(width, width, random))));
        layers.add(new Residual(List.of(
                new TokenNorm(grid),
                Dense.linear(width, hidden, random),
                new Gelu(),
                Dense.linear(hidden, width, random),
                new Gelu())));
        return add(new TokenNorm(grid), grid).add(new TokenMean(grid), Grid.series(1, width));
    }
}
