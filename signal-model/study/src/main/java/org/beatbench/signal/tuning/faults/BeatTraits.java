package org.beatbench.signal.tuning.faults;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.detect.quality.LeadQuality;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.strips.WholeStrip;

/**
 * One record's scored beats, grouped by what they are like. Nothing here depends on a threshold.
 *
 * @param alike the indices of the beats that have each list of traits
 */
public record BeatTraits(Map<List<String>, List<Integer>> alike) {
    /** The usual interval is the median of this many on each side of a beat. */
    private static final int NEAR = 8;

    private static final double QRS_SECONDS = 0.06;

    /**
     * Finds each beat's type, rhythm, heart rate, prematurity, neighbours, signal quality and QRS size, as far as the
     * record has them.
     */
    public static BeatTraits of(Findings findings, LeadQuality quality) {
        List<ComparedBeat> beats = findings.beats();
        WholeStrip strip = WholeStrip.of(findings).orElse(null);
        if (strip != null) {
            return new BeatTraits(
                    !beats.get(0).judged()
                            ? Map.of()
                            : Map.of(
                                    Stream.of(
                                                    "label " + strip.label().text(),
                                                    rateBand(strip.rate()),
                                                    strip.readable() < 99.5 ? "partly unreadable" : "all readable",
                                                    strip.window().length()
                                                                    < 20
                                                                            * findings.detection()
                                                                                    .record()
                                                                                    .rateHz()
                                                            ? "under 20 s"
                                                            : "20 s or more")
                                            .filter(trait -> !trait.isEmpty())
                                            .toList(),
                                    List.of(0)));
        }
        double rateHz = findings.detection().record().rateHz();
        // The reference's beats give the timing, so that a false beat does not make its neighbours early.
        List<ComparedBeat> real = beats.stream().anyMatch(beat -> beat.reference() != null)
                ? beats.stream().filter(beat -> beat.reference() != null).toList()
                : beats;
        double[] intervals = IntStream.range(1, real.size())
                .mapToDouble(
                        beat -> (real.get(beat).sample() - real.get(beat - 1).sample()) / rateHz)
                .toArray();
        Signal lead = findings.detection().signal();
        double[] sizes = beats.stream()
                .mapToDouble(beat -> lead.length() == 0 ? Double.NaN : size(lead, beat.sample()))
                .toArray();
        double usualSize = Ranks.median(Arrays.stream(sizes));

        Map<List<String>, List<Integer>> alike = new HashMap<>();
        for (int index = 0; index < beats.size(); index++) {
            ComparedBeat beat = beats.get(index);
            if (beat.judged()) {
                int at = Sorted.firstFrom(real, ComparedBeat::sample, (double) beat.sample());
                double usual = Ranks.median(Arrays.stream(
                        intervals,
                        Math.max(0, Math.min(intervals.length, at - 1 - NEAR)),
                        Math.min(intervals.length, at + NEAR)));
                Annotation mark = beat.reference();
                alike.computeIfAbsent(
                                Stream.of(
                                                mark == null ? "no reference beat" : "type " + mark.symbol(),
                                                Rhythm.at(findings.comparison().rhythms(), beat.sample())
                                                        .map(rhythm -> "in "
                                                                + rhythm.title().toLowerCase(Locale.ROOT))
                                                        .orElse(""),
                                                rateBand(60 / usual),
                                                band(
                                                        at == 0
                                                                ? Double.NaN
                                                                : (beat.sample()
                                                                                - real.get(at - 1)
                                                                                        .sample())
                                                                        / rateHz
                                                                        / usual,
                                                        new double[] {0.8, 0.92, 1.15},
                                                        "over 20% early",
                                                        "8 to 20% early",
                                                        "on time",
                                                        "over 15% late"),
                                                isEctopic(real, at - 1)
                                                        ? "after an ectopic beat"
                                                        : isEctopic(
                                                                        real,
                                                                        at < real.size()
                                                                                        && real.get(at)
                                                                                                .equals(beat)
                                                                                ? at + 1
                                                                                : at)
                                                                ? "before an ectopic beat"
                                                                : "no ectopic neighbour",
                                                lead.length() == 0
                                                        ? ""
                                                        : quality.unreadable().contains(beat.sample())
                                                                ? "unreadable signal"
                                                                : quality.poor().contains(beat.sample())
                                                                        ? "noisy signal"
                                                                        : "good signal",
                                                band(
                                                        sizes[index] / usualSize,
                                                        new double[] {0.7, 1.4},
                                                        "small QRS",
                                                        "usual QRS size",
                                                        "tall QRS"))
                                        .filter(trait -> !trait.isEmpty())
                                        .toList(),
                                any -> new ArrayList<>())
                        .add(index);
            }
        }
        return new BeatTraits(alike);
    }

    private static String rateBand(double rate) {
        return band(
                rate, new double[] {55, 90, 120}, "under 55 /min", "55 to 90 /min", "90 to 120 /min", "over 120 /min");
    }

    private static String band(double value, double[] limits, String... names) {
        return Double.isFinite(value)
                ? names[
                        (int) Arrays.stream(limits)
                                .filter(limit -> value >= limit)
                                .count()]
                : "";
    }

    private static boolean isEctopic(List<ComparedBeat> beats, int index) {
        Annotation mark = index >= 0 && index < beats.size() ? beats.get(index).reference() : null;
        return mark != null
                && ClassMapping.DE_CHAZAL
                        .classOf(mark.type())
                        .filter(kind -> kind != BeatClass.N && kind != BeatClass.Q)
                        .isPresent();
    }

    private static double size(Signal lead, long sample) {
        long half = Math.round(QRS_SECONDS * lead.rateHz());
        float[] qrs = lead.read(sample - half, sample + half + 1);
        DoubleSummaryStatistics levels =
                IntStream.range(0, qrs.length).mapToDouble(i -> qrs[i]).summaryStatistics();
        return levels.getMax() - levels.getMin();
    }

    /** Returns the traits of several records, whose findings are {@code judged}. */
    public static List<BeatTraits> of(List<Findings> judged, List<AnalysedRecord> records) {
        return IntStream.range(0, judged.size())
                .parallel()
                .mapToObj(index -> of(judged.get(index), records.get(index).quality()))
                .toList();
    }

    /** Returns the record's errors among the beats that have all these traits. */
    public Stream<FoundBeat> errors(Findings findings, List<String> traits) {
        return alike.entrySet().stream()
                .filter(group -> group.getKey().containsAll(traits))
                .flatMap(group -> group.getValue().stream())
                .sorted()
                .map(index -> new FoundBeat(findings, index))
                .filter(beat -> beat.outcome().isError());
    }
}
