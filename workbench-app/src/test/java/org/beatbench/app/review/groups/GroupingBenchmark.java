package org.beatbench.app.review.groups;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beatbench.app.Benchmarks;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.Progress;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.groups.Group;
import org.beatbench.signal.study.groups.Grouping;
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

/**
 * From the findings to twenty groups, reading both leads included. The day is made of the 48 records of mitdb, end to
 * end.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 0)
@Measurement(iterations = 4)
public class GroupingBenchmark {
    @Param({"half-hour", "day"})
    public String length;

    private Findings findings;

    @Setup
    public void analyse() {
        findings = Benchmarks.findings("matched-filter", length.equals("day") ? day() : TestData.record("mitdb/208"));
    }

    public static EcgRecord day() {
        List<EcgRecord> records = TestData.records("mitdb");
        long each = records.get(0).length();
        int[][] digital = IntStream.range(0, 2)
                .mapToObj(lead -> records.stream()
                        .flatMapToInt(record -> Arrays.stream(record.digital(lead, 0, each)))
                        .toArray())
                .toArray(int[][]::new);
        Path header = TestData.root().resolve("target/benchmark/day.hea");
        MadeRecord.of(header, 360, records.get(0).leads(), digital, List.of()).write(212);
        AnnotationFile.write(
                header.resolveSibling("day.atr"),
                IntStream.range(0, records.size())
                        .boxed()
                        .flatMap(index -> records.get(index).annotations("atr").beats().stream()
                                .map(beat -> Annotation.of(index * each + beat.sample(), beat.type())))
                        .toList());
        return TestData.FILES.open(header);
    }

    @Benchmark
    public List<Group> group() {
        return new Grouping(findings, new BeatShapes(findings, Progress.NONE)).groups(Grouping.USUAL_COUNT);
    }
}
