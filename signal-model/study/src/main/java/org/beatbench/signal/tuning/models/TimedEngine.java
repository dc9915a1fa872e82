package org.beatbench.signal.tuning.models;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.beatbench.board.compare.Runner;
import org.beatbench.signal.engine.Engine;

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
        return runs.get()
                * IntStream.range(0, kept)
                        .mapToLong(nanos::get)
                        .sorted()
                        .skip(kept / 2)
                        .findFirst()
                        .orElse(0)
                / 1000.0;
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
