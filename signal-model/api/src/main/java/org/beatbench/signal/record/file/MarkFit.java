package org.beatbench.signal.record.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;

/** Checks that beat marks belong to the signal that they lie beside. */
public final class MarkFit {
    private static final int WINDOWS = 10;
    private static final int BEATS_A_WINDOW = 8;
    private static final int FEWEST_JUDGED = 8;
    private static final int MOST_LEADS = 3;

    /** A mark is on a QRS if a steep slope lies within this time; it may be at the onset, the peak or the end. */
    private static final double NEAR_SECONDS = 0.09;

    private static final double AROUND_SECONDS = 0.5;
    private static final double SLOPE_SECONDS = 0.012;

    private MarkFit() {}

    /** Returns the same marks, with a warning if beats lie past the record's end. */
    public static AnnotationSet withinLength(Path file, AnnotationSet marks, EcgRecord record) {
        List<Annotation> all = marks.all();
        // Tools that count from 1 may mark the sample just past the end.
        long past = all.subList(Sorted.firstFrom(all, Annotation::sample, record.length() + 1.0), all.size()).stream()
                .filter(mark -> mark.type().isBeat())
                .count();
        if (past == 0 || record.length() == 0 || record.leads().isEmpty()) {
            return marks;
        }
        String warning = file + ": " + Decimal.grouped(past) + " of "
                + Decimal.grouped(marks.beats().size()) + " beats " + (past == 1 ? "lies" : "lie")
                + " past the end of the signal; the signal is cut short, or the marks are for another record or rate";
        return new AnnotationSet(
                all,
                Stream.concat(marks.warnings().stream(), Stream.of(warning)).toList());
    }

    /**
     * Returns a warning if, in each lead that shows clear beats, most marks are far from the steepest slope around
     * them.
     */
    public static Optional<String> offBeats(EcgRecord record, String annotator, AnnotationSet marks) {
        long[] beats = Arrays.stream(marks.beatSamples())
                .filter(sample -> sample >= 0 && sample < record.length())
                .toArray();
        if (beats.length < FEWEST_JUDGED || record.rateHz() < 50 || record.rateHz() > 50_000) {
            return Optional.empty();
        }
        List<Double> misses = List.of();
        try {
            for (int lead : record.readableLeads().stream()
                    .sorted(Comparator.comparing(index ->
                            record.leads().get(index).millivoltsPerUnit().isEmpty()))
                    .limit(MOST_LEADS)
                    .toList()) {
                List<Double> distances = distances(record.signal(lead), beats);
                List<Double> far =
                        distances.stream().filter(seconds -> seconds != 0).toList();
                if (distances.size() >= FEWEST_JUDGED && 2 * far.size() <= distances.size()) {
                    return Optional.empty();
                }
                if (misses.isEmpty()
                        && distances.size() >= FEWEST_JUDGED
                        && FileRecord.shapeOf(record, lead) == Waveform.ECG) {
                    misses = far;
                }
            }
        } catch (BadInputException damaged) {
            // The damage is reported by whoever needs the samples.
            return Optional.empty();
        }
        return misses.isEmpty()
                ? Optional.empty()
                : Optional.of(record.name() + ": the beat marks of " + annotator + " do not lie on the QRS complexes"
                        + byHowMuch(misses)
                        + "; they may be for another record, start or rate, and no figure from them holds");
    }

    private static String byHowMuch(List<Double> misses) {
        List<Double> sorted = misses.stream().sorted().toList();
        double usual = sorted.get(sorted.size() / 2);
        return sorted.get(sorted.size() * 3 / 4) - sorted.get(sorted.size() / 4) > 0.05
                ? ""
                : ", but about " + 10 * Math.round(100 * Math.abs(usual)) + " ms " + (usual > 0 ? "before" : "after")
                        + " them";
    }

    /**
     * Measures a sample of beats from all over the record: 0 for one on a QRS, else the seconds to the steepest slope
     * around it.
     */
    private static List<Double> distances(Signal signal, long[] beats) {
        List<Double> distances = new ArrayList<>();
        int around = (int) (AROUND_SECONDS * signal.rateHz());
        int near = (int) (NEAR_SECONDS * signal.rateHz());
        int span = (int) Math.max(1, Math.round(SLOPE_SECONDS * signal.rateHz()));
        int stride = Math.max(BEATS_A_WINDOW, beats.length / WINDOWS);
        for (int first = 0; first < beats.length; first += stride) {
            long from = beats[first] - around;
            float[] samples = signal.read(from, from + 20L * around);
            for (int beat = first; beat < Math.min(beats.length, first + BEATS_A_WINDOW); beat++) {
                if (beats[beat] - from + around + span < samples.length) {
                    int mark = (int) (beats[beat] - from);
                    int steepest = steepest(samples, mark - around, mark + around, span);
                    double most = slope(samples, steepest, span);
                    if (most > 0 && !Float.isNaN(samples[mark])) {
                        boolean on =
                                slope(samples, steepest(samples, mark - near, mark + near, span), span) > 0.4 * most;
                        distances.add(on ? 0 : (steepest - mark) / signal.rateHz());
                    }
                }
            }
        }
        return distances;
    }

    private static int steepest(float[] samples, int from, int to, int span) {
        int best = from;
        for (int at = from; at <= to; at++) {
            best = slope(samples, at, span) > slope(samples, best, span) ? at : best;
        }
        return best;
    }

    private static double slope(float[] samples, int at, int span) {
        float slope = Math.abs(samples[at + span] - samples[at]);
        return Float.isNaN(slope) ? 0 : slope;
    }
}
