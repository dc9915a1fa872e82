package org.beatbench.app.review;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.beatbench.app.LongRecords;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.summary.RecordSummary;

/**
 * What one answer takes in a synthetic day-long record under the default detector, without drawing, as more and more of
 * it is answered. An answer has taken effect once the snapshot holds it and the next key may act.
 */
public final class AnsweringBenchmark {
    private static final int GROUP = 50_000;
    private static final int KEYS = 60;

    private AnsweringBenchmark() {}

    public static void run() throws IOException {
        Desk desk = new Desk(Files.createTempDirectory(LongRecords.folder(), "answering"), 1)
                .open(LongRecords.twoLeads(24), "holter");
        long[] beats = desk.audited().findings().detection().samples();
        measure("few answers", desk);
        answer(desk, Arrays.copyOf(beats, GROUP));
        measure(GROUP + " answers", desk);
        desk.again.fromAnswers();
        desk.settle().listed.confirm();
        measure("classified again", desk.settle());
        for (String reviewer : List.of("second", "third")) {
            desk.openStudy.reviewerProperty().set(reviewer);
            answer(desk.settle(), beats);
        }
        measure("all " + beats.length + " beats answered by two more", desk);
    }

    private static void answer(Desk desk, long[] beats) {
        desk.shared.listedBeats().list("Group", beats);
        desk.listed.propose("Normal", Choice.beat("N"));
        desk.listed.confirm();
        desk.settle().shared.listedBeats().clear();
    }

    private static void measure(String title, Desk desk) {
        List<FoundBeat> queue = desk.queue.items();
        double[] millis = new double[KEYS];
        for (int key = 0; key < KEYS; key++) {
            long start = System.nanoTime();
            desk.give(queue.get(key).sample(), Choice.beat("S"));
            while (desk.shared.background().keyQueue().mustWait()) {
                desk.pass(1);
            }
            millis[key] = (System.nanoTime() - start) / 1e6;
        }
        desk.settle();
        long start = System.nanoTime();
        desk.give(queue.get(0).sample(), Choice.beat("V")).settle();
        long settled = System.nanoTime();
        RecordSummary.of(desk.audited());
        System.out.printf(
                Locale.ROOT,
                "%s: median %.1f ms, 95th percentile %.1f ms; in the background, %.0f ms to save, fill the queue and learn, and %.0f ms for the summary%n",
                title,
                StatUtils.percentile(millis, 50),
                StatUtils.percentile(millis, 95),
                (settled - start) / 1e6,
                (System.nanoTime() - settled) / 1e6);
    }
}
