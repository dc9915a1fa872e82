package org.beatbench.app.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beatbench.app.Benchmarks;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.signal.TestData;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.engine.Engine;
import org.beatbench.signal.files.UserFolder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One case on one core, over the cases of the vectors or over real beats. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class EngineBenchmark {
    @Param({"mlperf_autoencoder", "ae-dense", "matched-filter"})
    public String model;

    @Param({"micro", "djl"})
    public String engine;

    private final List<byte[][]> cases = new ArrayList<>();
    private Engine.Runner runner;
    private int next;

    @Setup
    public void load() throws IOException {
        Engine used = new Plugins(UserFolder.standard(), System.err::println).engine(engine);
        if (model.startsWith("mlperf")) {
            runner = used.load(Files.readAllBytes(TestData.path("tflm-vectors/" + model + ".tflite")));
            ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(TestData.path("tflm-vectors/" + model + ".in")));
            while (all.hasRemaining()) {
                byte[] input = new byte[runner.inputBytes()[0]];
                all.get(input);
                cases.add(new byte[][] {input});
            }
        } else {
            Probe probe = Benchmarks.findings(model, TestData.record("mitdb/208"))
                    .detection()
                    .probe();
            runner = used.load(probe.model());
            IntStream.range(0, 100)
                    .forEach(beat -> probe.read(beat, inputs -> {
                        cases.add(inputs);
                        return runner.run(inputs);
                    }));
        }
    }

    @Benchmark
    public byte[][] run() {
        next = (next + 1) % cases.size();
        return runner.run(cases.get(next));
    }
}
