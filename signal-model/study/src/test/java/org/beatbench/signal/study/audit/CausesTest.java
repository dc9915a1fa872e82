package org.beatbench.signal.study.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.study.groups.BeatShapes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CausesTest {
    @TempDir
    Path folder;

    private Findings findings;

    /** Beat 1 is a false alarm, 3 is missed, 5 has the wrong class and 8 is a false alarm beside a V. */
    @BeforeEach
    void analyse() {
        findings = Scripted.labelled(Scripted.record(folder, "r", "NNNANVNVNNNN"), "NVNNNSNVSNNN");
    }

    @Test
    void causesFollowTheEvidence() {
        Causes causes = new Causes(findings, new BeatShapes(findings, Progress.NONE), Periods.NONE);
        assertThat(Stream.of(3, 5, 8).map(beat -> causes.suggest(beat).cause()))
                .containsExactly(Cause.RESEMBLES_NORMAL, Cause.UNCLEAR, Cause.NEXT_TO_ECTOPIC);
        Findings flagged = findings.detection().against(Reference.NONE, Threshold.CARD);
        Causes unjudged = new Causes(flagged, new BeatShapes(flagged, Progress.NONE), Periods.NONE);
        assertThat(unjudged.suggest(7).cause()).isEqualTo(Cause.UNUSUAL_SHAPE);
        assertThat(unjudged.suggest(1).sentence()).startsWith("No clear cause. Its shape correlates 1.00");
        assertThat(causes.suggest(8).evidence()).contains("labelled V lies 1000 ms before");
    }

    @Test
    void aTallVentricularBeatOnAFlatBaselineIsNotPoorSignal() {
        float[] millivolts = findings.detection().signal().read(0, 13 * Scripted.RATE);
        // Beat 7 gets three times the usual height, and a deep T wave of the same sign.
        for (int offset = -40; offset <= 120; offset++) {
            millivolts[(int) Scripted.sample(7) + offset] = (float)
                    (-3 * Math.exp(-Math.pow(offset / 12.0, 2)) - 1.5 * Math.exp(-Math.pow((offset - 70) / 20.0, 2)));
        }
        assertThat(causeOfBeatSeven(millivolts)).isEqualTo(Cause.UNUSUAL_SHAPE);
        for (int sample = (int) Scripted.sample(7); sample < millivolts.length; sample++) {
            millivolts[sample] += Math.min(3, (sample - Scripted.sample(7)) * 0.02f);
        }
        assertThat(causeOfBeatSeven(millivolts)).isEqualTo(Cause.POOR_SIGNAL);
    }

    private Cause causeOfBeatSeven(float[] millivolts) {
        return suggest(
                        findings.detection(),
                        LeadBeats.of(
                                Signal.of(Scripted.RATE, millivolts),
                                findings.detection().samples()),
                        7)
                .cause();
    }

    /** Suggests a cause without a reference, for the same scores on another input. */
    private static Causes.Suggestion suggest(Detection old, LeadBeats input, int beat) {
        Findings flagged = new Detection(
                        old.record(), old.detector(), 0, input, old.beats(), old.engine(), old.scores(), List.of())
                .against(Reference.NONE, Threshold.CARD);
        return new Causes(
                        flagged,
                        new BeatShapes(flagged, Progress.NONE),
                        AnalysedRecord.of(flagged.detection(), Reference.NONE)
                                .quality()
                                .unreadable())
                .suggest(beat);
    }

    @Test
    void aBeatInUnreadableTimeIsPutDownToPoorSignal() {
        LeadBeats plain = findings.detection().input();
        Screening screening = Screening.of(Periods.between(Scripted.sample(6), Scripted.sample(8)), Periods.NONE);
        LeadBeats input =
                new LeadBeats(plain.lead(), Optional.empty(), plain.samples(), Optional.of(screening), Hints.NONE);
        assertThat(suggest(findings.detection(), input, 7).sentence())
                .startsWith("Likely cause: Poor signal. MLII is not readable here, so no beats were sought");
        assertThat(suggest(findings.detection(), input, 5).cause()).isEqualTo(Cause.UNCLEAR);
    }

    @Test
    void aBeatThatIsCalledSupraventricularBeforeAPauseIsPutDownToTiming() {
        EcgRecord record = Scripted.record(folder, "pause", "N".repeat(12));
        Detection called = Scripted.labelled(record, "NNSNNSNNNNNN").detection();
        // The beats after the sixth are placed one second later.
        long[] samples = IntStream.range(0, 12)
                .mapToLong(beat -> Scripted.sample(beat > 5 ? beat + 1 : beat))
                .toArray();
        float[] millivolts = Arrays.copyOf(record.signal(0).read(0, record.length()), 15 * Scripted.RATE);
        LeadBeats input = LeadBeats.of(Signal.of(Scripted.RATE, millivolts), samples);
        assertThat(suggest(called, input, 5).sentence())
                .startsWith("Likely cause: Timing only.")
                .contains("after it is 200% of the one before");
        assertThat(suggest(called, input, 2).cause()).isEqualTo(Cause.UNCLEAR);
    }

    @Test
    void aBeatWithoutAScoreIsNotBlamedOnTheEcg() {
        float[] scores = new float[12];
        scores[7] = Float.NaN;
        Detection unscored = new Scripted(scores, "V".repeat(12))
                .on(findings.detection().record())
                .detection();
        assertThat(suggest(unscored, unscored.input(), 7).sentence())
                .isEqualTo("No clear cause. The detector gave this beat no score.");
    }
}
