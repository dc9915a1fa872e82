package org.beatbench.formats.table.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row's value is the number of its sample, so a record shows where the clock put it. */
class SampleClockTest {
    private static final int ROWS = 6000;

    @TempDir
    Path folder;

    private EcgRecord open(IntStream samples, IntToDoubleFunction seconds, int places) throws IOException {
        return TestData.FILES.open(Files.writeString(
                folder.resolve("r.csv"),
                samples.mapToObj(at -> Decimal.fixed(seconds.applyAsDouble(at), places) + "," + at * 0.5 + "\n")
                        .collect(Collectors.joining("", "time (s),II (mV)\n", ""))));
    }

    /** When each sample is stamped, in ways that lose none. */
    private static IntToDoubleFunction stamping(String kind, double rateHz, long seed) {
        Random random = new Random(seed);
        double[] chance = random.doubles(ROWS).toArray();
        double step = 1 / rateHz;
        return switch (kind) {
            case "late" -> at -> at * step + (chance[at] < 0.02 ? 3 * step * random.nextDouble() : 0);
            case "jitter" -> at -> (at + 0.9 * (chance[at] - 0.5)) * step;
            case "disorder" -> at -> (at + 3 * chance[at]) * step;
            case "packets" -> at -> (at - at % 10) * step;
            case "radio" -> at -> (at - at % 25) * step + 0.03 * chance[at / 25];
            case "phone" -> at -> at * step + 0.04 * chance[at / 73];
            case "bursts" -> at -> Math.ceil(at * step / 0.033) * 0.033;
            case "stall" -> at -> at > 2000 && at < 2600 ? 2600 * step + (at - 2600) * 1e-5 : at * step;
            case "seconds" -> at -> Math.floor(0.4 + at * step);
            case "garbled" -> at -> at == 3000 ? 1.5 : at == 4000 ? 1e7 : at * step;
            default -> throw new IllegalArgumentException(kind);
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "late",
                "jitter",
                "disorder",
                "packets",
                "radio",
                "phone",
                "bursts",
                "stall",
                "seconds",
                "garbled"
            })
    void unevenStampsMakeNoGapAndARealLossStillDoes(String kind) throws IOException {
        for (int seed = 0; seed < Tier.rounds(4, 12); seed++) {
            double rateHz = new double[] {130, 250, 360, 500}[seed % 4];
            int places = seed % 3 == 0 ? 3 : 5;
            String told = kind + " at " + rateHz + ", seed " + seed;
            EcgRecord whole = open(IntStream.range(0, ROWS), stamping(kind, rateHz, seed), places);
            assertThat(whole.rateHz()).as(told).isEqualTo(rateHz);
            assertThat(whole.length()).as(told).isEqualTo(ROWS);
            assertThat(whole.warnings()).as(told).noneMatch(text -> text.contains("jumps"));
            if (!kind.equals("seconds")) {
                EcgRecord holed = open(
                        IntStream.range(0, ROWS).filter(at -> at < 4500 || at >= 4700),
                        stamping(kind, rateHz, seed),
                        places);
                assertThat(holed.rateHz()).as(told).isEqualTo(rateHz);
                assertThat(holed.physical(0, 4600, 4601)[0]).as(told).isNaN();
                // Stamps that stray by 40 ms cannot measure a gap more exactly than half of that.
                assertThat((double) holed.length()).as(told).isCloseTo(ROWS, within(0.02 * rateHz));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {128, 250, 360, 500})
    void singleLostSamplesAreGapsAtTheirPlaces(double rateHz) throws IOException {
        Random random = new Random(3);
        int[] kept = IntStream.range(0, ROWS)
                .filter(at -> at < 9 || at > ROWS - 9 || random.nextInt(50) > 0)
                .toArray();
        EcgRecord record = open(Arrays.stream(kept), at -> at / rateHz, 4);
        assertThat(record.rateHz()).isEqualTo(rateHz);
        assertThat(record.physical(0, 0, record.length()))
                .containsExactly(IntStream.range(0, ROWS)
                        .mapToDouble(at -> Arrays.binarySearch(kept, at) < 0 ? Double.NaN : at * 0.5)
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"1700000000,ahead by", "-12,back by 12 s", "-0.05,back by 50 ms"})
    void aClockThatIsSetIsNamedByItsLine(double seconds, String said) throws IOException {
        EcgRecord record = open(IntStream.range(0, ROWS), at -> at / 250.0 + (at < 3000 ? 0 : seconds), 3);
        assertThat(record.rateHz()).isEqualTo(250);
        assertThat(record.length()).isEqualTo(ROWS);
        assertThat(record.warnings()).anyMatch(text -> text.contains("line 3002: the clock jumps " + said));
    }

    @Test
    void aLoopThatSometimesTakesLongerGetsItsMeanRate() throws IOException {
        EcgRecord record = open(IntStream.range(0, ROWS), at -> at * 0.004 + (at - at % 40) * 0.00007, 4);
        assertThat(record.rateHz()).isCloseTo(1 / 0.00407, within(0.2));
        assertThat(record.length()).isEqualTo(ROWS);
    }

    @Test
    void aPacketThatIsWrittenTwiceIsReadOnce() throws IOException {
        EcgRecord record =
                open(IntStream.concat(IntStream.range(0, 3000), IntStream.range(2927, ROWS)), at -> at / 130.0, 4);
        assertThat(record.physical(0, 0, record.length()))
                .containsExactly(
                        IntStream.range(0, ROWS).mapToDouble(at -> at * 0.5).toArray());
        assertThat(record.warnings()).anyMatch(text -> text.contains("73 rows repeat") && text.contains("line 3002"));
    }
}
