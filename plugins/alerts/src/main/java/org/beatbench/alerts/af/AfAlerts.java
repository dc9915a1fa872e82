package org.beatbench.alerts.af;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveResult;
import org.beatbench.signal.detect.live.LiveTail;
import org.jspecify.annotations.Nullable;

/**
 * Raises an alert when a live run finds AF, and again every five minutes while it lasts. An alert for each window would
 * flood a reviewer.
 */
public final class AfAlerts implements LiveListener {
    private static final double REMINDER_SECONDS = 300;

    /** AF that comes back within this time is the same episode. */
    private static final double SAME_EPISODE_SECONDS = 10;

    /** An alert shows at least this many seconds of ECG, even if its result covers a single beat. */
    private static final double LEAST_SECONDS = 20;

    private record Origin(String source, String device, boolean synthetic, BeatClassifier detector) {}

    private final LiveTail tail;
    private final Origin origin;
    private final Consumer<Alert> sink;
    private double lastAf = Double.NEGATIVE_INFINITY;
    private double lastAlert = Double.NEGATIVE_INFINITY;

    /**
     * Returns a listener that raises alerts, or does nothing if the detector is not one of AF. {@code tail} must
     * receive every event before the listener does.
     */
    public static LiveListener of(
            LiveTail tail, String source, String device, boolean synthetic, Detector detector, Consumer<Alert> sink) {
        return detector instanceof RhythmClassifier af
                ? new AfAlerts(tail, new Origin(source, device, synthetic, af), sink)
                : new LiveListener() {};
    }

    private AfAlerts(LiveTail tail, Origin origin, Consumer<Alert> sink) {
        this.tail = tail;
        this.origin = origin;
        this.sink = sink;
    }

    @Override
    public void result(LiveResult result) {
        if (result.label() == BeatClass.N) {
            return;
        }
        double rateHz = tail.rateHz();
        boolean begins = result.from() - lastAf > SAME_EPISODE_SECONDS * rateHz;
        lastAf = (double) result.to();
        long[] beats = tail
                .beats(Math.min(result.from() - 1, result.to() - (long) (LEAST_SECONDS * rateHz)), result.to() + 1)
                .stream()
                .mapToLong(LiveTail.Beat::sample)
                .toArray();
        if (beats.length >= 2 && (begins || result.to() - lastAlert >= REMINDER_SECONDS * rateHz)) {
            lastAlert = (double) result.to();
            sink.accept(alert(beats, result));
        }
    }

    private Alert alert(long[] beats, LiveResult result) {
        double rateHz = tail.rateHz();
        long from = Math.max(0, beats[0] - (long) (rateHz / 2));
        float[] samples = tail.read(from, Math.min(tail.count(), result.to() + (long) (rateHz / 2)));
        List<@Nullable Integer> microvolts = new ArrayList<>();
        for (float value : samples) {
            microvolts.add(Math.abs(value) <= 1000 ? Integer.valueOf(Math.round(1000 * value)) : null);
        }
        return new Alert(
                Alert.FILE.version(),
                UUID.randomUUID().toString(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                plain(origin.source),
                plain(origin.device),
                origin.synthetic,
                origin.detector.id(),
                origin.detector.model().sha256(),
                Math.max(0, Math.min(1, result.score())),
                rateHz,
                from,
                microvolts,
                (int) (beats[0] - from),
                IntStream.range(1, beats.length)
                        .mapToObj(beat -> Math.round(1e6 * (beats[beat] - beats[beat - 1]) / rateHz) / 1e3)
                        .toList());
    }

    private static String plain(String text) {
        return text.substring(0, Math.min(200, text.length())).replaceAll("\\p{Cc}", " ");
    }
}
