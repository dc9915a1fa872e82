package org.beatbench.board.live.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatFinder;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Detector;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.detect.live.LiveListener;
import org.beatbench.signal.detect.live.LiveResult;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;

/** All beats of a live run with their results, in about 30 bytes a beat. */
public final class LiveLog implements LiveListener {
    private static final byte UNDECIDED = -1;

    private long[] samples = new long[1024];
    private float[] scores = new float[1024];
    private byte[] labels = new byte[1024];
    private int[] inputCrcs = new int[1024];
    private int[] delays = new int[1024];
    private float[] times = new float[1024];
    private int count;
    private Screening lost = Screening.CLEAR;

    @Override
    public void beat(long sample) {
        if (count == samples.length) {
            int room = count + count / 2;
            samples = Arrays.copyOf(samples, room);
            scores = Arrays.copyOf(scores, room);
            labels = Arrays.copyOf(labels, room);
            inputCrcs = Arrays.copyOf(inputCrcs, room);
            delays = Arrays.copyOf(delays, room);
            times = Arrays.copyOf(times, room);
        }
        samples[count] = sample;
        scores[count] = Float.NaN;
        labels[count++] = UNDECIDED;
    }

    @Override
    public void result(LiveResult result) {
        for (int beat = count - 1; beat >= 0 && samples[beat] >= result.from(); beat--) {
            if (samples[beat] <= result.to()) {
                scores[beat] = result.score();
                labels[beat] = (byte) result.label().ordinal();
                inputCrcs[beat] = result.inputCrc();
                delays[beat] = (int) (result.now() - samples[beat]);
                times[beat] = (float) result.time();
            }
        }
    }

    @Override
    public void lost(Screening more) {
        lost = lost.plus(more);
    }

    public int inputCrc(int beat) {
        return inputCrcs[beat];
    }

    /** Returns the delay in samples from each decided beat to its result, in ascending order. */
    public double[] delays() {
        return decided().mapToDouble(beat -> delays[beat]).sorted().toArray();
    }

    /** Returns the model's time for each decided beat, in ascending order. */
    public double[] times() {
        return decided().mapToDouble(beat -> times[beat]).sorted().toArray();
    }

    private IntStream decided() {
        return IntStream.range(0, count).filter(beat -> labels[beat] != UNDECIDED);
    }

    /**
     * Returns the run as a detection whose labels no threshold changes. A beat without a result is Q, or for AF not
     * flagged.
     */
    public Detection detection(EcgRecord record, Detector detector, int lead, Signal signal, String engine) {
        BeatClass undecided =
                detector instanceof BeatFinder || detector instanceof RhythmClassifier ? BeatClass.N : BeatClass.Q;
        BeatScores fixed = BeatScores.fixed(IntStream.range(0, count)
                .mapToObj(beat -> labels[beat] == UNDECIDED ? undecided : BeatClass.values()[labels[beat]])
                .toList());
        return new Detection(
                record,
                detector,
                lead,
                new LeadBeats(
                        signal,
                        Optional.empty(),
                        Arrays.copyOf(samples, count),
                        lost.equals(Screening.CLEAR) ? Optional.empty() : Optional.of(lost),
                        Hints.NONE),
                new BeatSource.Annotated("det", Optional.empty()),
                engine,
                fixed,
                List.of());
    }
}
