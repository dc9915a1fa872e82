package org.beatbench.signal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Confusion;
import org.beatbench.signal.scoring.EpisodeCounts;

/** The AF episodes that a rhythm classifier's labels amount to. */
public final class Episodes {

    private static final double MINUTES_A_DAY = 24 * 60;

    private Episodes() {}

    /**
     * Returns each run of flagged beats as an episode. It starts at the beat before its first flagged one, where its
     * first interval begins.
     */
    public static List<Rhythm> of(Detection detection, float threshold) {
        List<Rhythm> episodes = new ArrayList<>();
        long[] samples = detection.samples();

        for (int beat = 0; detection.isRhythmic() && beat < samples.length; beat++) {
            int first = beat;
            while (beat < samples.length && detection.scores().label(beat, threshold) != BeatClass.N) {
                beat++;
            }
            if (beat > first) {
                episodes.add(new Rhythm(samples[Math.max(0, first - 1)], samples[beat - 1], Rhythm.AF));
            }
        }
        return episodes;
    }

    /** Returns the rhythm marks that begin and end these episodes, in time order. */
    public static List<Annotation> marks(List<Rhythm> episodes) {
        return episodes.stream()
                .flatMap(episode -> Stream.of(
                        Annotation.rhythm(episode.from(), Rhythm.AF), Annotation.rhythm(episode.to(), Rhythm.SINUS)))
                .toList();
    }

    /** The percentage of the time from the first beat to the last that lies in these episodes. */
    public static double burden(List<Rhythm> episodes, long[] beats) {
        long first = beats.length == 0 ? 0 : beats[0];
        long last = beats.length == 0 ? 0 : beats[beats.length - 1];
        return Confusion.percent(
                episodes.stream()
                        .mapToLong(
                                episode -> Math.max(0, Math.min(last, episode.to()) - Math.max(first, episode.from())))
                        .sum(),
                last - first);
    }

    /**
     * Computes an AF detector's figures. Each judged beat is weighted by the interval before it, and episodes are
     * counted as the {@code score} command counts them.
     */
    public static List<Figures.Metric> metrics(List<Findings> records) {
        List<Times> all = Resample.each(records, Times.class, Episodes::times).toList();
        ToDoubleFunction<ToDoubleFunction<Times>> sum =
                part -> all.stream().mapToDouble(part).sum();
        double found = sum.applyAsDouble(Times::found);
        double missed = sum.applyAsDouble(Times::missed);
        double extra = sum.applyAsDouble(Times::extra);
        double sinus = sum.applyAsDouble(Times::sinus);
        double extraInSinus = sum.applyAsDouble(Times::extraInSinus);
        EpisodeCounts episodes = all.stream().map(Times::episodes).reduce(EpisodeCounts.NONE, EpisodeCounts::plus);
        return List.of(
                new Figures.Metric("duration_se", "Duration Se", 100 * found / (found + missed), Double.NaN),
                new Figures.Metric("duration_pp", "Duration +P", 100 * found / (found + extra), Double.NaN),
                new Figures.Metric("f1", "Duration F1", 200 * found / (2 * found + missed + extra), Double.NaN),
                new Figures.Metric("episode_se", "Episode Se", episodes.episodeSensitivity(), Double.NaN),
                new Figures.Metric("episode_pp", "Episode +P", episodes.episodePrecision(), Double.NaN),
                new Figures.Metric(
                        "false_af",
                        "False AF in sinus rhythm",
                        "min a day",
                        MINUTES_A_DAY * extraInSinus / sinus,
                        Double.NaN));
    }

    /** The seconds of one record that came out in each way, and its episodes. */
    private record Times(
            double found, double missed, double extra, double sinus, double extraInSinus, EpisodeCounts episodes) {}

    private static Times times(Findings findings) {
        double found = 0, missed = 0, extra = 0, sinus = 0, extraInSinus = 0;
        List<Rhythm> rhythms = findings.comparison().rhythms();
        for (int index = 1; index < findings.beats().size(); index++) {
            ComparedBeat beat = findings.beats().get(index);
            long before = findings.beats().get(index - 1).sample();
            double seconds = beat.judged()
                    ? (beat.sample() - before) / findings.detection().record().rateHz()
                    : 0;
            boolean flagged = findings.flagged(beat);
            found += flagged && beat.expected() == RhythmClassifier.AF ? seconds : 0;
            missed += !flagged && beat.expected() == RhythmClassifier.AF ? seconds : 0;
            extra += flagged && beat.expected() != RhythmClassifier.AF ? seconds : 0;
            if (Rhythm.at(rhythms, (before + beat.sample()) / 2)
                    .filter(Rhythm::isSinus)
                    .isPresent()) {
                sinus += seconds;
                extraInSinus += flagged ? seconds : 0;
            }
        }
        return new Times(
                found,
                missed,
                extra,
                sinus,
                extraInSinus,
                rhythms.isEmpty()
                        ? EpisodeCounts.NONE
                        : EpisodeCounts.of(
                                Rhythm.marks(rhythms),
                                marks(of(findings.detection(), findings.threshold())),
                                rhythms.get(0).from(),
                                rhythms.get(rhythms.size() - 1).to()));
    }
}
