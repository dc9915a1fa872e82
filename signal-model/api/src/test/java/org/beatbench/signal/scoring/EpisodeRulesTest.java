package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.beatbench.signal.annotation.Annotation;
import org.junit.jupiter.api.Test;

/** The cases are worked from the rules of epicmp. */
class EpisodeRulesTest {
    private static EpisodeCounts af(String reference, String test, long start, long end) {
        return EpisodeCounts.of(Marks.of(reference), Marks.of(test), start, end);
    }

    @Test
    void oneLongEpisodeMatchesManyAndOneSampleOfOverlapIsEnough() {
        EpisodeCounts counts = af("100(AFIB 200(N 300(AFIB 400(N 800(AFIB 900(N", "199(AFIB 600(N", 0, 1000);
        assertThat(counts).isEqualTo(new EpisodeCounts(2, 3, 1, 1, 101, 300, 401));
        assertThat(counts.episodeSensitivity()).isCloseTo(200.0 / 3, within(1e-9));
        assertThat(counts.episodePrecision()).isEqualTo(100);
        assertThat(counts.durationSensitivity()).isCloseTo(10_100.0 / 300, within(1e-9));
        assertThat(counts.durationPrecision()).isCloseTo(10_100.0 / 401, within(1e-9));
    }

    @Test
    void episodesThatOnlyTouchDoNotMatch() {
        assertThat(af("100(AFIB 200(N", "0(AFIB 100(N 200(AFIB", 0, 1000))
                .isEqualTo(new EpisodeCounts(0, 1, 0, 2, 0, 100, 900));
    }

    @Test
    void aRepeatedMarkABeatOrNoiseSplitsNoEpisodeAndFlutterEndsIt() {
        assertThat(af("100(AFIB 150V 170# 180~ 200(AFIB 300(AFL", "", 0, 1000))
                .isEqualTo(new EpisodeCounts(0, 1, 0, 0, 0, 200, 0));
    }

    @Test
    void episodesAreClippedToTheComparedTimeAndWithoutAnyThereIsNoFigure() {
        assertThat(af("10(AFIB 50(N 80(AFIB 150(N 900(AFIB 1200(N 1300(AFIB", "1000(AFIB", 100, 1000))
                .isEqualTo(new EpisodeCounts(0, 2, 0, 0, 0, 150, 0));
        EpisodeCounts tooShort = af("0(AFIB", "0(AFIB", 1000, 500);
        assertThat(tooShort).isEqualTo(EpisodeCounts.NONE);
        assertThat(tooShort.durationSensitivity()).isNaN();
        assertThat(tooShort.episodePrecision()).isNaN();
    }

    @Test
    void ventricularEpisodesGoByBracketsAndOnlyWithoutAnyByRhythms() {
        assertThat(EpisodeCounts.ofVentricular(
                        Marks.of("50] 100[ 150[ 200] 300(VFL 400(N 900["),
                        Marks.of("150(VF 170(VFL 250(VT 950(VFIB"),
                        0,
                        1000))
                .isEqualTo(new EpisodeCounts(2, 2, 2, 2, 100, 200, 150));
    }

    /** The marks lie on even samples and the start on an odd one, so that no episode is clipped to nothing. */
    @Test
    void randomRhythmsGiveTheCountsOfAModelThatGoesSampleBySample() {
        Random random = new Random(38);
        for (int round = 0; round < 1000; round++) {
            List<Annotation> reference = rhythms(random);
            List<Annotation> test = rhythms(random);
            int start = 1 + 2 * random.nextInt(20);
            int end = 60 + random.nextInt(60);
            BitSet real = inAf(reference, start, end);
            BitSet claimed = inAf(test, start, end);
            assertThat(EpisodeCounts.of(reference, test, start, end))
                    .as("round %d", round)
                    .isEqualTo(new EpisodeCounts(
                            runsMeeting(real, claimed),
                            runsMeeting(real, real),
                            runsMeeting(claimed, real),
                            runsMeeting(claimed, claimed),
                            real.stream().filter(claimed::get).count(),
                            real.cardinality(),
                            claimed.cardinality()));
        }
    }

    private static List<Annotation> rhythms(Random random) {
        List<String> names = List.of("(AFIB", "(AFIB", "(N", "(AFL", "(J");
        return random.longs(random.nextInt(12), 0, 60)
                .distinct()
                .sorted()
                .mapToObj(step -> Annotation.rhythm(2 * step, names.get(random.nextInt(names.size()))))
                .toList();
    }

    private static BitSet inAf(List<Annotation> marks, int start, int end) {
        BitSet samples = new BitSet();
        marks.forEach(mark -> samples.set((int) mark.sample(), 200, mark.text().equals("(AFIB")));
        samples.clear(0, start);
        samples.clear(end, 200);
        return samples;
    }

    private static long runsMeeting(BitSet runs, BitSet other) {
        return runs.stream()
                .filter(other::get)
                .map(runs::previousClearBit)
                .distinct()
                .count();
    }
}
