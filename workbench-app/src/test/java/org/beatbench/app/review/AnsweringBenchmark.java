package org.beatbench.app.review;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.signal.TestData;
import org.beatbench.signal.study.answering.Choice;

/** What one answer takes on the window's thread, without drawing, in a day-long record before and after a large group is answered. */
public final class AnsweringBenchmark {
    private static final int GROUP = 50_000;
    private static final int KEYS = 60;

    private AnsweringBenchmark() {}

    public static void run() throws IOException {
        Desk desk = new Desk(Files.createTempDirectory(LongRecords.folder(), "answering"), 1)
                .open(TestData.path("ltafdb/03"), "holter");
        long[] beats = desk.audited().reference().marks().beatSamples();
        measure("few answers", desk, beats);
        desk.shared.listedBeats().list("Group", Arrays.copyOf(beats, GROUP));
        desk.listed.propose("Normal", Choice.beat("N"));
        desk.listed.confirm();
        desk.settle().shared.listedBeats().clear();
        measure(GROUP + " answers", desk, beats);
    }

    private static void measure(String title, Desk desk, long[] beats) {
        double[] millis = new double[KEYS];
        for (int key = 0; key < KEYS; key++) {
            long start = System.nanoTime();
            desk.give(beats[1000 + key], Choice.beat("V"));
            millis[key] = (System.nanoTime() - start) / 1e6;
            desk.settle();
        }
        System.out.printf(
                Locale.ROOT,
                "%s: median %.1f ms, 95th percentile %.1f ms%n",
                title,
                StatUtils.percentile(millis, 50),
                StatUtils.percentile(millis, 95));
    }
}
