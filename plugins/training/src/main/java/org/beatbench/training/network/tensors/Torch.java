package org.beatbench.training.network.tensors;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Function;
import org.beatbench.inference.djl.DjlOffline;

/** The only place that starts and configures DJL's PyTorch engine. */
public final class Torch {
    static {
        DjlOffline.ensure();
        // One thread adds in one order, so a seed gives the same model each time; these networks gain little from more.
        System.setProperty("ai.djl.pytorch.num_threads", "1");
        System.setProperty("ai.djl.pytorch.num_interop_threads", "1");
    }

    private Torch() {}

    /** Returns a new manager to own the tensors of one pass. */
    public static NDManager scope() {
        return engine().newBaseManager();
    }

    /** Returns a tensor with one row for each item of a batch. */
    public static <T> NDArray stack(NDManager scope, List<T> batch, Function<T, float[]> row) {
        int size = row.apply(batch.get(0)).length;
        FloatBuffer flat = FloatBuffer.allocate(batch.size() * size);
        batch.forEach(item -> flat.put(row.apply(item)));
        return scope.create(flat.array(), new Shape(batch.size(), size));
    }

    /**
     * Returns a number as a tensor, for an operation whose gradient needs it. DJL's overloads that take a number free
     * it at once, and the backward pass then reads freed memory.
     */
    public static NDArray number(NDArray beside, float value) {
        return beside.getManager().create(value);
    }

    public static GradientCollector gradients() {
        return engine().newGradientCollector();
    }

    private static ai.djl.engine.Engine engine() {
        return ai.djl.engine.Engine.getEngine("PyTorch");
    }
}
