package org.beatbench.app.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.beatbench.signal.TestData;

/** Times whole runs of {@code ./beatbench}, from start to exit, with the files in the page cache. */
public final class ProcessBenchmark {
    private static final int RUNS = 7;

    private ProcessBenchmark() {}

    public static void run() throws IOException, InterruptedException {
        for (String detector : List.of("qrs", "pan-tompkins")) {
            double[] seconds = new double[RUNS];
            for (int run = -1; run < RUNS; run++) {
                long start = System.nanoTime();
                int status = new ProcessBuilder(
                                TestData.root().resolve("beatbench").toString(),
                                "detect",
                                "-d",
                                detector,
                                TestData.path("mitdb").toString(),
                                "--out",
                                TestData.root().resolve("target/benchmark").toString())
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .waitFor();
                if (status != 0) {
                    throw new IllegalStateException("detect ended with status " + status);
                }
                seconds[Math.max(0, run)] = (System.nanoTime() - start) / 1e9;
            }
            Arrays.sort(seconds);
            System.out.printf(
                    Locale.ROOT,
                    "detect -d %-15s on mitdb: median %.2f s (%.2f to %.2f)%n",
                    detector,
                    seconds[RUNS / 2],
                    seconds[0],
                    seconds[RUNS - 1]);
        }
    }
}
