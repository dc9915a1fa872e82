package org.beatbench.signal.annotation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpansOfMarksTest {
    @Test
    void aRhythmHoldsFromItsMarkUpToTheNextAndNoneBeforeTheFirst() {
        List<Rhythm> rhythms = Rhythm.of(
                List.of(
                        Annotation.rhythm(10, "(N"),
                        Annotation.of(15, BeatClass.V.type()),
                        Annotation.rhythm(20, "(VT"),
                        Annotation.rhythm(20, "(AFL")),
                30);
        assertThat(Stream.of(9, 10, 19, 20, 29, 30)
                        .map(sample ->
                                Rhythm.at(rhythms, sample).map(Rhythm::text).orElse("")))
                .containsExactly("", "(N", "(N", "(AFL", "(AFL", "");
    }

    @ParameterizedTest
    @CsvSource({
        "(N, true, false",
        "'(N ', true, false",
        "(NOD, false, false",
        "(AFIB, false, true",
        "(AFL, false, false"
    })
    void junctionalRhythmIsNotSinusAndFlutterIsNotAf(String text, boolean sinus, boolean af) {
        assertThat(new Rhythm(0, 1, text))
                .extracting(Rhythm::isSinus, Rhythm::isAtrialFibrillation)
                .containsExactly(sinus, af);
    }

    /** A sample lies in fibrillation if the last bracket at or before it is an opening one. */
    @Test
    void randomBracketsGiveThePeriodsOfAPlainModelAndAreWrittenBackWhole() {
        Random random = new Random(207);
        List<AnnotationType> types = List.of(AnnotationType.VF_START, AnnotationType.VF_END, BeatClass.V.type());
        for (int round = 0; round < 300; round++) {
            List<Annotation> marks = random.longs(random.nextInt(10), 0, 50)
                    .sorted()
                    .mapToObj(sample -> Annotation.of(sample, types.get(random.nextInt(3))))
                    .toList();
            BitSet model = new BitSet();
            marks.stream()
                    .filter(mark -> !mark.type().isBeat())
                    .forEach(mark ->
                            model.set((int) mark.sample(), 50, mark.symbol().equals("[")));
            Periods periods = Brackets.of(marks, 50);
            assertThat(IntStream.range(0, 60).filter(periods::contains).toArray())
                    .as("round %d", round)
                    .isEqualTo(model.stream().toArray());
            assertThat(Brackets.of(Brackets.marks(periods), 99)).isEqualTo(periods);
        }
    }
}
