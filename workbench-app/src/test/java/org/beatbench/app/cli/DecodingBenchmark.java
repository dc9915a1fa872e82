package org.beatbench.app.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.EcgRecord;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Opens each record of mitdb and reads all its samples: on one core, and on all as the commands do. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class DecodingBenchmark {
    private final List<Path> records = TestData.FILES.expand(TestData.path("mitdb"));

    @Benchmark
    public int oneCore() {
        return records.stream().mapToInt(DecodingBenchmark::decode).sum();
    }

    @Benchmark
    public int allCores() {
        return records.parallelStream().mapToInt(DecodingBenchmark::decode).sum();
    }

    private static int decode(Path path) {
        EcgRecord record = TestData.FILES.open(path);
        return IntStream.range(0, record.leads().size())
                .map(lead -> Arrays.stream(record.digital(lead, 0, record.length()), 0, 100)
                        .sum())
                .sum();
    }
}
