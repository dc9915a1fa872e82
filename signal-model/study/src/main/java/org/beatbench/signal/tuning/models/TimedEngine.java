package org.beatbench.signal.tuning.models;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.filter.Ranks;

/** Wraps an engine and times its runs. */
final class TimedEngine implements Engine {
    private final Engine engine;
    private final AtomicLong runs = new AtomicLong();

    /** The latest runs' times. Their median is not moved by the slow first runs, or by other work on the machine. */
    private final AtomicLongArray nanos = new AtomicLongArray(512);

    TimedEngine(Engine engine) {
        this.engine = engine;
    }

    double totalMicros() {
        int kept = (int) Math.min(runs.get(), nanos.length());
        return kept == 0
                ? 0
                : (double) runs.get() * Ranks.median(IntStream.range(0, kept).mapToDouble(nanos::get)) / 1000;
    }

    @Override
    public String id() {
        return engine.id();
    }

    @Override
    public Optional<String> unavailable() {
        return engine.unavailable();
    }

    @Override
    public Optional<String> objection(byte[] model) {
        return engine.objection(model);
    }

    @Override
    public Runner load(byte[] model) {
        Runner runner = engine.load(model);
        return new Runner() {
            @Override
            public byte[][] run(byte[]... inputs) {
                long start = System.nanoTime();
                byte[][] outputs = runner.run(inputs);
                nanos.set((int) (runs.getAndIncrement() % nanos.length()), System.nanoTime() - start);
                return outputs;
            }

            @Override
            public int[] inputBytes() {
                return runner.inputBytes();
            }

            @Override
            public void close() {
                runner.close();
            }
        };
    }
}
