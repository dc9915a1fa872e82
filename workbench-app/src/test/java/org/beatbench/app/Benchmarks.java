package org.beatbench.app;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.beatbench.app.cli.DecodingBenchmark;
import org.beatbench.app.cli.EngineBenchmark;
import org.beatbench.app.cli.ProcessBenchmark;
import org.beatbench.app.review.AnsweringBenchmark;
import org.beatbench.app.review.CausesBenchmark;
import org.beatbench.app.review.groups.GroupingBenchmark;
import org.beatbench.app.review.groups.ReviewerBenchmark;
import org.beatbench.app.session.plugins.Plugins;
import org.beatbench.app.shell.FortnightBenchmark;
import org.beatbench.app.shell.LaunchBenchmark;
import org.beatbench.app.shell.StripsBenchmark;
import org.beatbench.app.shell.WindowBenchmark;
import org.beatbench.app.tune.threshold.ThresholdBenchmark;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.EcgRecord;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What {@code ./benchmark} runs: all benchmarks, or those that are named. */
public final class Benchmarks {
    private interface Body {
        void run() throws Exception;
    }

    private static final Plugins PLUGINS = new Plugins(UserFolder.standard(), System.err::println);

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        Map<String, Body> all = new LinkedHashMap<>();
        all.put("launch", LaunchBenchmark::run);
        all.put("opening", WindowBenchmark::opening);
        all.put("queue", WindowBenchmark::queue);
        all.put("answering", AnsweringBenchmark::run);
        all.put("panning", WindowBenchmark::panning);
        all.put("decoding", () -> jmh(DecodingBenchmark.class));
        all.put("process", ProcessBenchmark::mitdb);
        all.put("day", ProcessBenchmark::day);
        all.put("fortnight", ProcessBenchmark::fortnight);
        all.put("fortnight-window", FortnightBenchmark::run);
        all.put("csv", ProcessBenchmark::csv);
        all.put("threshold", () -> jmh(ThresholdBenchmark.class));
        all.put("grouping", () -> jmh(GroupingBenchmark.class));
        all.put("engines", () -> jmh(EngineBenchmark.class));

        all.put("reviewer", ReviewerBenchmark::run);
        all.put("causes", CausesBenchmark::run);
        all.put("summary", WindowBenchmark::summary);
        all.put("strips", StripsBenchmark::run);
        all.put("many-strips", StripsBenchmark::tenfold);
        if (!all.keySet().containsAll(List.of(arguments))) {
            System.err.println("error: the benchmarks are " + String.join(", ", all.keySet()));
            System.exit(2);
        }
        for (String name : arguments.length == 0 ? all.keySet() : List.of(arguments)) {
            System.out.println("\n== " + name);
            all.get(name).run();
        }
        // JavaFX's thread would keep the process alive.
        System.exit(0);
    }

    private static void jmh(Class<?> benchmark) throws RunnerException {
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            Result<?> score = result.getPrimaryResult();
            System.out.printf(
                    Locale.ROOT,
                    "%-12s %-44s %9.2f %s (deviation %.2f)%n",
                    score.getLabel(),
                    result.getParams().getParamsKeys().stream()
                            .map(result.getParams()::getParam)
                            .collect(Collectors.joining(" ")),
                    score.getScore(),
                    score.getScoreUnit(),
                    score.getStatistics().getStandardDeviation());
        }
    }

    /** A classifier's findings at the reference's beats. */
    public static Findings findings(String detector, EcgRecord record) {
        return findings(detector, BeatSource.REFERENCE, record);
    }

    /** The same at the beats that the default finder finds. */
    public static Findings detected(String detector, EcgRecord record) {
        return findings(detector, BeatSource.Found.by(PLUGINS.defaultFinder()), record);
    }

    private static Findings findings(String detector, BeatSource beats, EcgRecord record) {
        return new Setup(
                        PLUGINS.detector(detector),
                        beats,
                        OptionalInt.empty(),
                        PLUGINS.defaultEngine(),
                        Optional.empty())
                .run(record, Progress.NONE)
                .against(Reference.of(record), Threshold.CARD);
    }
}
