package org.beatbench.app.window;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javafx.stage.Window;
import org.beatbench.app.LongRecords;
import org.beatbench.signal.TestData;
import org.beatbench.signal.record.Lead;

/** The real window on a headless screen, from choosing a record until its traces have been laid out for painting. */
public final class OpeningBenchmark {
    private OpeningBenchmark() {}

    public static void run() throws Exception {
        Path folder = TestData.root().resolve("target/benchmark");
        Path day = folder.resolve("twelve.hea");
        if (!Files.exists(day)) {
            LongRecords.write(
                    day,
                    500,
                    500L * 86_400,
                    IntStream.range(0, 12)
                            .mapToObj(lead -> new Lead("V" + lead, "mV", 1000, 0, true))
                            .toList(),
                    16);
        }
        try (Bench bench = new Bench(Files.createTempDirectory(folder, "home"), TestData.path("mitdb/208"))) {
            System.out.printf(Locale.ROOT, "a day of 12 leads, 1 GB: %.0f ms%n", firstTraceMs(bench, day));
        }
    }

    private static double firstTraceMs(Bench bench, Path record) throws Exception {
        CompletableFuture<Long> shown = new CompletableFuture<>();
        long start = Bench.onFx(() -> {
            bench.models.strip().tracesProperty().addListener((changed, old, traces) -> {
                if (!traces.isEmpty()) {
                    Window.getWindows()
                            .get(0)
                            .getScene()
                            .addPostLayoutPulseListener(() -> shown.complete(System.nanoTime()));
                }
            });
            bench.models.workspace().session().show(record, opened -> {});
            return System.nanoTime();
        });
        double milliseconds = (shown.get() - start) / 1e6;
        bench.settle();
        return milliseconds;
    }
}
