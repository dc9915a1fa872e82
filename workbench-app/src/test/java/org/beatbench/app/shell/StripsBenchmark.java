package org.beatbench.app.shell;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import javafx.scene.input.KeyEvent;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.app.Synthetic;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.shell.strips.StripAudits;
import org.beatbench.signal.TestData;
import org.beatbench.signal.strips.audit.StripAudit;

/** An audit of the Challenge 2017's strips in the real window, on a headless screen with software rendering. */
public final class StripsBenchmark {
    private static final int FIRST = 200;
    private static final int ANSWERS = 100;

    private StripsBenchmark() {}

    public static void run() throws Exception {
        Path strips = TestData.path("cinc2017");
        measure(strips, strips.resolve("REFERENCE-v3.csv"));
        doubt(strips);
    }

    /** Takes each strip ten times, each time one sample shorter, so that no two have the same content. */
    public static void tenfold() throws Exception {
        Path strips = TestData.path("cinc2017");
        Path folder = Files.createDirectories(LongRecords.folder().resolve("strips"));
        Path table = folder.resolve("REFERENCE.csv");
        if (!Files.exists(table)) {
            List<String> rows = new ArrayList<>();
            for (Map.Entry<String, String> row :
                    labels(strips.resolve("REFERENCE-v3.csv")).entrySet()) {
                String name = row.getKey();
                String header = Files.readString(strips.resolve(name + ".hea"));
                int length = Integer.parseInt(header.split("\\s", -1)[3]);
                for (int copy = 0; copy < 10; copy++) {
                    String other = name + "_" + copy;
                    Files.writeString(
                            folder.resolve(other + ".hea"),
                            header.replace(name, other).replaceFirst(" " + length + "\\b", " " + (length - copy)));
                    Files.copy(
                            strips.resolve(name + ".mat"),
                            folder.resolve(other + ".mat"),
                            StandardCopyOption.REPLACE_EXISTING);
                    rows.add(other + "," + row.getValue());
                }
            }
            Files.write(table, rows);
        }
        measure(folder, table);
    }

    private static Map<String, String> labels(Path table) throws IOException {
        Map<String, String> labels = new TreeMap<>();
        Files.readAllLines(table).forEach(line -> labels.put(line.split(",", -1)[0], line.split(",", -1)[1]));
        return labels;
    }

    private static void audit(Bench bench, Path table) {
        bench.parts
                .strips()
                .begin(new StripAudits.Plan(
                        new StripAudit.Settings(Optional.of(table), "af", "", List.of()), Optional.empty()));
    }

    private static void measure(Path folder, Path table) throws Exception {
        Path home = Files.createTempDirectory(LongRecords.folder(), "home");
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            Shared shared = bench.parts.shared();
            AuditQueue queue = bench.parts.review().queue();
            int count = labels(table).size();
            double listed = FrameClock.until(
                    () -> shared.session().open(List.of(folder)),
                    () -> shared.session().records().size() == count);
            double first = listed
                    + FrameClock.until(
                            () -> audit(bench, table),
                            () -> !queue.stateProperty().get().items().isEmpty()
                                    && shared.snapshots()
                                            .audited()
                                            .filter(review -> review.isStrip()
                                                    && review.item(0).isSuspect())
                                            .isPresent()
                                    && !shared.snapshots().isPending());
            double all = first + FrameClock.until(() -> {}, () -> isDone(bench, count));
            System.out.printf(
                    Locale.ROOT,
                    "%d strips: listed in %.1f s, first suspect at %.1f s, all at %.1f s%n",
                    count,
                    listed / 1000,
                    first / 1000,
                    all / 1000);
            double[] milliseconds = new double[ANSWERS];
            for (int answer = 0; answer < ANSWERS; answer++) {
                Path before = Bench.onFx(
                        () -> shared.session().current().orElseThrow().path());
                bench.settle();
                milliseconds[answer] = FrameClock.until(
                        () -> {
                            bench.fire(KeyEvent.KEY_PRESSED, "N");
                            bench.fire(KeyEvent.KEY_RELEASED, "N");
                        },
                        () -> !shared.session().current().orElseThrow().path().equals(before)
                                && !shared.snapshots().isPending()
                                && !bench.parts.paper().tracesProperty().get().isEmpty());
            }
            bench.settle();
            ManagementFactory.getMemoryMXBean().gc();
            System.out.printf(
                    Locale.ROOT,
                    "from an answer to the next strip: median %.0f ms, 95th percentile %.0f ms; heap in use: %d MB%n",
                    StatUtils.percentile(milliseconds, 50),
                    StatUtils.percentile(milliseconds, 95),
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
            bench.run(() -> shared.session().open(List.of(Synthetic.ectopy())));
            System.out.printf(
                    Locale.ROOT,
                    "opening the folder again: %.1f s%n",
                    FrameClock.until(() -> shared.session().open(List.of(folder)), () -> isDone(bench, count)) / 1000);
        }
    }

    private static boolean isDone(Bench bench, int count) {
        return bench.parts.review().queue().stateProperty().get().records().size() == count;
    }

    /** Counts the organisers' corrections to or from AF among the strips whose first labels are the most doubtful. */
    private static void doubt(Path folder) throws Exception {
        Map<String, String> first = labels(folder.resolve("REFERENCE-original.csv"));
        Map<String, String> corrected = labels(folder.resolve("REFERENCE-v3.csv"));
        Predicate<String> changed =
                name -> first.get(name).equals("A") != corrected.get(name).equals("A");
        try (Bench bench = new Bench(Files.createTempDirectory(LongRecords.folder(), "home"), folder)) {
            AuditQueue queue = bench.parts.review().queue();
            FrameClock.until(
                    () -> {
                        queue.doubtfulFirstProperty().set(true);
                        audit(bench, folder.resolve("REFERENCE-original.csv"));
                    },
                    () -> isDone(bench, first.size()));
            List<String> order = Bench.onFx(queue::items).stream()
                    .map(item -> item.record().name())
                    .toList();
            long all = first.keySet().stream().filter(changed).count();
            System.out.printf(
                    Locale.ROOT,
                    "%d of the %d corrections to or from AF lie in the first %d of %d queued strips; by chance, %.1f would%n",
                    order.stream().limit(FIRST).filter(changed).count(),
                    all,
                    FIRST,
                    order.size(),
                    (double) all * FIRST / first.size());
        }
    }
}
