package org.beatbench.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.signal.TestData;

/** Times whole runs of {@code ./beatbench}, from start to exit, with the files in the page cache. */
public final class ProcessBenchmark {
    /** WFDB's gqrs takes this share of the time that gzip takes for the same signal files. */
    private static final double GQRS_OVER_GZIP = 0.8;

    private ProcessBenchmark() {}

    public static void mitdb() throws IOException, InterruptedException {
        Path mitdb = TestData.path("mitdb");
        for (String detector : List.of("qrs", "pan-tompkins", "matched-filter", "ae-dense", "holter")) {
            double[] own = new double[5];
            double[] gqrs = new double[own.length];
            for (int run = 0; run < own.length; run++) {
                gqrs[run] = GQRS_OVER_GZIP
                        * seconds(new ProcessBuilder("sh", "-c", "gzip -1c *.dat").directory(mitdb.toFile()));
                own[run] = first("", detect(detector, mitdb));
            }
            print(
                    "%-15s %5.2f s, %.2f times gqrs; %.2f s with its results stored",
                    detector, median(own), median(own) / median(gqrs), again("", detect(detector, mitdb)));
        }
    }

    public static void day() throws IOException, InterruptedException {
        for (String detector : List.of("holter", "af")) {
            for (double hours : new double[] {2.4, 24}) {
                String[] command = detect(detector, LongRecords.twoLeads(hours));
                print(
                        "%-7s %4.1f hours: %5.2f s",
                        detector,
                        hours,
                        median(first("-Xmx512m", command), first("-Xmx512m", command), first("-Xmx512m", command)));
            }
        }
    }

    public static void fortnight() throws IOException, InterruptedException {
        for (Path record : List.of(
                LongRecords.realDays(1),
                LongRecords.realDays(14),
                LongRecords.syntheticDays(1),
                LongRecords.syntheticDays(14))) {
            String pdf = LongRecords.folder().resolve("report.pdf").toString();
            double detect = first("-Xmx1g", detect("holter", record));
            double summary = first("-Xmx1g", "summary", record.toString());
            double second = again("-Xmx1g", "summary", record.toString());
            print(
                    "%-14s detect %.1f s; summary %.1f s (%.2f times), again %.1f s (%.2f times); report %.1f s",
                    record.getParent().getFileName(),
                    detect,
                    summary,
                    summary / detect,
                    second,
                    second / summary,
                    first("-Xmx1g", "report", "-d", "holter", record.toString(), "--out", pdf));
        }
    }

    public static void csv() throws IOException, InterruptedException {
        print("a day of CSV: %.1f s", first("-Xmx512m", detect("qrs", LongRecords.dayOfCsv())));
    }

    private static String[] detect(String detector, Path records) throws IOException {
        return new String[] {
            "detect",
            "-d",
            detector,
            records.toString(),
            "--out",
            LongRecords.folder().resolve("results").toString()
        };
    }

    /** Times a command with nothing stored. */
    private static double first(String javaOptions, String... arguments) throws IOException, InterruptedException {
        seconds(new ProcessBuilder(
                "rm", "-rf", LongRecords.folder().resolve("cache").toString()));
        return again(javaOptions, arguments);
    }

    private static double again(String javaOptions, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                Stream.concat(Stream.of(TestData.root().resolve("beatbench").toString()), Stream.of(arguments))
                        .toList());
        command.environment().put("BEATBENCH_OPTS", javaOptions);
        command.environment()
                .put("XDG_CACHE_HOME", LongRecords.folder().resolve("cache").toString());
        return seconds(command);
    }

    private static double seconds(ProcessBuilder command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = command.redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IllegalStateException(command.command() + " ended with status " + status);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static double median(double... values) {
        return StatUtils.percentile(values, 50);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
