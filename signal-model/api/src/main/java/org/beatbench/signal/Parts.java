package org.beatbench.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Does a long job in independent parts, on all cores. The result is the same however many there are. */
public final class Parts {
    /** One part of a job. */
    @FunctionalInterface
    public interface Work<T> {
        /** Works on the items from {@code from} up to {@code to}, and gives any results to {@code out} in order. */
        void on(int from, int to, Progress progress, Consumer<T> out);
    }

    private Parts() {}

    /**
     * Cuts {@code count} items into parts of {@code size}. {@code sink} gets the results in order, on the caller's
     * thread. Only a few parts are under way at a time, so memory does not grow with the job.
     */
    public static <T> void run(int count, int size, Progress progress, Work<T> work, Consumer<T> sink) {
        if (count <= size) {
            work.on(0, count, progress, sink);
            return;
        }
        int parts = (count - 1) / size + 1;
        int atOnce = 2 * Runtime.getRuntime().availableProcessors();
        for (int first = 0; first < parts; first += atOnce) {
            progress.report((double) first / parts);
            IntStream.range(first, Math.min(parts, first + atOnce))
                    .parallel()
                    .mapToObj(part -> {
                        List<T> results = new ArrayList<>();
                        work.on(part * size, Math.min(count, (part + 1) * size), Progress.NONE, results::add);
                        return results;
                    })
                    .toList()
                    .forEach(results -> results.forEach(sink));
        }
    }

    /** As the other, for work that leaves its results in its own places of an array. */
    public static void run(int count, int size, Progress progress, Work<Void> work) {
        run(count, size, progress, work, none -> {});
    }
}
