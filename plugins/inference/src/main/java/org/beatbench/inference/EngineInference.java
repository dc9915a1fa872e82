package org.beatbench.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.engine.Engine;

/** Runs a model in an engine, encoding the inputs as tensor bytes and decoding the outputs to real numbers. */
final class EngineInference implements Inference {
    /** With fewer cases than this for each thread, another thread costs more than it saves. */
    private static final int LEAST_CASES_A_THREAD = 32;

    private final TfliteModel model;
    private final Engine engine;
    private final List<Engine.Runner> runners = new ArrayList<>();

    EngineInference(TfliteModel model, Engine engine) {
        this.model = model;
        this.engine = engine;
    }

    @Override
    public float[][] run(float[]... inputs) {
        return runAll(List.<float[][]>of(inputs)).get(0);
    }

    /** Spreads the cases over the cores, with a runner for each. */
    @Override
    public List<float[][]> runAll(List<float[][]> cases) {
        int threads =
                Math.max(1, Math.min(Runtime.getRuntime().availableProcessors(), cases.size() / LEAST_CASES_A_THREAD));
        while (runners.size() < threads) {
            runners.add(engine.load(model.bytes()));
        }
        float[][][] results = new float[cases.size()][][];
        IntStream.range(0, threads).parallel().forEach(thread -> {
            for (int i = thread; i < results.length; i += threads) {
                results[i] = model.run(runners.get(thread)::run, cases.get(i));
            }
        });
        return Arrays.asList(results);
    }

    @Override
    public void close() {
        runners.forEach(Engine.Runner::close);
    }
}
