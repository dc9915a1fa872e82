package org.beatbench.board.live;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.beatbench.board.link.Board;
import org.beatbench.board.live.analysis.LiveLog;
import org.beatbench.board.runs.Device;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.DeviceChain;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Signal;

/**
 * The workbench as patient simulator: plays one lead of a record into a board, which finds and labels the beats itself.
 */
public final class Playback {
    /** The speed that plays as fast as the line and the board allow. */
    public static final double FASTEST = Double.POSITIVE_INFINITY;

    private static final int LOWEST_RATE_HZ = 100;
    private static final int HIGHEST_RATE_HZ = 1000;
    private static final double PACKET_SECONDS = 0.04;
    private static final int LARGEST_PACKET = 1000;

    private final Findings desktop;
    private final Board.Stream stream;
    private final LiveLog log = new LiveLog();
    private volatile boolean stopped;

    /**
     * Prepares a playback. {@code desktop} is what the desktop finds in the record; it gives the lead, the model and
     * the threshold.
     */
    public Playback(Findings desktop) {
        this.desktop = desktop;
        Detection detection = desktop.detection();
        DeviceChain chain = chainOf(detection.detector());
        EcgRecord record = detection.record();
        if (detection.lead() < 0 || record.rateHz() < LOWEST_RATE_HZ || record.rateHz() > HIGHEST_RATE_HZ) {
            throw new BadInputException(
                    record.path(),
                    "a board streams a signal of " + LOWEST_RATE_HZ + " to " + Decimal.grouped(HIGHEST_RATE_HZ)
                            + " Hz, which this record lacks");
        }
        Lead lead = record.leads().get(detection.lead());
        // The record's own steps go through unchanged, unless they are so fine that 16 bits would not hold an ECG.
        double step = Math.max(0.0005, Math.abs(lead.millivoltsPerUnit().orElse(1) / lead.gain()));
        stream = new Board.Stream(detection.probe().model(), chain, record.rateHz(), step, desktop.threshold());
    }

    public static DeviceChain chainOf(Detector detector) {
        return (detector instanceof BeatClassifier classifier ? classifier.chain() : Optional.<DeviceChain>empty())
                .orElseThrow(() -> new SettingException("a board cannot stream " + detector.id()
                        + "; choose ae-dense, ae-conv, matched-filter, af-25, af-50 or af-100"));
    }

    /** Ends the playing early, from any thread. What has been played is still compared. */
    public void stop() {
        stopped = true;
    }

    /** Plays up to {@code seconds} of the record at {@code speed} times real time. */
    public LiveComparison play(Board board, double speed, double seconds, LiveListener listener, Progress progress) {
        Signal lead = desktop.detection().signal();
        long end = (long) Math.min((double) lead.length(), seconds * lead.rateHz());
        int packet = (int) Math.max(1, Math.min(LARGEST_PACKET, PACKET_SECONDS * speed * lead.rateHz()));
        LiveListener all = LiveListener.all(List.of(log, listener));
        board.start(stream, share -> progress.report(0));
        long began = System.nanoTime();
        long played = 0;
        while (played < end && !stopped) {
            progress.report((double) played / end);
            float[] samples = lead.read(played, Math.min(end, played + packet));
            played += samples.length;
            LockSupport.parkNanos(began + (long) (1e9 * played / lead.rateHz() / speed) - System.nanoTime());
            all.samples(samples);
            board.feed(steps(samples), all);
        }
        board.feed(new short[0], all);
        return LiveComparison.of(desktop, log, played, board.device());
    }

    private short[] steps(float[] millivolts) {
        short[] steps = new short[millivolts.length];
        for (int i = 0; i < steps.length; i++) {
            long step = Math.max(
                    -Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(millivolts[i] / stream.millivoltsAStep())));
            steps[i] = Float.isNaN(millivolts[i]) ? Short.MIN_VALUE : (short) step;
        }
        return steps;
    }

    /** Returns what the board has found so far, so that a failed run can keep it. */
    public Detection found(Device device) {
        Detection own = desktop.detection();
        return log.detection(own.record(), own.detector(), own.lead(), own.signal(), device.title());
    }
}
