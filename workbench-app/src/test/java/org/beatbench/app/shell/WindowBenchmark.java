package org.beatbench.app.shell;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import javafx.scene.input.KeyEvent;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.app.paper.model.PaperView;
import org.beatbench.app.paper.trace.Viewport;
import org.beatbench.app.session.RecordSession;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.signal.TestData;

/** The real window, at its first size on a headless screen with software rendering. */
public final class WindowBenchmark {
    private static final double PIXELS_A_FRAME = 12;

    private WindowBenchmark() {}

    private static Bench open(Path record) throws Exception {
        return new Bench(Files.createTempDirectory(LongRecords.folder(), "home"), record);
    }

    private static void report(String work, double[] milliseconds) {
        System.out.printf(
                Locale.ROOT,
                "%-44s median %5.1f ms, 95th percentile %5.1f ms%n",
                work,
                StatUtils.percentile(milliseconds, 50),
                StatUtils.percentile(milliseconds, 95));
    }

    private static double firstTraceMs(Bench bench, Path record) throws Exception {
        RecordSession session = bench.parts.shared().session();
        double milliseconds = FrameClock.until(
                () -> session.show(record, opened -> {}),
                () -> session.current().orElseThrow().path().equals(record)
                        && !bench.parts.paper().tracesProperty().get().isEmpty());
        bench.settle();
        return milliseconds;
    }

    /** From choosing a record to its first trace, and the heap after each fifty of them. */
    public static void opening() throws Exception {
        try (Bench bench = open(TestData.path("mitdb/208"))) {
            List<Path> records =
                    Bench.onFx(() -> List.copyOf(bench.parts.shared().session().records()));
            double[] milliseconds = new double[200];
            for (int turn = 0; turn < milliseconds.length; turn++) {
                milliseconds[turn] = firstTraceMs(bench, records.get(turn % records.size()));
                if (turn % records.size() == 0) {
                    ManagementFactory.getMemoryMXBean().gc();
                    System.out.printf(
                            "heap in use at record %d: %d MB%n",
                            turn + 1,
                            ManagementFactory.getMemoryMXBean()
                                            .getHeapMemoryUsage()
                                            .getUsed()
                                    >> 20);
                }
            }
            report("another record of mitdb", milliseconds);
            System.out.printf(
                    Locale.ROOT,
                    "a day of 12 leads, 1 GB: %.0f ms%n",
                    firstTraceMs(bench, LongRecords.twelveLeads(24)));
        }
    }

    public static void queue() throws Exception {
        try (Bench bench = open(TestData.path("mitdb/203"))) {

            for (String detector : List.of("holter", "matched-filter")) {
                bench.choose(detector).run(() -> bench.parts.review().queue().resume());
                double[] milliseconds = new double[50];
                for (int item = 0; item < milliseconds.length; item++) {
                    milliseconds[item] = FrameClock.until(
                            () -> bench.parts.review().queue().step(1),
                            () -> bench.parts.shared().background().running().isEmpty());
                    // A quick reader takes this long over a beat.
                    Thread.sleep(250);
                    bench.settle();
                }
                report("next in the queue of " + detector, milliseconds);
            }
        }
    }

    public static void panning() throws Exception {
        for (Path record : List.of(TestData.path("mitdb/208"), LongRecords.twelveLeads(1))) {
            try (Bench bench = open(record)) {
                Viewport viewport = bench.parts.paper().viewport();
                int leads = Bench.onFx(() -> bench.parts.paper().leads().size());
                // The first round warms the compiler up.
                double[] speeds = {25, 400, 100, 25, 12.5, 9, 5, 1, 0.25};
                for (int round = 0; round < speeds.length; round++) {
                    double speed = speeds[round];
                    bench.run(() -> {
                        viewport.zoom(speed, 0);
                        viewport.moveTo(0);
                    });
                    int[] direction = {1};
                    double[] milliseconds = FrameClock.each(300, () -> {
                        double before = viewport.start();
                        viewport.pan(direction[0] * PIXELS_A_FRAME / viewport.pixelsPerSecond());
                        direction[0] *= viewport.start() == before ? -1 : 1;
                    });
                    if (round > 0) {
                        report(leads + " leads at " + speed + " mm/s", milliseconds);
                    }
                }
            }
        }
    }

    /**
     * A generated day of 12 leads: from a key to the frame that shows the Summary or the Page, frames while scrolling,
     * and the heap.
     */
    public static void summary() throws Exception {
        try (Bench bench = open(LongRecords.twelveLeads(24))) {
            Shared shared = bench.parts.shared();
            Viewport viewport = bench.parts.paper().viewport();
            BooleanSupplier done = () -> shared.background().running().isEmpty();
            for (int round = 0; round < 2; round++) {
                System.out.printf(
                        Locale.ROOT,
                        "opening the Summary: %.0f ms%n",
                        FrameClock.until(() -> shared.shown().set(WorkspaceName.SUMMARY), done));
                bench.settle().run(() -> shared.shown().set(WorkspaceName.REVIEW));
            }
            bench.run(() -> shared.shown().set(WorkspaceName.SUMMARY));
            double[] milliseconds = new double[20];
            for (int event = 0; event < milliseconds.length; event++) {
                milliseconds[event] = FrameClock.until(
                        () -> bench.fire(KeyEvent.KEY_PRESSED, "N"),
                        () -> bench.parts.summary().summaries().current().isPresent());
                bench.settle();
            }
            report("rejecting an event, to the new figures", milliseconds);
            Runnable pan = () -> viewport.pan(PIXELS_A_FRAME / viewport.pixelsPerSecond());
            // The first round warms the compiler up.
            FrameClock.each(300, pan);
            report("a frame of 12 leads under the Summary", FrameClock.each(300, pan));
            bench.run(() -> shared.shown().set(WorkspaceName.REVIEW));
            System.out.printf(
                    Locale.ROOT,
                    "opening the Page: %.0f ms%n",
                    FrameClock.until(() -> bench.parts.paper().show(PaperView.PAGE), done));
            bench.settle();
            report("a frame of the Page, a line on", FrameClock.each(300, () -> viewport.pan(1)));
            bench.run(() -> shared.shown().set(WorkspaceName.SUMMARY));
            ManagementFactory.getMemoryMXBean().gc();
            System.out.printf(
                    "heap in use with both: %d MB%n",
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
        }
    }
}
