package org.beatbench.app.shell;

import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javafx.scene.input.KeyEvent;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.app.review.answers.ListKeys;
import org.beatbench.app.review.groups.Gallery;
import org.beatbench.app.review.queue.AuditQueue;
import org.beatbench.app.session.wiring.Shared;
import org.beatbench.app.ui.WorkspaceName;
import org.beatbench.signal.TestData;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.groups.Group;

/**
 * The real window on a day and on two weeks, with a heap of 1 GB. Each record is opened by one process with nothing
 * stored, reviewed, and opened again by another.
 */
public final class FortnightBenchmark {
    private final Bench bench;
    private final Shared shared;
    private final AuditQueue queue;

    private FortnightBenchmark(Bench bench) {
        this.bench = bench;
        shared = bench.parts.shared();
        queue = bench.parts.review().queue();
    }

    public static void run() throws Exception {
        for (Path record : List.of(
                LongRecords.realDays(1),
                LongRecords.realDays(14),
                LongRecords.syntheticDays(14),
                TestData.path("mitdb"))) {
            Path home = Files.createTempDirectory(LongRecords.folder(), "home");
            System.out.println(record.getParent().getFileName() + "/" + record.getFileName());
            for (String turn : List.of("first", "again")) {
                // Otherwise the window would open the record by itself, before the clock runs.
                Files.deleteIfExists(home.resolve("settings.json"));
                List<String> command = new ArrayList<>(
                        List.of(ProcessHandle.current().info().command().orElseThrow()));
                command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
                command.addAll(List.of(
                        "-Xmx1g",
                        "-cp",
                        System.getProperty("java.class.path"),
                        FortnightBenchmark.class.getName(),
                        record.toString(),
                        home.toString(),
                        turn));
                if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                    throw new IllegalStateException("the window failed on " + record);
                }
            }
        }
    }

    /** Takes the record or folder, the home folder and the turn. */
    public static void main(String[] arguments) {
        int status = 0;
        Path record = Path.of(arguments[0]);
        try (Bench bench = new Bench(Path.of(arguments[1]))) {
            FortnightBenchmark own = new FortnightBenchmark(bench);
            own.open(record, arguments[2]);
            if (arguments[2].equals("first") && !Files.isDirectory(record)) {
                own.review();
            }
            ManagementFactory.getMemoryMXBean().gc();
            System.out.println("  heap in use: "
                    + (ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20) + " MB");
        } catch (Exception | AssertionError e) {
            System.err.println(e);
            status = 1;
        }
        // JavaFX's thread would keep the process alive.
        System.exit(status);
    }

    private void open(Path record, String turn) throws Exception {
        double first = FrameClock.until(
                () -> {
                    shared.session().open(List.of(record));
                    shared.scope().wholeListProperty().set(Files.isDirectory(record));
                },
                () -> queue.stateProperty().get().records().stream()
                        .anyMatch(review -> review.record().path().startsWith(record)
                                && review.findings().detection().hasRun()));
        double whole = first
                + FrameClock.until(
                        () -> {},
                        () -> !shared.scope().isBusy()
                                && queue.stateProperty()
                                        .get()
                                        .records()
                                        .equals(shared.snapshots().all().getValue()));
        double summary = whole
                + FrameClock.until(
                        () -> shared.shown().set(WorkspaceName.SUMMARY),
                        () -> bench.parts.summary().summaries().current().isPresent());
        System.out.printf(
                Locale.ROOT,
                "  %s: the first flagged beats after %.1f s, the queue after %.1f s, the summary after %.1f s, all else after %.1f s%n",
                turn,
                first / 1000,
                whole / 1000,
                summary / 1000,
                (summary + FrameClock.until(() -> shared.shown().set(WorkspaceName.REVIEW), this::isIdle)) / 1000);
    }

    private boolean isIdle() {
        return shared.background().running().isEmpty()
                && shared.openStudy().unsavedProperty().get() == 0;
    }

    private void review() throws Exception {
        answer("few answers");
        Gallery gallery = bench.parts.review().gallery();
        System.out.printf(
                Locale.ROOT,
                "  grouping: %.1f s%n",
                FrameClock.until(
                                () -> bench.parts.review().drawer().show("Groups"),
                                () -> gallery.sortedProperty().get().isPresent())
                        / 1000);
        List<Group> groups =
                Bench.onFx(() -> gallery.sortedProperty().get().orElseThrow().groups());
        int largest = IntStream.range(0, groups.size())
                .boxed()
                .max(Comparator.comparingInt(index -> groups.get(index).members().length))
                .orElseThrow();
        ListKeys listed = bench.parts.review().listAnswers();
        for (int index = 0; index < groups.size(); index++) {
            int chosen = index;
            FrameClock.until(
                    () -> gallery.choose(chosen),
                    () -> !shared.background().keyQueue().mustWait());
            double proposed = FrameClock.until(
                    () -> listed.propose("Normal", Choice.beat("N")),
                    () -> listed.proposalProperty().get().isPresent());
            double taken = FrameClock.until(
                    listed::confirm,
                    () -> shared.snapshots()
                                            .opened()
                                            .orElseThrow()
                                            .answers()
                                            .places()
                                            .size()
                                    > 0
                            && listed.proposalProperty().get().isEmpty());
            double saved = taken
                    + FrameClock.until(
                            () -> {}, () -> shared.openStudy().unsavedProperty().get() == 0);
            if (index == 0 || index == largest) {
                System.out.printf(
                        Locale.ROOT,
                        "  a group of %,d beats: counted in %.2f s, answered in %.2f s, saved after %.2f s%n",
                        groups.get(index).members().length,
                        proposed / 1000,
                        taken / 1000,
                        saved / 1000);
            }
        }
        FrameClock.until(
                () -> {
                    shared.listedBeats().clear();
                    bench.parts
                            .review()
                            .drawer()
                            .show(bench.parts.review().drawer().titles().get(0));
                },
                this::isIdle);
        answer("all groups answered");
    }

    /** An answer has taken effect once the snapshot holds it, and the queue has moved on. */
    private void answer(String state) throws Exception {
        FrameClock.until(queue::resume, this::isIdle);
        double[] milliseconds = new double[40];
        for (int key = 0; key < milliseconds.length; key++) {
            milliseconds[key] = Bench.onFx(() -> {
                long start = System.nanoTime();
                bench.fire(KeyEvent.KEY_PRESSED, "S");
                bench.fire(KeyEvent.KEY_RELEASED, "S");
                shared.snapshots().opened().orElseThrow().answers();
                return (System.nanoTime() - start) / 1e6;
            });
            FrameClock.until(() -> {}, () -> !shared.background().keyQueue().mustWait());
            Thread.sleep(300);
        }
        System.out.printf(
                Locale.ROOT,
                "  an answer with %s: median %.1f ms, 95th percentile %.1f ms%n",
                state,
                StatUtils.percentile(milliseconds, 50),
                StatUtils.percentile(milliseconds, 95));
    }
}
