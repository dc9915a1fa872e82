package org.beatbench.detectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Progress;

/** Runs a network over a record's cases in order, a few hundred at a time, so that memory stays bounded. */
public final class Sweep {
    private static final int BATCH = 256;

    /** Receives one case's result. */
    @FunctionalInterface
    public interface Sink {
        void accept(int index, float[][] inputs, float[][] outputs);
    }

    private Sweep() {}

    /** Gives {@code sink} the result of each case. Cases for which {@code inputs} is empty are skipped. */
    public static void run(
            Supplier<Inference> network,
            int count,
            IntFunction<Optional<float[][]>> inputs,
            Sink sink,
            Progress progress) {
        try (Inference model = network.get()) {
            for (int from = 0; from < count; from += BATCH) {
                progress.report((double) from / count);
                List<Integer> indices = new ArrayList<>();
                List<float[][]> cases = new ArrayList<>();
                IntStream.range(from, Math.min(count, from + BATCH))
                        .forEach(index -> inputs.apply(index).ifPresent(given -> {
                            indices.add(index);
                            cases.add(given);
                        }));
                // Neighbours that share one array of inputs share one run.
                IntPredicate fresh = i -> i == 0 || cases.get(i) != cases.get(i - 1);
                List<float[][]> results = model.runAll(IntStream.range(0, cases.size())
                        .filter(fresh)
                        .mapToObj(cases::get)
                        .toList());
                for (int i = 0, run = -1; i < cases.size(); i++) {
                    run += fresh.test(i) ? 1 : 0;
                    sink.accept(indices.get(i), cases.get(i), results.get(run));
                }
            }
        }
    }
}
