package org.beatbench.board.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SampleFieldTest {
    private static int sample(int index) {
        return 500 + index * 7 % 31;
    }

    private static int[] read(SampleField reader, IntFunction<String> lines) {
        return IntStream.range(0, 100)
                .mapToObj(lines)
                .flatMap(String::lines)
                .flatMapToInt(reader::read)
                .toArray();
    }

    static Stream<Arguments> sketches() {
        BiFunction<String, IntFunction<String>, Arguments> of = Arguments::of;
        return Stream.of(
                of.apply("", i -> (i % 10 == 0 ? "BPM: 72\n72 bpm\nload:0x3fce,len:1344\n" : "") + sample(i)),
                of.apply("", i -> sample(i) + (i % 10 == 0 ? " BPM:72" : "")),
                of.apply("", i -> "ECG:" + sample(i) + (i % 10 == 0 ? "\n72" : "")),
                of.apply("", i -> ">bpm:72\n>raw:" + sample(i)),
                of.apply("", i -> "BPM:72, ECG: " + sample(i)),
                of.apply("", i -> sample(i) + ",0,1" + (i == 50 ? "\n72" : "")),
                of.apply("", i -> "Calibrating: 1\n".repeat(i == 0 ? 200 : 0) + sample(i)),
                of.apply(
                        "",
                        i -> (i == 0
                                        ? IntStream.range(0, 200)
                                                .mapToObj(n -> "Step: " + n + "\n")
                                                .collect(Collectors.joining())
                                        : "")
                                + sample(i)),
                of.apply("", i -> "0 1023 " + sample(i)),
                of.apply("", i -> i % 16 + "," + sample(i)),
                of.apply("", i -> (i == 0 ? "time_ms,ecg\n" : "") + 4 * i + "," + sample(i)),
                of.apply("", i -> "t:" + 4 * i + " value:" + sample(i)),
                of.apply("", i -> "{\"t\": " + 4 * i + ", \"lo\": false, \"ecg\": " + sample(i) + "}"),
                of.apply("", i -> "I (" + 4 * i + ") ECG: " + sample(i)),
                of.apply("raw", i -> "I (" + 4 * i + ") main: raw=" + sample(i)),
                of.apply("", i -> ">ecg:" + 4 * i + ":" + sample(i)),
                of.apply("2", i -> 4 * i + "\t" + sample(i)),
                of.apply("Filtered", i -> "ecg=1;filtered=" + sample(i)));
    }

    @ParameterizedTest
    @MethodSource("sketches")
    void onlyTheSamplesAreKeptFromTheFirstOn(String field, IntFunction<String> lines) {
        assertThat(read(new SampleField(field, 50), lines))
                .isEqualTo(IntStream.range(0, 100).map(SampleFieldTest::sample).toArray());
    }

    @Test
    void leadsOffIsAGapAndOtherLinesAreCounted() {
        SampleField reader = new SampleField("", 50);
        assertThat(read(reader, i -> i == 5 || i == 60 ? "!\nBPM: 0" : Integer.toString(sample(i))))
                .isEqualTo(IntStream.range(0, 100)
                        .map(i -> i == 5 || i == 60 ? EcgRecord.GAP : sample(i))
                        .toArray());
        assertThat(reader.passedOver()).contains("2 lines of other forms were passed over, such as 'BPM: 0'");
    }

    @Test
    void wordsInThePlaceOfSamplesAreAGapButALoneMessageIsNot() {
        assertThat(read(
                        new SampleField("", 50),
                        i -> i >= 60 && i < 70 ? "Leads off!" : (i == 80 ? "Lead off\n" : "") + sample(i)))
                .isEqualTo(IntStream.range(0, 100)
                        .map(i -> i >= 60 && i < 70 ? EcgRecord.GAP : sample(i))
                        .toArray());
    }

    @Test
    void aFlatLineIsHeldBackUntilItIsAskedForAndIsPreferredToAClock() {
        SampleField reader = new SampleField("", 50);
        assertThat(read(reader, i -> 4 * i + ",1023")).isEmpty();
        assertThat(reader.decide()).hasSize(100).containsOnly(1023);
        assertThat(reader.guess().orElseThrow()).startsWith("field 2 of each line");
    }
}
