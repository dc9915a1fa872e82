package org.beatbench.inference;

import java.util.List;

/**
 * A network on real numbers, for one thread at a time. A case has a row for each input, and its result one for each
 * output.
 */
public interface Inference extends AutoCloseable {
    float[][] run(float[]... inputs);

    default List<float[][]> runAll(List<float[][]> cases) {
        return cases.stream().map(this::run).toList();
    }

    @Override
    default void close() {}
}
