package org.beatbench.formats.printed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.beatbench.formats.printed.lines.Printout;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.CommonLabel;
import org.beatbench.signal.filter.Ranks;

/**
 * Turns printed scores into ours, which lie from 0 to 1 and are higher for an abnormal beat. At {@code threshold}, they
 * give just the labels that were printed.
 *
 * @param unit the power of ten by which they are divided
 */
record ScoreScale(Kind kind, double unit, float threshold) {
    enum Kind {
        ABNORMALITY("a measure of how abnormal a beat is"),
        NORMALITY("the probability of a normal beat"),
        CONFIDENCE("the confidence in the printed label");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    /** Infers the scale of the printed scores; empty unless most results have a score, and not all the same one. */
    static Optional<ScoreScale> of(List<Printout> printouts) {
        List<Printout.Result> all = printouts.stream()
                .flatMap(printout -> printout.results().stream())
                .toList();
        double[] normal = scores(all, true);
        double[] abnormal = scores(all, false);
        if (2 * (normal.length + abnormal.length) <= all.size()
                || all.stream()
                                .mapToDouble(Printout.Result::score)
                                .filter(Double::isFinite)
                                .distinct()
                                .limit(2)
                                .count()
                        < 2) {
            return Optional.empty();
        }
        double highest = DoubleStream.concat(Arrays.stream(normal), Arrays.stream(abnormal))
                .max()
                .orElse(1);
        double unit = highest <= 1 ? 1 : Math.pow(10, Math.ceil(Math.log10(highest)));
        double top = normal.length == 0 ? 0 : normal[normal.length - 1];
        boolean confidence =
                printouts.stream().anyMatch(printout -> printout.scoreName().contains("conf"));
        boolean apart = normal.length > 0 && abnormal.length > 0 && top <= abnormal[0];
        boolean lowWhenNormal = normal.length > 0
                && Ranks.median(normal) < unit / 2
                && (abnormal.length == 0 ? !confidence : Ranks.median(normal) < Ranks.median(abnormal) && !confidence);
        if (lowWhenNormal || (apart && (!confidence || Ranks.median(normal) < unit / 2))) {
            double between = abnormal.length == 0
                    ? Math.max(top, unit / 2)
                    : apart
                            ? (top <= unit / 2 && abnormal[0] >= unit / 2 ? unit / 2 : (top + abnormal[0]) / 2)
                            : bestCut(normal, abnormal);
            return Optional.of(new ScoreScale(
                    Kind.ABNORMALITY, unit, Math.max(0, Math.min(Math.nextDown(1f), (float) (between / unit)))));
        }
        boolean ofNormal = !confidence
                && normal.length > 0
                && abnormal.length > 0
                && normal[0] >= unit / 2
                && abnormal[abnormal.length - 1] <= unit / 2;
        return Optional.of(new ScoreScale(ofNormal ? Kind.NORMALITY : Kind.CONFIDENCE, unit, 0.5f));
    }

    private static double[] scores(List<Printout.Result> results, boolean normal) {
        return results.stream()
                .filter(result -> (result.label() == CommonLabel.NORMAL) == normal)
                .mapToDouble(Printout.Result::score)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** Returns the threshold that leaves the fewest printed labels on its wrong side. */
    private static double bestCut(double[] normal, double[] abnormal) {
        return Arrays.stream(normal)
                .boxed()
                .min(Comparator.comparingInt(cut -> Sorted.firstWhere(abnormal.length, i -> abnormal[i] > cut)
                        - Sorted.firstWhere(normal.length, i -> normal[i] > cut)))
                .orElseThrow();
    }

    /**
     * Returns a result's score on our scale. A score that contradicts its label is moved to the label's side of the
     * threshold. A missing score is infinite, so that no threshold changes the label and nothing shows it as a number.
     */
    float score(Printout.Result result) {
        boolean normal = result.label() == CommonLabel.NORMAL;
        if (Double.isNaN(result.score())) {
            return normal ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
        }
        float share = (float) Math.max(0, Math.min(1, result.score() / unit));
        float score = kind == Kind.NORMALITY || (kind == Kind.CONFIDENCE && normal) ? 1 - share : share;
        return normal ? Math.min(score, threshold) : Math.max(score, Math.nextUp(threshold));
    }

    String inWords() {
        return "Its score is read as " + kind.words + (unit == 1 ? "" : ", divided by " + Decimal.exact(unit)) + ".";
    }
}
