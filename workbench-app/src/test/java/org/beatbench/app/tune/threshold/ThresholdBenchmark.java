package org.beatbench.app.tune.threshold;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.beatbench.app.Benchmarks;
import org.beatbench.app.review.queue.QueueFigures;
import org.beatbench.app.review.queue.QueueState;
import org.beatbench.signal.TestData;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.AnswerSuggestions;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.tuning.Outcomes;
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

/** All that is computed for one move of the threshold: the counts, the bars and the audit's queue and figures. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class ThresholdBenchmark {
    @Param({"mitdb/208", "mitdb"})
    public String records;

    private List<ReviewedRecord> analysed;
    private int step;

    @Setup
    public void analyse() {
        analysed = TestData.records(records).stream()
                .map(record -> Log.reviewed(Benchmarks.findings("matched-filter", record), StudyLog.NONE, ""))
                .toList();
    }

    @Benchmark
    public List<Object> move() {
        Threshold threshold = new Threshold.Fixed(0.05f + 0.1f * (step++ % 10));
        List<ReviewedRecord> moved = analysed.stream()
                .map(record -> Log.reviewed(record.findings().at(threshold), record.reference(), StudyLog.NONE, ""))
                .toList();
        List<Findings> findings = moved.stream().map(ReviewedRecord::findings).toList();
        return List.of(
                Outcomes.of(findings),
                QueueFigures.of(moved),
                QueueState.of(
                        new QueueState.Basis(List.of(), QueueFilter.ALL, List.of(), "", false, Path.of(""), false),
                        moved,
                        List.of(),
                        record -> AnswerSuggestions.NONE));
    }
}
