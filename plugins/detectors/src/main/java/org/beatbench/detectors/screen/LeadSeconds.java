package org.beatbench.detectors.screen;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.inference.Inference;
import org.beatbench.signal.Parts;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.Signal;

/** What is known of each second of one lead: the network's three answers, and how large the signal is. */
final class LeadSeconds {
    private static final int RATE_HZ = ScreenInput.RATE_HZ;

    /**
     * An unreadable run is where the mean answer of each second and its neighbours stays above
     * {@code STILL_UNREADABLE}, and somewhere passes {@code SURELY_UNREADABLE}.
     */
    private static final double SURELY_UNREADABLE = 0.6;

    private static final double STILL_UNREADABLE = 0.4;

    private static final double CERTAIN = 0.95;
    /** Beats cannot be judged in a readable stretch that is shorter than this. */
    private static final int SHORTEST_CLEARING_SECONDS = 3;

    /** A lead that is quiet for this long may have come off, or the heart may have stopped. */
    private static final int SHORTEST_STILLNESS_SECONDS = 3;

    /** Beats in poor signal this near to unreadable time are kept only if they resemble the beats beside them. */
    private static final int FRINGE_SECONDS = 2;

    private static final int SECONDS_A_PART = 60 * ScreenInput.SECONDS;

    final Signal lead;
    final Signal filtered;
    private final float[][] signs;

    /** The largest absolute filtered value of each second. */
    private final float[] peaks;

    /** The mean change of the unfiltered lead within 8 ms, which is about half a cycle of the mains; NaN in a gap. */
    private final float[] hums;

    final Sizes sizes;
    private final Periods gaps;
    private final Periods still;
    private final Periods pauses;

    LeadSeconds(Signal lead, Supplier<Inference> network, Progress progress) {
        this.lead = lead;
        filtered = ScreenInput.filtered(lead);
        int count = (int) Math.ceil(lead.length() / lead.rateHz());
        signs = new float[ScreenInput.Sign.values().length][count];
        peaks = new float[count];
        hums = new float[count];

        Stream.Builder<Periods.Period> missing = Stream.builder();
        Parts.run(
                count,
                SECONDS_A_PART,
                progress,
                (from, to, told, out) -> {
                    Signal own = ScreenInput.filtered(lead);
                    try (Inference model = network.get()) {
                        for (int first = from; first < to; first += ScreenInput.SECONDS) {
                            told.report((double) first / count);
                            int seconds = Math.min(to - first, ScreenInput.SECONDS);
                            judge(own, first, seconds, model);
                            measureHum(first, seconds).all().forEach(out);
                        }
                    }
                },
                missing);
        sizes = new Sizes(
                lead,
                peaks,
                hums,
                second -> sign(ScreenInput.Sign.UNREADABLE, second) < STILL_UNREADABLE,
                second -> sign(ScreenInput.Sign.FIBRILLATION, second) >= 0.5);
        gaps = Periods.of(missing.build());
        still = SecondRuns.where(count, sizes::isQuiet).where(run -> run.length() >= SHORTEST_STILLNESS_SECONDS);
        pauses = still.where(sizes::couldBePause);
    }

    private void judge(Signal own, int first, int count, Inference model) {
        int leadIn = ScreenInput.MARGIN + ScreenInput.SIZE_REACH;
        float[] samples =
                own.read((long) first * RATE_HZ - leadIn, (long) (first + ScreenInput.SECONDS) * RATE_HZ + leadIn);
        float[] answers = model.run(ScreenInput.of(samples))[0];
        for (int second = 0; second < count; second++) {
            for (int sign = 0; sign < signs.length; sign++) {
                signs[sign][first + second] = answers[second * signs.length + sign];
            }
            float peak = 0;
            for (int i = leadIn + second * RATE_HZ, end = i + RATE_HZ; i < end; i++) {
                float size = Math.abs(samples[i]);
                peak = size > peak ? size : peak;
            }
            peaks[first + second] = peak;
        }
    }

    /** Measures the hum of these seconds, and returns their missing samples. */
    private Periods measureHum(int first, int count) {
        long from = Math.round(first * lead.rateHz());
        float[] samples = lead.read(from, Math.min(lead.length(), Math.round((first + count) * lead.rateHz())));
        int lag = (int) Math.max(1, Math.round(0.008 * lead.rateHz()));
        for (int second = 0; second < count; second++) {
            int start = (int) (second * lead.rateHz());
            int end = Math.min(samples.length, (int) ((second + 1) * lead.rateHz())) - lag;
            float sum = 0;
            for (int i = start; i < end; i++) {
                sum += Math.abs(samples[i + lag] - samples[i]);
            }
            hums[first + second] = sum / Math.max(1, end - start);
        }
        return Values.hasGap(samples)
                ? Signals.gaps(Signal.of(lead.rateHz(), samples), 0, samples.length)
                        .shifted(from)
                : Periods.NONE;
    }

    int count() {
        return peaks.length;
    }

    float sign(ScreenInput.Sign sign, int second) {
        return signs[sign.ordinal()][second];
    }

    /**
     * Returns the unreadable periods, which exclude pauses. They are in seconds, as are all periods here unless stated
     * otherwise.
     */
    Periods unreadable() {
        return noise().plus(still())
                .minus(pauses().widened(2))
                .plus(SecondRuns.where(count(), sizes::isJolt))
                .bridged(SHORTEST_CLEARING_SECONDS)
                .minus(pauses());
    }

    /**
     * Returns the periods in which the network sees no ECG. It knows no sizes, so the silence of a pause is noise to
     * it.
     */
    private Periods noise() {
        return SecondRuns.above(
                SecondRuns.smoothed(signs[ScreenInput.Sign.UNREADABLE.ordinal()], 1),
                SURELY_UNREADABLE,
                STILL_UNREADABLE);
    }

    Periods poor() {
        return SecondRuns.above(SecondRuns.smoothed(signs[ScreenInput.Sign.POOR.ordinal()], 1), 0.6, 0.4)
                .minus(pauses().widened(2));
    }

    Periods still() {
        return still;
    }

    /** Returns the still stretches that could be pauses of the heart. */
    Periods pauses() {
        return pauses;
    }

    /** Returns the periods of missing samples, in samples. */
    Periods gaps() {
        return gaps;
    }

    /**
     * Returns the samples in which nothing but the missing beats says that the electrodes are off. P waves may go on.
     */
    Periods flat(Periods beatless) {
        Periods whole = Periods.between(0, count());
        return inSamples(still.where(sizes::isFlat))
                .plus(beatless.where(period -> sizes.lacksQrs(
                        inSeconds(new Periods(List.of(period))).and(whole).all().get(0))));
    }

    /** Returns the samples that cannot be read, with their edges fitted to these beats. */
    Periods lost(long[] beats) {
        Periods unreadable = unreadable();
        Periods fringe = poor().and(unreadable.widened(FRINGE_SECONDS));
        Edges edges = new Edges(filtered, lead.rateHz(), beats);
        Periods doubted = inSamples(unreadable.plus(fringe));
        Periods steady = edges.steady(doubted).where(this::mayBeEcg);
        return edges.fitted(doubted.minus(steady.widened(Math.round(lead.rateHz()))), lead.length())
                .plus(overloads(beats))
                .plus(gaps.bridged(Math.round(lead.rateHz())));
    }

    /**
     * Tells whether the network has any doubt that these samples are no ECG. A pulse wave is as steady as a heartbeat.
     */
    private boolean mayBeEcg(Periods.Period samples) {
        return Values.quantile(
                        signs[ScreenInput.Sign.UNREADABLE.ordinal()],
                        (int) (samples.from() / lead.rateHz()),
                        (int) (samples.to() / lead.rateHz()) + 1,
                        0.5)
                < CERTAIN;
    }

    /** Returns the intervals that would be pauses, had the amplifier not been overloaded in them. */
    private Periods overloads(long[] beats) {
        long clearance = Math.round(Edges.CLEARANCE_SECONDS * lead.rateHz());
        return Periods.of(IntStream.range(1, beats.length)
                .filter(beat -> beats[beat] - beats[beat - 1] >= Pulse.PAUSE_SECONDS * lead.rateHz()
                        && beats[beat] - beats[beat - 1] <= Pulse.LONGEST_PAUSE_SECONDS * lead.rateHz())
                .mapToObj(beat -> new Periods.Period(beats[beat - 1] + clearance, beats[beat] - clearance))
                .filter(sizes::isOverloaded));
    }

    /** Returns the samples of the pauses in which a beat finder can only have found noise. */
    Periods silent() {
        return inSamples(pauses.and(noise()));
    }

    /** Returns the seconds that some periods of samples touch. */
    Periods inSeconds(Periods samples) {
        return Periods.of(samples.all().stream()
                .map(period -> new Periods.Period(
                        (long) (period.from() / lead.rateHz()), (long) (period.to() / lead.rateHz()) + 1)));
    }

    /** Converts periods in seconds to the lead's samples. */
    Periods inSamples(Periods seconds) {
        return Periods.of(seconds.all().stream()
                .map(period -> new Periods.Period(
                        Math.max(0, Math.round(period.from() * lead.rateHz())),
                        Math.min(lead.length(), Math.round(period.to() * lead.rateHz())))));
    }
}
