package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases are worked from the rules of bxb. At 360 Hz its window is 54 samples. */
class BeatRulesTest {
    private static final long END = 100_000;

    private static BeatCounts counts(String reference, String test, double rateHz, long start, long end) {
        return BeatCounts.of(Marks.of(reference), Marks.of(test), rateHz, start, end, ClassMapping.EC57);
    }

    private static void assertCells(BeatCounts counts, String cells) {
        assertThat(counts.cells())
                .isEqualTo(Arrays.stream(cells.split(" "))
                        .filter(cell -> !cell.isEmpty())
                        .collect(Collectors.groupingBy(cell -> cell, Collectors.counting())));
    }

    @ParameterizedTest
    @CsvSource({"360, 54", "250, 38", "128, 19"})
    void aGapOfJustTheWindowMatchesOnEitherSideAndOneSampleMoreDoesNot(double rateHz, int window) {
        for (int side : new int[] {-1, 1}) {
            assertCells(counts("1000N", (1000 + side * window) + "V", rateHz, 0, END), "Nv");
            assertCells(counts("1000N", (1000 + side * (window + 1)) + "V", rateHz, 0, END), "No Ov");
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "the nearer of two test beats pairs, 1000N, 970V 1010S, Ov Ns",
        "the nearer of two reference beats pairs, 970V 1010A, 1000N, Vo Sn",
        "of two that are equally near the later pairs, 1000N, 980V 1020S, Ov Ns",
        "a nearer rival with a better partner leaves the pair alone, 96N 160V, 128N 185V, Nn Vv",
        "marks that are no beats are passed over, 100x 200| 300(AFIB 400~ 500N, 200N 500N, On Nn",
        "a beat on a flutter wave is false, 100!, 100V, Ov",
        "a lone flutter wave counts as nothing, 100! 500N, 500N, Nn",
        "nothing counts in the reference's fibrillation, 100N 200[ 300V 600] 900N, 100N 200V 400V 600V 900N, Nn Nn",
        "a beat just outside that fibrillation is false, 200[ 600], 199V 601V, Ov Ov",
        "fibrillation that never ends lasts to the end, 100N 200[ 5000N, 100N 9000V, Nn",
        "false fibrillation excuses no miss, 300N 900N, 200[ 300N 600] 900N, No Nn",
        "a rhythm named flutter makes no span, 200(VFL, 400V, Ov",
        "a shutdown holds both its ends, 199N 200N 600V 601V, 200# 600~, No Nx Vx Vo",
        "a beat in the reference's shutdown has its own row, 200# 600~, 400V 700V, Xv Ov",
        "a shutdown that never ends lasts to the end, 100N 9000N, 200#, No Nx",
        "a lone mark shuts down the gap less a window at each end, 100N 153V 154A 946F 947Q 1000N, 100N 500# 1000N, Nn Vo Sx Fx Qo Nn",
        "that gap begins after fibrillation, 453V 454A 1000N, 100N 200[ 400] 500# 1000N, On Vo Sx Nn"
    })
    void workedCasesGiveTheirCells(String rule, String reference, String test, String cells) {
        assertCells(counts(reference, test, 360, 0, END), cells);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "earlier beats never count, 500N 1500N, 700V 1500N, Nn",
        "a beat just before the start pairs with the first after it, 1010V 1500N, 990V 1500N, Vv Nn",
        "it does not if the next is as near, 1010V, 990N 1030V, Vv",
        "it does not from beyond the window, 1045V 1500N, 990V 1500N, Vo Nn",
        "a beat whose partner lies before the start is dropped, 990N 1500N, 1054N 1500N, Nn",
        "one that is later than the window is false, 990N 1500N, 1055N 1500N, On Nn"
    })
    void theEdgeOfTheLearningPeriodIsFair(String rule, String reference, String test, String cells) {
        assertCells(counts(reference, test, 360, 1000, END), cells);
    }

    @Test
    void countingStopsAtTheEndOrWithoutOneAtTheLastReferenceBeat() {
        assertCells(counts("100N 990N 1500N", "100N 1020N 1200V", 360, 0, 1000), "Nn Nn");
        assertCells(counts("100N 900N", "100N 500V 910N 1200V", 360, 0, 0), "Nn Ov Nn");
        assertCells(counts("", "100N", 360, 0, 0), "");
    }

    @Test
    void aShutdownNeedsBothBitsOfTheSubtype() {
        Map.of(0x10, "No", 0x20, "No", 0x0F, "No", 0x30, "Nx")
                .forEach((subtype, cell) -> assertCells(
                        BeatCounts.of(
                                Marks.of("500N"),
                                List.of(new Annotation(100, AnnotationType.QUALITY, subtype, 0, 0, "")),
                                360,
                                0,
                                END,
                                ClassMapping.EC57),
                        cell));
    }

    @ParameterizedTest
    @CsvSource({"NLRB, N, N", "aJASn, S, S", "je, S, N", "VEr, V, V", "F, F, F", "/Q?f, Q, Q"})
    void theTwoMappingsDifferOnlyInTheEscapeBeats(String symbols, String ec57, String deChazal) {
        for (int index = 0; index < symbols.length(); index++) {
            char symbol = symbols.charAt(index);
            assertCells(counts("100" + symbol, "", 360, 0, END), ec57 + "o");
            assertCells(
                    BeatCounts.of(Marks.of("100" + symbol), List.of(), 360, 0, END, ClassMapping.DE_CHAZAL),
                    deChazal + "o");
        }
    }

    /** With one beat in each of the 25 cells, five missed and five false, a figure counts the cells that it uses. */
    @Test
    void theFiguresUseTheCellsThatTheStandardNames() {
        StringBuilder reference = new StringBuilder();
        StringBuilder test = new StringBuilder();
        for (int cell = 0; cell < 35; cell++) {
            long sample = 1000L * (cell + 1);
            reference.append(cell / 6 < 5 ? sample + "NSVFQ".substring(cell / 6, cell / 6 + 1) + " " : "");
            test.append(cell % 6 < 5 ? (sample + 9) + "NSVFQ".substring(cell % 6, cell % 6 + 1) + " " : "");
        }
        BeatCounts counts = counts(reference.toString(), test.toString(), 360, 0, END);
        assertThat(counts.qrs()).isEqualTo(new Tally(25, 5, 5));
        // The false V beats are Nv, Sv and Ov, and the false S beats Ns, Vs, Fs and Os.
        assertThat(counts.ventricular()).isEqualTo(new Tally(1, 5, 3));
        assertThat(counts.supraventricular()).isEqualTo(new Tally(1, 5, 4));
        assertThat(counts.ventricularFalseRate()).isCloseTo(100.0 * 3 / (3 + 5 * 4), within(1e-9));
        assertThat(counts.timingErrorMs()).isCloseTo(25, within(1e-9));
    }

    @Test
    void aShutdownForgivesNothingAndAnEmptyDenominatorGivesNoFigure() {
        BeatCounts counts = counts("300V 1000# 2000~", "100# 600~ 1500V", 360, 0, END);
        assertThat(counts.qrs()).isEqualTo(new Tally(0, 1, 1));
        assertThat(counts.ventricular()).isEqualTo(new Tally(0, 1, 1));
        assertThat(counts.supraventricular().sensitivity()).isNaN();
        assertThat(counts.supraventricular().precision()).isNaN();
        assertThat(counts.timingErrorMs()).isNaN();
    }

    /** The beats lie so close that rivals and ties are common. */
    @Test
    void crowdedTrainsGiveTheCellsOfAPlainReadingOfTheRule() {
        Random random = new Random(57);
        for (int round = 0; round < 1000; round++) {
            List<Annotation> reference = crowded(random);
            List<Annotation> test = crowded(random);
            assertThat(BeatCounts.of(reference, test, 360, 0, END, ClassMapping.EC57)
                            .cells())
                    .as("round %d", round)
                    .isEqualTo(plainCells(reference, test));
        }
    }

    private static List<Annotation> crowded(Random random) {
        return random.longs(random.nextInt(15), 0, 150)
                .distinct()
                .sorted()
                .mapToObj(step -> Annotation.of(6 * step, BeatClass.values()[random.nextInt(5)].type()))
                .toList();
    }

    private static Map<String, Long> plainCells(List<Annotation> reference, List<Annotation> test) {
        List<Annotation> real = new ArrayList<>(reference);
        List<Annotation> claimed = new ArrayList<>(test);
        Map<String, Long> cells = new HashMap<>();
        while (!real.isEmpty() || !claimed.isEmpty()) {
            boolean realFirst = time(real, 0) <= time(claimed, 0);
            List<Annotation> early = realFirst ? real : claimed;
            List<Annotation> late = realFirst ? claimed : real;
            long gap = time(late, 0) - time(early, 0);
            long rivalsGap = Math.abs(time(early, 1) - time(late, 0));
            boolean pair = gap <= 54 && (gap < rivalsGap || Math.abs(time(early, 1) - time(late, 1)) < rivalsGap);
            String row = pair || realFirst ? real.remove(0).symbol() : "O";
            String column = pair || !realFirst ? claimed.remove(0).symbol() : "O";
            cells.merge(row + column.toLowerCase(Locale.ROOT), 1L, Long::sum);
        }
        return cells;
    }

    private static long time(List<Annotation> beats, int index) {
        return index < beats.size() ? beats.get(index).sample() : Integer.MAX_VALUE;
    }
}
