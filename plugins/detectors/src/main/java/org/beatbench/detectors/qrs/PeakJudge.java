package org.beatbench.detectors.qrs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.detect.Parameter;
import org.beatbench.signal.explain.SearchStages;

/**
 * The adaptive threshold of Rahman and Morshed 2025, equations 1 to 5. Theirs alone never recovers from one large
 * artefact, so we add the search-back and the T-wave rule of Pan and Tompkins 1985, limit what one peak can add to the
 * signal level, and learn the level anew after a silence.
 */
final class PeakJudge {
    static final Parameter REFRACTORY = new Parameter("refractory-ms", "Refractory period (ms)", 100, 400, 5, 200);
    private static final Parameter ALPHA = new Parameter("alpha", "Learning rate α", 0.01, 0.5, 0.01, 0.12);
    private static final Parameter BETA = new Parameter("beta", "Threshold β, noise to signal", 0.02, 0.8, 0.01, 0.2);
    private static final Parameter SEARCH_BACK =
            new Parameter("search-back", "Search-back share (1: off)", 0.05, 1, 0.05, 0.3);
    private static final Parameter T_WAVE = new Parameter("t-wave", "T-wave share (0: off)", 0, 1, 0.05, 0.8);
    static final List<Parameter> PARAMETERS = List.of(BETA, ALPHA, REFRACTORY, SEARCH_BACK, T_WAVE);
    private static final double T_WAVE_SECONDS = 0.36;
    private static final double MISSED_INTERVALS = 1.66;
    private static final double LARGEST_STEP = 2;
    private static final double LEARNING_SECONDS = 2;
    private static final double SILENT_SECONDS = 5;

    /** A peak of the integrated signal, and the sample of the R that it would be. */
    record Hump(double seconds, float height, long apex) {}

    private record Judged(Hump hump, SearchStages.Ruling ruling) {}

    private final Map<String, Double> values;
    private final BiConsumer<Hump, SearchStages.Ruling> sink;
    /** The peaks since the last beat, which a search-back may yet accept. */
    private final List<Judged> pending = new ArrayList<>();

    private final List<Hump> learning = new ArrayList<>();
    private boolean learnt;
    private double signal;
    private double noise;
    private double interval = 1;
    private double quietSince;
    private Hump last = new Hump(Double.NEGATIVE_INFINITY, 0, 0);

    /** Makes a judge that gives {@code sink} every peak once, in time order, with its ruling. */
    PeakJudge(Map<String, Double> values, BiConsumer<Hump, SearchStages.Ruling> sink) {
        this.values = values;
        this.sink = sink;
    }

    void offer(Hump hump) {
        if (!learnt && !learning.isEmpty() && hump.seconds - learning.get(0).seconds > LEARNING_SECONDS) {
            learn();
        }
        if (learnt) {
            judge(hump);
        } else {
            learning.add(hump);
        }
    }

    void finish() {
        if (!learnt && !learning.isEmpty()) {
            learn();
        }
        flush(pending.size());
    }

    private void learn() {
        learnt = true;
        signal = learning.stream().mapToDouble(Hump::height).max().orElseThrow();
        quietSince = learning.get(0).seconds;
        learning.forEach(this::judge);
    }

    private void judge(Hump hump) {
        if (hump.seconds - last.seconds > MISSED_INTERVALS * interval) {
            searchBack();
        }
        if (hump.seconds - quietSince > SILENT_SECONDS) {
            // A quarter of the squared height is half the amplitude.
            signal /= 4;
            noise /= 4;
            quietSince = hump.seconds;
            flush(pending.size());
        }
        double signalThen = signal;
        double noiseThen = noise;
        float threshold = (float) (noise + BETA.in(values) * (signal - noise));
        Supplier<String> heights = () -> "Height " + Decimal.significant(hump.height) + " against a threshold of "
                + Decimal.significant(threshold) + ": noise level " + Decimal.significant(noiseThen) + " + "
                + Decimal.exact(BETA.in(values)) + " of the way to signal level " + Decimal.significant(signalThen)
                + ".";
        Hump before = last;
        double sinceMs = 1000 * (hump.seconds - last.seconds);
        if (sinceMs < REFRACTORY.in(values)) {
            reject(
                    hump,
                    threshold,
                    "Refractory period",
                    () -> "It comes " + Math.round(sinceMs) + " ms after a beat, and "
                            + Decimal.exact(REFRACTORY.in(values)) + " ms are needed. " + heights.get());
        } else if (hump.height <= threshold) {
            reject(hump, threshold, "Below the threshold", heights);
        } else if (sinceMs < 1000 * T_WAVE_SECONDS && hump.height < T_WAVE.in(values) * before.height) {
            reject(
                    hump,
                    threshold,
                    "Taken for a T wave",
                    () -> "It comes " + Math.round(sinceMs) + " ms after a beat, with "
                            + Math.round(100 * hump.height / before.height) + "% of its height where "
                            + Math.round(100 * T_WAVE.in(values)) + "% are needed. " + heights.get());
        } else {
            flush(pending.size());
            accept(hump, threshold, "Above the threshold", heights);
        }
    }

    private void searchBack() {
        double share = SEARCH_BACK.in(values);
        pending.stream()
                .filter(judged ->
                        judged.hump.seconds - last.seconds >= Math.max(T_WAVE_SECONDS, REFRACTORY.in(values) / 1000)
                                && judged.hump.height > share * judged.ruling.threshold())
                .max(Comparator.comparingDouble(judged -> judged.hump.height))
                .ifPresent(best -> {
                    flush(pending.indexOf(best));
                    pending.remove(0);
                    long waitedMs = Math.round(1000 * MISSED_INTERVALS * interval);
                    accept(
                            best.hump,
                            best.ruling.threshold(),
                            "Found by search-back",
                            () -> "No beat came for " + waitedMs + " ms, and this was the highest peak over "
                                    + Decimal.exact(share) + " of the threshold. "
                                    + best.ruling.reason().get());
                });
    }

    private void accept(Hump hump, float threshold, String rule, Supplier<String> reason) {
        double alpha = ALPHA.in(values);
        signal += alpha * (Math.min(hump.height, LARGEST_STEP * signal) - signal);
        if (hump.seconds - last.seconds < SILENT_SECONDS) {
            interval += alpha * (hump.seconds - last.seconds - interval);
        }
        last = hump;
        quietSince = hump.seconds;
        sink.accept(hump, new SearchStages.Ruling(hump.seconds, hump.height, threshold, true, rule, reason));
    }

    private void reject(Hump hump, float threshold, String rule, Supplier<String> reason) {
        noise += ALPHA.in(values) * (Math.min(hump.height, threshold) - noise);
        pending.add(
                new Judged(hump, new SearchStages.Ruling(hump.seconds, hump.height, threshold, false, rule, reason)));
    }

    private void flush(int count) {
        List<Judged> done = pending.subList(0, count);
        done.forEach(judged -> sink.accept(judged.hump, judged.ruling));
        done.clear();
    }
}
