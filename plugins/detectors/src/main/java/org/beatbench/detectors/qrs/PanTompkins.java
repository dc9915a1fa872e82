package org.beatbench.detectors.qrs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.explain.SearchStages;
import org.beatbench.signal.filter.Cascade;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.BlockSignal;
import org.beatbench.signal.record.Signal;

/**
 * The beat finder {@code pan-tompkins} as Rahman and Morshed 2025 run it: band-pass, smooth, differentiate, square,
 * integrate, and compare each peak with an adaptive threshold. Every step is causal with a bounded delay, which is
 * taken out here. The paper gives no integration window; see {@link PeakJudge} for the rules that it leaves out.
 */
public final class PanTompkins extends JudgedFinder {
    private static final Parameter LOW = new Parameter("low-hz", "Band from (Hz)", 0.5, 12, 0.5, 2);
    private static final Parameter HIGH = new Parameter("high-hz", "Band to (Hz)", 13, 45, 1, 26);
    /** The default is the paper's 21 samples at 360 Hz. */
    private static final Parameter SMOOTHING = new Parameter("smoothing-ms", "Smoothing (ms)", 0, 100, 1, 58);

    private static final Parameter WINDOW = new Parameter("window-ms", "Integration (ms)", 30, 250, 5, 100);
    private static final int FILTER_ORDER = 2;
    private static final double BLOCK_SECONDS = 60;
    private static final double MARGIN_SECONDS = 1;
    private static final double PEAK_SECONDS = 0.15;
    private static final double APEX_SECONDS = 0.08;
    /** The band-pass delays R by less than this. */
    private static final double DELAY_SECONDS = 0.02;

    public PanTompkins() {
        super(99.66, 99.50, 921, 6.3);
    }

    @Override
    public String id() {
        return "pan-tompkins";
    }

    @Override
    public String title() {
        return "Pan–Tompkins";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(PeakJudge.PARAMETERS.stream(), Stream.of(LOW, HIGH, SMOOTHING, WINDOW))
                .toList();
    }

    /** The steps after the band-pass. */
    private record Steps(double rateHz, Map<String, Double> values) {
        float[] smoothed(float[] band) {
            return Series.mean(band, SMOOTHING.in(values) / 1000 * rateHz);
        }

        float[] derivative(float[] band) {
            return Series.slope(smoothed(band), rateHz);
        }

        float[] integrated(float[] band) {
            float[] squares = derivative(band);
            for (int i = 0; i < squares.length; i++) {
                squares[i] *= squares[i];
            }
            return Series.mean(squares, WINDOW.in(values) / 1000 * rateHz);
        }
    }

    private static Signal band(Signal lead, Map<String, Double> values) {
        Signal filtered =
                Signals.causal(lead, Cascade.bandPass(FILTER_ORDER, lead.rateHz(), LOW.in(values), HIGH.in(values)));
        return BlockSignal.of(
                lead.rateHz(),
                lead.length(),
                (from, to) -> Series.silence(filtered.read(from, to), lead.read(from, to)));
    }

    private static void search(
            Signal lead,
            Map<String, Double> values,
            Progress progress,
            BiConsumer<PeakJudge.Hump, SearchStages.Ruling> sink) {
        double rateHz = lead.rateHz();
        Signal band = band(lead, values);
        Steps steps = new Steps(rateHz, values);
        PeakJudge judge = new PeakJudge(values, sink);
        int size = (int) (BLOCK_SECONDS * rateHz);
        int margin = (int) (MARGIN_SECONDS * rateHz);
        for (long from = 0; from < lead.length(); from += size) {
            progress.report((double) from / lead.length());
            long start = from - margin;
            long end = Math.min(lead.length(), from + size) + margin;
            float[] raw = lead.read(start, end);
            float[] filtered = Series.silence(band.read(start, end), raw);
            float[] integrated = steps.integrated(filtered);
            for (int at : Series.peaks(integrated, (int) (PEAK_SECONDS * rateHz))) {
                if (at >= margin && at < integrated.length - margin) {
                    judge.offer(new PeakJudge.Hump(
                            (start + at) / rateHz, integrated[at], start + apex(raw, filtered, at, rateHz)));
                }
            }
        }
        judge.finish();
    }

    /**
     * Returns the index of R: the top of the largest filtered wave under a peak, followed back to the unfiltered lead.
     */
    private static int apex(float[] raw, float[] filtered, int at, double rateHz) {
        int reach = (int) (APEX_SECONDS * rateHz);
        int top = Series.highest(filtered, at - reach, at + reach, 1);
        int bottom = Series.highest(filtered, at - reach, at + reach, -1);
        // A causal high-pass overshoots after a tall wave, so the later of the two must be clearly the larger.
        boolean upright = filtered[top] * (top < bottom ? 1.5 : 1 / 1.5) >= -filtered[bottom];
        int wave = upright ? top : bottom;
        return Series.highest(
                raw,
                wave - (int) Math.ceil(DELAY_SECONDS * rateHz),
                wave + (int) (DELAY_SECONDS * rateHz),
                upright ? 1 : -1);
    }

    @Override
    public long[] find(Signal lead, Map<String, Double> values, Progress progress) {
        RisingSamples beats = new RisingSamples(lead);
        search(lead, values, progress, (hump, ruling) -> {
            if (ruling.accepted()) {
                beats.add(hump.apex());
            }
        });
        return beats.toArray();
    }

    @Override
    public SearchStages stages(Signal lead, Map<String, Double> values, Progress progress) {
        List<SearchStages.Ruling> rulings = new ArrayList<>();
        search(lead, values, progress, (hump, ruling) -> rulings.add(ruling));
        Signal band = band(lead, values);
        Steps steps = new Steps(lead.rateHz(), values);
        BiFunction<String, UnaryOperator<float[]>, SearchStages.Stage> stage = (title, step) -> new SearchStages.Stage(
                title, Series.derived(band, MARGIN_SECONDS, samples -> step.apply(Series.silence(samples, samples))));
        return new SearchStages(
                List.of(
                        stage.apply("Filtered (mV)", steps::smoothed),
                        stage.apply("Derivative (mV/s)", steps::derivative),
                        stage.apply("Integrated (mV²/s²)", steps::integrated)),
                rulings,
                PeakJudge.REFRACTORY.in(values) / 1000);
    }
}
