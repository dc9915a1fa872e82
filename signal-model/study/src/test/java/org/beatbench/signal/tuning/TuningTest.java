package org.beatbench.signal.tuning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.Threshold;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.scoring.Tally;
import org.beatbench.signal.tuning.baseline.ChangedBeat;
import org.beatbench.signal.tuning.baseline.SameBeats;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TuningTest {
    @TempDir
    Path folder;

    private Findings random(long seed) {
        Random random = new Random(seed);
        String symbols =
                random.ints(60, 0, 3).mapToObj(kind -> kind == 0 ? "V" : "N").collect(Collectors.joining());
        float[] scores = new float[60];
        IntStream.range(0, 60)
                .forEach(beat -> scores[beat] = (random.nextInt(14) + (symbols.charAt(beat) == 'V' ? 6 : 0)) / 20f);
        return new Scripted(scores, "V".repeat(60)).on(Scripted.record(folder, "r", symbols));
    }

    private static Tally counted(Findings findings, float threshold) {
        Findings moved = findings.at(new Threshold.Fixed(threshold));
        return new Tally(
                moved.count(Outcome.TRUE_ALARM), moved.count(Outcome.MISSED), moved.count(Outcome.FALSE_ALARM));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void theCurveEqualsCountingBeatByBeat(long seed) {
        Findings findings = random(seed);
        ScoreCurve curve = new ScoreCurve(List.of(findings));
        List<Tally> all = IntStream.range(0, 40)
                .mapToObj(step -> counted(findings, step / 40f))
                .toList();
        assertThat(IntStream.range(0, 40).mapToObj(step -> curve.at(step / 40f).abnormal()))
                .isEqualTo(all);
        assertThat(Outcomes.of(List.of(findings)).operatingPoint().abnormal()).isEqualTo(counted(findings, 0.5f));
        assertThat(counted(findings, findings.at(curve.bestF1().orElseThrow()).threshold())
                        .f1())
                .isEqualTo(all.stream().mapToDouble(Tally::f1).max().orElseThrow());
        assertThat(counted(
                                findings,
                                findings.at(curve.bestPrecision(80).orElseThrow())
                                        .threshold())
                        .precision())
                .isEqualTo(all.stream()
                        .filter(tally -> tally.sensitivity() >= 80)
                        .mapToDouble(Tally::precision)
                        .max()
                        .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theAreaIsTheChanceThatAnAbnormalBeatOutscoresANormalOne(long seed) {
        Findings findings = random(seed);
        Function<BeatClass, Stream<Float>> scores = kind -> findings.beats().stream()
                .filter(beat -> beat.expected() == kind)
                .map(findings::score);
        double chance = scores.apply(BeatClass.V)
                .flatMapToDouble(high ->
                        scores.apply(BeatClass.N).mapToDouble(low -> (Math.signum(high - low) + 1) / 2))
                .average()
                .orElseThrow();
        assertThat(new ScoreCurve(List.of(findings)).area()).isCloseTo(chance, within(1e-9));
    }

    @Test
    void aBinListsAsManyBeatsAsItCounts() {
        List<Findings> records = List.of(random(7));
        ScoreBins bins = new ScoreBins(new ScoreCurve(records), 0.5);
        for (ScoreCurve.Side side : ScoreCurve.Side.values()) {
            assertThat(IntStream.range(0, ScoreBins.COUNT)
                            .mapToLong(bin -> bins.beats(records, side, bin).size())
                            .toArray())
                    .isEqualTo(IntStream.range(0, ScoreBins.COUNT)
                            .mapToLong(bin -> bins.count(side, bin))
                            .toArray());
        }
    }

    @Test
    void raisingTheThresholdFixesFalseAlarmsAndBreaksTrueOnes() {
        Findings low = random(8);
        Findings high = low.at(new Threshold.Fixed(0.7f));
        List<ChangedBeat> changes = SameBeats.of(low, high).changes();
        assertThat(changes)
                .filteredOn(change -> change.effect() == ChangedBeat.Effect.FIXED)
                .isNotEmpty()
                .hasSize((int) (low.count(Outcome.FALSE_ALARM) - high.count(Outcome.FALSE_ALARM)));
        assertThat(changes)
                .filteredOn(change -> change.effect() == ChangedBeat.Effect.BROKEN)
                .isNotEmpty()
                .hasSize((int) (high.count(Outcome.MISSED) - low.count(Outcome.MISSED)));
    }
}
