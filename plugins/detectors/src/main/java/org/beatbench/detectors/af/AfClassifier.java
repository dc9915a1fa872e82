package org.beatbench.detectors.af;

import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.beatbench.detectors.CardedClassifier;
import org.beatbench.inference.CardedModel;
import org.beatbench.inference.Inference;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Figures;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.RhythmClassifier;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.EpisodeCounts;
import org.jspecify.annotations.Nullable;

/** What the AF detectors share: scores without a class to choose, and figures over time. */
public abstract class AfClassifier extends CardedClassifier implements RhythmClassifier {
    private static final double MINUTES_A_DAY = 24 * 60;

    protected AfClassifier(@Nullable CardedModel carded) {
        super("Probability of AF", carded);
    }

    /** A beat without a score is flagged as nothing. */
    protected static BeatScores scores(float[] scores, Reader reader, Supplier<Inference> network) {
        BeatClass[] flaggedAs = new BeatClass[scores.length];
        Arrays.setAll(flaggedAs, beat -> Float.isNaN(scores[beat]) ? BeatClass.N : AF);
        return new BeatScores(scores, flaggedAs, Map.of(), OptionalDouble.empty(), reader.explainer(network));
    }

    protected final Figures overTime(List<Findings> records) {
        return new Figures(
                "time",
                "Whole records with all their rhythms, by time",
                records,
                false,
                Findings.confusion(records),
                metrics(records));
    }

    /** Each judged beat counts as long as the interval before it. Episodes are counted as by {@code score}. */
    @Override
    public final List<Figures.Metric> metrics(List<Findings> records) {
        double found = 0, missed = 0, extra = 0, sinus = 0, extraInSinus = 0;
        EpisodeCounts episodes = EpisodeCounts.NONE;
        for (Findings findings : records) {
            List<Rhythm> rhythms = findings.comparison().rhythms();
            for (int index = 1; index < findings.beats().size(); index++) {
                ComparedBeat beat = findings.beats().get(index);
                long before = findings.beats().get(index - 1).sample();
                double seconds = beat.judged()
                        ? (beat.sample() - before)
                                / findings.detection().record().rateHz()
                        : 0;
                boolean flagged = findings.flagged(beat);
                found += flagged && beat.expected() == AF ? seconds : 0;
                missed += !flagged && beat.expected() == AF ? seconds : 0;
                extra += flagged && beat.expected() != AF ? seconds : 0;
                if (Rhythm.at(rhythms, (before + beat.sample()) / 2)
                        .filter(Rhythm::isSinus)
                        .isPresent()) {
                    sinus += seconds;
                    extraInSinus += flagged ? seconds : 0;
                }
            }
            if (!rhythms.isEmpty()) {
                episodes = episodes.plus(EpisodeCounts.of(
                        Rhythm.marks(rhythms),
                        Episodes.marks(Episodes.of(findings.detection(), findings.threshold())),
                        rhythms.get(0).from(),
                        rhythms.get(rhythms.size() - 1).to()));
            }
        }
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
}
