package org.beatbench.app.shell;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.signal.TestData;

/**
 * A whole process on a screen of Xvfb, whose pixels are watched. BEATBENCH_APP may name an installed app in place of
 * {@code ./beatbench}.
 */
public final class LaunchBenchmark {
    private static final int WIDTH = 1366;
    private static final int HEIGHT = 768;
    private static final int RUNS = 7;
    private static final Duration IDLE = Duration.ofSeconds(30);

    private LaunchBenchmark() {}

    public static void run() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(LongRecords.folder(), "launch");
        Process server = new ProcessBuilder(
                        "Xvfb",
                        "-displayfd",
                        "1",
                        "-nolisten",
                        "tcp",
                        "-noreset",
                        "-fbdir",
                        folder.toString(),
                        "-screen",
                        "0",
                        WIDTH + "x" + HEIGHT + "x24")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            ProcessBuilder app = new ProcessBuilder(
                            System.getenv()
                                    .getOrDefault(
                                            "BEATBENCH_APP",
                                            TestData.root().resolve("beatbench").toString()),
                            TestData.path("mitdb/208").toString())
                    .inheritIO();
            app.environment()
                    .putAll(Map.of(
                            "DISPLAY", ":" + server.inputReader().readLine(),
                            "BEATBENCH_HOME", folder.toString(),
                            "XDG_CACHE_HOME", folder.toString()));
            try (FileChannel file = FileChannel.open(folder.resolve("Xvfb_screen0"))) {
                measure(
                        app,
                        file.map(
                                FileChannel.MapMode.READ_ONLY, file.size() - 4L * WIDTH * HEIGHT, 4L * WIDTH * HEIGHT));
            }
        } finally {
            server.destroy();
        }
    }

    private static void measure(ProcessBuilder app, MappedByteBuffer screen) throws IOException, InterruptedException {
        double[] seconds = new double[RUNS + 1];
        double[] complete = new double[RUNS + 1];
        for (int run = 0; run <= RUNS; run++) {
            while (showsTrace(screen)) {
                Thread.sleep(50);
            }
            long start = System.nanoTime();
            Process window = app.start();
            await(window, () -> showsTrace(screen));
            seconds[run] = (System.nanoTime() - start) / 1e9;
            await(window, () -> showsMenus(screen));
            complete[run] = (System.nanoTime() - start) / 1e9;
            Thread.sleep(run == RUNS ? 15_000 : 4000);
            if (run == RUNS) {
                Duration before = window.info().totalCpuDuration().orElseThrow();
                Thread.sleep(IDLE.toMillis());
                System.out.printf(
                        Locale.ROOT,
                        "idle: %.2f%% of a core%n",
                        100.0
                                * window.info()
                                        .totalCpuDuration()
                                        .orElseThrow()
                                        .minus(before)
                                        .toMillis()
                                / IDLE.toMillis());
            }
            window.destroy();
            window.waitFor();
            // After the first window, the class archive is made in the background.
            Thread.sleep(run == 0 ? 12_000 : 0);
        }
        System.out.printf(
                Locale.ROOT,
                "launch to the first trace of mitdb/208: median %.2f s; the first launch %.2f s%n",
                StatUtils.percentile(seconds, 1, RUNS, 50),
                seconds[0]);
        System.out.printf(
                Locale.ROOT,
                "launch to the whole window, which takes keys: median %.2f s; the first launch %.2f s%n",
                StatUtils.percentile(complete, 1, RUNS, 50),
                complete[0]);
    }

    private static void await(Process window, BooleanSupplier shown) throws InterruptedException {
        while (!shown.getAsBoolean()) {
            if (window.waitFor(10, TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException("the window ended with status " + window.exitValue());
            }
        }
    }

    /** Whether there is text where the word File belongs. The menus are drawn in one frame with all the panels. */
    private static boolean showsMenus(ByteBuffer screen) {
        long dark = IntStream.range(8, 30)
                .flatMap(y -> IntStream.range(14, 60).map(x -> screen.get(4 * (y * WIDTH + x) + 2) & 0xFF))
                .filter(red -> red < 170)
                .count();
        return dark > 10 && dark < 600;
    }

    /**
     * Whether a dark line runs through a light paper in the middle of the screen: no text has a dark pixel in every
     * column.
     */
    private static boolean showsTrace(ByteBuffer screen) {
        return IntStream.range(400, 900).allMatch(x -> {
            long dark = IntStream.range(220, 400)
                    .filter(y -> (screen.get(4 * (y * WIDTH + x) + 2) & 0xFF) < 170)
                    .count();
            return dark > 0 && dark < 170;
        });
    }
}
