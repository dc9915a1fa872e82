package org.beatbench.board.live.analysis;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.beatbench.signal.Progress;
import org.beatbench.signal.SettingException;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatClassifier;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Probe;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.analysis.Setup;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveResult;
import org.beatbench.signal.detect.live.LiveTail;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.Signal;

/**
 * Runs any detector on a signal as it comes. Every second it analyses the last minutes anew, and passes on the beats
 * that lie far enough back for later samples to change little.
 */
public final class SlidingAnalysis implements LiveListener {
    private static final double CONTEXT_SECONDS = 150;
    private static final double SETTLED_SECONDS = 2;
    /** The settling time with a screener is longer, because a screener judges each second from those around it. */
    private static final double SCREENED_SECONDS = 4;

    private static final double LEARNING_SECONDS = 6;

    /** Two runs may place one beat a little differently; nothing this near the last one passed on is a new beat. */
    private static final double SAME_BEAT_SECONDS = 0.2;

    private final Setup setup;
    private final Threshold threshold;
    private final LiveTail tail;
    private final LiveListener sink;
    private final LostTime lost;
    private long analysed;

    private double lastBeat = Double.NEGATIVE_INFINITY;

    /**
     * Prepares the analysis. {@code tail} must receive the samples before this does; {@code sink} gets the beats and
     * results.
     */
    public SlidingAnalysis(
            Setup setup, Threshold threshold, LiveTail tail, LiveListener sink, Consumer<String> warnings) {
        if (!(setup.beats() instanceof BeatSource.Found) || setup.detector() instanceof LabelSource) {
            throw new SettingException(
                    "a recording has no annotated beats or printed results; choose a detector that runs here, and a beat finder");
        }
        this.setup = setup;
        this.threshold = threshold;
        this.tail = tail;
        this.sink = sink;
        lost = new LostTime(tail, sink, warnings);
    }

    @Override
    public void samples(float[] millivolts) {
        long now = tail.count();
        if (now - analysed >= tail.rateHz() && now >= LEARNING_SECONDS * tail.rateHz()) {
            analyse(now, setup.screener().isPresent() ? SCREENED_SECONDS : SETTLED_SECONDS);
        }
    }

    /** Analyses once more at the end of the signal, and passes on the beats that had not settled yet. */
    public void finish() {
        analyse(tail.count(), 0);
    }

    private void analyse(long now, double settledSeconds) {
        analysed = now;
        long from = Math.max(0, now - (long) (CONTEXT_SECONDS * tail.rateHz()));
        Signal lead = Signal.of(tail.rateHz(), tail.read(from, now));
        BeatSource.Found finder = (BeatSource.Found) setup.beats();
        LeadBeats input = setup.screened(
                LeadBeats.of(lead, finder.finder().find(lead, finder.values(), Progress.NONE)),
                Map.of(),
                finder,
                Progress.NONE);
        long[] beats = input.samples();
        Screening screening = input.screening().orElse(Screening.CLEAR);
        long settledUpTo = now - Math.round(settledSeconds * tail.rateHz());
        IntFunction<Probe.Reading> reader = beat -> new Probe.Reading(0, BeatClass.N, List.of());
        float limit = 0;
        if (setup.detector() instanceof BeatClassifier classifier) {
            reader = classifier.reader(input, classifier.engineFor(setup.engine()));
            limit = threshold instanceof Threshold.Fixed fixed
                    ? fixed.value()
                    : classifier.model().threshold();
        }
        for (int beat = 0; beat < beats.length; beat++) {
            long sample = from + beats[beat];
            boolean followed = beat + 1 < beats.length || screening.lostWithin(beats[beat], lead.length()) > 0;
            boolean settled = settledSeconds == 0 || (followed && sample <= settledUpTo);
            if (settled && !lost.isPast(sample) && sample > lastBeat + SAME_BEAT_SECONDS * tail.rateHz()) {
                lost.upToBeat(screening, from, sample);
                lastBeat = (double) sample;
                Probe.Reading reading = reader.apply(beat);
                sink.beat(sample);
                sink.result(new LiveResult(
                        sample,
                        sample,
                        now,
                        reading.score(),
                        Probe.Reading.label(reading.score(), reading.flaggedAs(), limit),
                        0,
                        0));
            }
        }
        if (input.screening().isPresent()) {
            lost.after(input, screening, from, settledUpTo);
        }
    }
}
