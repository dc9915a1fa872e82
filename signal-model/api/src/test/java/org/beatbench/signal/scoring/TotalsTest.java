package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.junit.jupiter.api.Test;

class TotalsTest {

    /** The record is 2,500 samples long, at 250 Hz. */
    private Score score(String name, String reference, String test, double fromSeconds) {
        return Score.of(
                new BlankRecord(name, 250, 2500), Marks.of(reference), Marks.of(test), fromSeconds, ClassMapping.EC57);
    }

    @Test
    void grossAddsTheCountsAndTheAverageSkipsRecordsWithoutTheFigure() {
        List<Score> records = List.of(
                score("a", "250V 500V 750V 1000V 2000(AFIB", "255V 500N 750N 1000N 2250(AFIB", 0),
                score("b", "250V 1000[ 1500]", "265V 1400[ 1600]", 0),
                score("c", "250N 500(AFIB 600(N", "", 0));
        Score gross = Score.gross(records);
        assertThat(gross.beats().ventricular().sensitivity()).isEqualTo(40);
        assertThat(Score.average(records, one -> one.beats().ventricular().sensitivity()))
                .isEqualTo((25 + 100) / 2.0);
        assertThat(Score.average(records, one -> one.beats().supraventricular().sensitivity()))
                .isNaN();
        // Five pairs are 20 samples apart in all, and a sample lasts 4 ms.
        assertThat(gross.beats().timingErrorMs()).isCloseTo(16, within(1e-9));
        assertThat(gross.af()).isEqualTo(new EpisodeCounts(1, 2, 1, 1, 250, 600, 250));
        assertThat(gross.vf()).isEqualTo(new EpisodeCounts(1, 1, 1, 1, 100, 500, 200));
    }

    @Test
    void theStartRoundsToTheNearestSampleWithHalvesUp() {
        assertThat(score("a", "62N", "", 0.248).beats().qrs().missed()).isEqualTo(1);
        assertThat(score("b", "62N", "", 0.25).beats().qrs().missed()).isZero();
    }

    private static Confusion worked() {
        Confusion counts = new Confusion();
        IntStream.range(0, 6).forEach(beat -> counts.add(BeatClass.N, BeatClass.N));
        IntStream.range(0, 3).forEach(beat -> counts.add(BeatClass.V, BeatClass.V));
        IntStream.range(0, 2).forEach(beat -> counts.add(BeatClass.N, BeatClass.V));
        counts.add(BeatClass.V, null);
        counts.add(null, BeatClass.N);
        return counts;
    }

    @Test
    void missedAndFalseBeatsCountAgainstAClassAndAnAbsentClassIsLeftOutOfTheMeans() {
        Confusion counts = worked();
        assertThat(counts.cells()).isEqualTo(Map.of("Nn", 6L, "Vv", 3L, "Nv", 2L, "Vo", 1L, "On", 1L));
        assertThat(counts.accuracy()).isCloseTo(900.0 / 13, within(1e-9));
        assertThat(counts.sensitivity(BeatClass.V)).isEqualTo(75);
        assertThat(counts.precision(BeatClass.V)).isEqualTo(60);
        assertThat(counts.f1(BeatClass.N)).isEqualTo(80);
        assertThat(counts.f1(BeatClass.S)).isNaN();
        assertThat(counts.macroF1(List.of(BeatClass.N, BeatClass.S, BeatClass.V)))
                .isCloseTo((80 + 2.0 * 75 * 60 / (75 + 60)) / 2, within(1e-9));
        assertThat(counts.meanSensitivity()).isEqualTo(75);
        assertThat(new Tally(3, 1, 2).f1()).isCloseTo(2.0 * 75 * 60 / (75 + 60), within(1e-9));
    }

    @Test
    void aClassThatIsOnlyClaimedScoresZeroAndACopyCountsByItself() {
        Confusion counts = worked();
        Confusion copy = counts.copy();
        copy.add(BeatClass.N, BeatClass.S);
        assertThat(copy.macroF1(List.of(BeatClass.S))).isZero();
        assertThat(copy.total()).isEqualTo(14);
        assertThat(counts.macroF1(List.of(BeatClass.S))).isNaN();
    }

    @Test
    void theTableHasTheReferenceDownAndHidesNoCount() {
        assertThat(worked().rows(List.of(BeatClass.N, BeatClass.S), BeatClass::name))
                .containsExactly(
                        List.of("Reference", "Called N", "Called S", "Called V", "Not found"),
                        List.of("N", "6", "0", "2", "0"),
                        List.of("S", "0", "0", "0", "0"),
                        List.of("V", "0", "0", "3", "1"),
                        List.of("No beat", "1", "0", "0", "0"));
        assertThat(new Confusion().rows(List.of(BeatClass.N), BeatClass::name))
                .containsExactly(List.of("Reference", "Called N"), List.of("N", "0"));
    }

    /** The database numbers its records from 100 to 124 and from 200 to 234, and leaves twelve numbers out. */
    @Test
    void theSplitHoldsEachRecordOfMitBihOnce() {
        Set<Integer> unused = Set.of(110, 120, 204, 206, 211, 216, 218, 224, 225, 226, 227, 229);
        assertThat(Split.all())
                .isEqualTo(IntStream.concat(IntStream.rangeClosed(100, 124), IntStream.rangeClosed(200, 234))
                        .filter(number -> !unused.contains(number))
                        .mapToObj(Integer::toString)
                        .toList());
        assertThat(Split.DS1.records()).hasSize(22).contains("201");
        assertThat(Split.DS2.records()).hasSize(22).contains("202");
    }
}
