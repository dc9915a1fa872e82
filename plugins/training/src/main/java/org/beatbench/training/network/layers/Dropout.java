package org.beatbench.training.network.layers;

import ai.djl.ndarray.NDArray;
import java.util.Random;
import java.util.SplittableRandom;
import org.beatbench.training.network.tensors.Pass;
import org.beatbench.training.tflite.GraphWriter;

/** While training, sets a share of the values to zero and raises the rest to make up for it. */
public final class Dropout implements Layer {
    private final float share;
    private final SplittableRandom random;

    public Dropout(double share, Random random) {
        this.share = (float) share;
        this.random = new SplittableRandom(random.nextLong());
    }

    @Override
    public NDArray forward(NDArray values, Pass pass) {
        if (pass != Pass.TRAIN) {
            return values;
        }
        float[] mask = new float[(int) values.size()];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = random.nextFloat() < share ? 0 : 1 / (1 - share);
        }
        return values.mul(values.getManager().create(mask, values.getShape()));
    }

    @Override
    public GraphWriter.Value export(GraphWriter graph, String name, GraphWriter.Value value) {
        return value;
    }
}
