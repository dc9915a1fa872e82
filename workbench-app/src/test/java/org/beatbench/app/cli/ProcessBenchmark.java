package org.beatbench.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.beatbench.app.LongRecords;
import org.beatbench.signal.TestData;

/** Times whole runs of {@code ./beatbench detect}, from start to exit, with the files in the page cache. */
public final class ProcessBenchmark {
    private ProcessBenchmark() {}

    public static void mitdb() throws IOException, InterruptedException {
        for (String detector : List.of("qrs", "pan-tompkins", "matched-filter", "ae-dense", "holter")) {
            time(5, detector, TestData.path("mitdb"), "");
        }
    }

    public static void day() throws IOException, InterruptedException {
        for (String detector : List.of("holter", "af")) {
            for (double hours : new double[] {2.4, 24}) {
                time(3, detector, LongRecords.twoLeads(hours), "-Xmx512m");
            }
        }
    }

    private static void time(int runs, String detector, Path records, String javaOptions)
            throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                        TestData.root().resolve("beatbench").toString(),
                        "detect",
                        "-d",
                        detector,
                        records.toString(),
                        "--out",
                        LongRecords.folder().resolve("results").toString())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        command.environment().put("BEATBENCH_OPTS", javaOptions);
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            long start = System.nanoTime();
            int status = command.start().waitFor();
            if (status != 0) {
                throw new IllegalStateException("detect ended with status " + status);
            }
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "detect -d %-15s %-18s median %5.2f s (%.2f to %.2f)%n",
                detector,
                records.getFileName(),
                seconds[runs / 2],
                seconds[0],
                seconds[runs - 1]);
    }
}
