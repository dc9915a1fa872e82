package org.beatbench.formats.printed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.printed.lines.Labels;
import org.beatbench.formats.printed.lines.LinePattern;
import org.beatbench.formats.record.BeatsOnlyRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.detect.analysis.AnnotatorLabels;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabResultsTest {
    private static final double RATE = 360;
    private static final long[] BEATS = new Random(1)
                    .longs(300, 220, 340)
                    .collect(
                            ArrayList<Long>::new,
                            (all, step) -> all.add(step + (all.isEmpty() ? 0 : all.get(all.size() - 1))),
                            ArrayList::addAll)
                    .stream()
                    .mapToLong(beat -> beat)
                    .toArray();
    private static final List<String> WORDS = List.of("Normal", "PAC", "PVC");

    @TempDir
    Path folder;

    /** What a firmware prints for a beat, whose class is an index of N, S and V. */
    private interface Printer {
        String line(int index, long sample, int kind);
    }

    private static int kind(int beat) {
        return beat % 7 == 3 ? 2 : beat % 11 == 5 ? 1 : 0;
    }

    private static long ms(long sample) {
        return Math.round(1000 * sample / RATE);
    }

    private Detection desktop() {
        EcgRecord record = new BeatsOnlyRecord(
                folder.resolve("rec.qrs"),
                RATE,
                Arrays.stream(BEATS)
                        .mapToObj(beat -> Annotation.of(beat, BeatClass.N.type()))
                        .toList(),
                List.of());
        return new Detection(
                record,
                new AnnotatorLabels(new BeatSource.Annotated("qrs", Optional.empty())),
                -1,
                LeadBeats.of(Signal.of(RATE, new float[0]), BEATS),
                BeatSource.REFERENCE,
                "",
                BeatScores.fixed(IntStream.range(0, BEATS.length)
                        .mapToObj(beat -> BeatClass.values()[kind(beat)])
                        .toList()),
                List.of());
    }

    private LabResults results(String head, Printer printer, String pattern, String mapping) throws IOException {
        Path file = Files.writeString(
                folder.resolve("run.log"),
                head
                        + IntStream.range(0, BEATS.length)
                                .mapToObj(beat -> printer.line(beat, BEATS[beat], kind(beat)) + "\r\n")
                                .collect(Collectors.joining()));
        return LabResults.of(file, ResultSettings.of(pattern, mapping, "", ""));
    }

    private Differences compared(String head, Printer printer, String pattern, String mapping) throws IOException {
        return Differences.of(results(head, printer, pattern, mapping), desktop(), 0.5f);
    }

    static Stream<Arguments> spellings() {
        BiFunction<String, Printer, Arguments> of = Arguments::of;
        return Stream.of(
                of.apply(
                        "sample,label,score\n",
                        (i, at, kind) -> at + "," + "NSV".charAt(kind) + "," + (kind == 0 ? 0.1 : 0.8)),
                of.apply(
                        "My run\n;Time (s);true label;Prediction\n",
                        (i, at, kind) ->
                                i + ";" + Decimal.fixed(at / RATE, 3).replace('.', ',') + ";V;" + WORDS.get(kind)),
                of.apply(
                        "R peak\tp_N\tp_S\tp_V\n",
                        (i, at, kind) -> at
                                + List.of("\t0.8\t0.1\t0.1", "\t0.2\t0.7\t0.1", "\t0\t0\t1")
                                        .get(kind)),
                of.apply(
                        "\0ets Jul 29 2019 12:21:46\nModel loaded, normal mode 115200\n",
                        (i, at, kind) -> "Beat " + i + ": t=" + ms(at) + " ms class=" + WORDS.get(kind) + " BPM: 72"
                                + (i % 50 == 0 ? "\nBattery 3.7 V" : "")),
                of.apply(
                        "",
                        (i, at, kind) -> "Beat " + i + "/300 (R-peak at sample " + at + "):\n 41.3ms | N="
                                + (kind == 0 ? 90 : 5) + ".0% PAC=" + (kind == 1 ? 90 : 5) + ".0% PVC="
                                + (kind == 2 ? 90 : 5) + ".0%"),
                of.apply(
                        "",
                        (i, at, kind) ->
                                "PRED," + Math.round(at * 250 / RATE) + "," + "NAV".charAt(kind) + ",72.00,-1.25"),
                of.apply(
                        "",
                        (i, at, kind) ->
                                "{\"ts\":" + ms(at) + ", \"status\":\"" + "NSV".charAt(kind) + "\", \"rr\":833}"),
                of.apply(
                        "",
                        (i, at, kind) -> kind == 0 ? "sample " + at + " N" : "!!! " + WORDS.get(kind) + " at " + at),
                of.apply(
                        "",
                        (i, at, kind) -> "\u001B[0;32mI (" + ms(at) + ") ecg: "
                                + (kind == 0 ? "Normal beat, 71 bpm" : "ALERT! " + WORDS.get(kind) + " detected")),
                of.apply(
                        "",
                        (i, at, kind) -> "[sample " + at + "] Class 0: 0.98\n[sample " + at
                                + "] Predicted arrhythmia class: " + kind),
                of.apply("", (i, at, kind) -> at + "," + kind + ",0.9"),
                of.apply("sample,label\n", (i, at, kind) -> "\"" + Decimal.grouped(at) + "\"," + WORDS.get(kind)),
                of.apply(
                        "sample;label\n",
                        (i, at, kind) -> Decimal.grouped(at).replace(',', ' ') + ";" + WORDS.get(kind)),
                of.apply("sample,label\n", (i, at, kind) -> at + ".000," + WORDS.get(kind)),
                of.apply(
                        "",
                        (i, at, kind) -> "t=" + ms(at) + " N=" + (kind == 0 ? 90 : -120) + " S="
                                + (kind == 1 ? 0 : -128) + " V=" + (kind == 2 ? 90 : -128)),
                of.apply(
                        "",
                        (i, at, kind) -> "Beat at " + ms(at)
                                + " ms\nPredictions (DSP: 3 ms., Classification: 9 ms., Anomaly: 0 ms.):\n  normal: "
                                + (kind == 0 ? "0.80" : "0.10") + "\n  pac: " + (kind == 1 ? "0.80" : "0.10")
                                + "\n  pvc: " + (kind == 2 ? "0.80" : "0.10")),
                of.apply(
                        "",
                        (i, at, kind) -> "sample " + at
                                + "\nTiming: DSP 3 ms, inference 12 ms, anomaly 0 ms\nPredictions:\n  N: "
                                + (kind == 0 ? "0.99609" : "0.00000") + "\n  S: " + (kind == 1 ? "0.99609" : "0.00000")
                                + "\n  V: " + (kind == 2 ? "0.99609" : "0.00000")
                                + (i % 2 == 0 ? "\nAnomaly prediction: 0.712" : "\n    anomaly score: 0.400")),
                of.apply(
                        "",
                        (i, at, kind) -> "t=" + ms(at) + " " + WORDS.get(kind)
                                + (i % 10 == 9 ? "\nt=" + (ms(at) + 300) + " Summary: Normal=9 PVC=3" : "")),
                of.apply(
                        "",
                        (i, at, kind) ->
                                "{\"t\":" + ms(at) + ",\"pvc\":" + (kind == 2) + ",\"pac\":" + (kind == 1) + "}"),
                of.apply("", (i, at, kind) -> at + " " + (kind == 0 ? "Normal" : "Not normal")),
                of.apply("millis,mse,is_anomaly\n", (i, at, kind) -> ms(at) + "," + (kind == 0 ? "0.01,0" : "0.2,1")),
                of.apply(
                        "",
                        (i, at, kind) ->
                                kind == 0 ? "" : "ALERT: " + WORDS.get(kind) + " detected at " + ms(at) + " ms"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void theUsualSpellingsGiveThePrintedBeats(String head, Printer printer) throws IOException {
        Differences differences = compared(head, printer, "", "N,S,V");
        assertThat(differences.pairs()).hasSize(BEATS.length).noneMatch(Differences.Pair::differs);
        assertThat(differences.delayMs()).isCloseTo(0, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(longs = {-120, 210, 790, 5230, 45_000, 1_790_000_000_000L})
    void aConstantDelayIsFoundReportedAndTakenOff(long delay) throws IOException {
        Random jitter = new Random(delay);
        Differences differences = compared(
                "", (i, at, kind) -> (ms(at) + delay + jitter.nextInt(21) - 10) + " ms " + WORDS.get(kind), "", "");
        assertThat(differences.delayMs()).isCloseTo((double) delay, within(3.0));
        assertThat(differences.pairs()).noneMatch(Differences.Pair::differs);
        assertThat(differences.firmware().doubts()).anyMatch(doubt -> doubt.contains("constant delay"));
    }

    @Test
    void aDriftAnotherRecordAndLateLabelsAreSaid() throws IOException {
        assertThat(compared("", (i, at, kind) -> (at + 60L * Math.max(0, i - 150) / 20) + " " + WORDS.get(kind), "", "")
                        .firmware()
                        .doubts())
                .anyMatch(doubt -> doubt.contains("lost samples"));
        Random other = new Random(2);
        assertThat(compared("", (i, at, kind) -> (280L * i + other.nextInt(200)) + " " + WORDS.get(kind), "", "")
                        .firmware()
                        .doubts())
                .anyMatch(doubt -> doubt.contains("another record"));
        assertThat(compared("", (i, at, kind) -> at + " " + WORDS.get(kind(Math.max(0, i - 1))), "", "")
                        .lateBeats())
                .isEqualTo(1);
    }

    @Test
    void whatCannotBeKnownIsAskedFor() {
        assertThatThrownBy(() -> results("", (i, at, kind) -> at + "," + kind, "", ""))
                .hasMessageContainingAll("run.log", "line 1", "--map");
        assertThatThrownBy(() -> results("", (i, at, kind) -> at + " " + (i == 50 ? "Weird" : WORDS.get(kind)), "", ""))
                .hasMessageContainingAll("line 51", "'Weird'");
        assertThatThrownBy(() -> results("", (i, at, kind) -> "Beat #" + i + ": " + WORDS.get(kind), "", ""))
                .hasMessageContaining("no sample or time");
        assertThatThrownBy(() ->
                        results("", (i, at, kind) -> (i < 200 ? at : at - BEATS[199]) + " " + WORDS.get(kind), "", ""))
                .hasMessageContainingAll("line 201", "steps back");
    }

    @Test
    void aPatternThatIsPickedFromALineReadsTheOthers() throws IOException {
        String example = "P,0,97,12,300";
        List<org.beatbench.formats.printed.lines.Field> fields = LinePattern.fieldsOf(example, new Labels(""));
        String pattern = LinePattern.of(
                example, Map.of(fields.get(1), "label", fields.get(2), "score", fields.get(4), "sample"));
        assertThat(pattern).isEqualTo("P,{label},{score},12,{sample}");
        assertThat(compared(
                                "ready\n",
                                (i, at, kind) -> "P," + kind + "," + (60 + i % 40) + "," + i % 9 + "," + at,
                                pattern,
                                "0=N 1=PAC 2=V")
                        .pairs())
                .hasSize(BEATS.length)
                .noneMatch(Differences.Pair::differs);
    }

    @Test
    void eitherKindOfScoreRanksTheBeatsAndKeepsThePrintedLabels() throws IOException {
        List<Printer> printers = List.of(
                (i, at, kind) -> at + " " + WORDS.get(kind) + " conf=" + (99 - i / 10) + "%",
                (i, at, kind) -> at + " " + WORDS.get(kind) + " error=" + (kind == 0 ? 1 + i / 100.0 : 20 - i / 100.0));
        for (Printer printer : printers) {
            Differences differences = compared("", printer, "", "");
            float[] scores = differences.firmware().scores().scores();
            assertThat(differences.pairs()).noneMatch(Differences.Pair::differs);
            assertThat(new float[] {scores[0], scores[298], scores[297], scores[3]})
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void afByWindowByBeatAndByChangeIsTheSameEpisode() throws IOException {
        List<Printer> printers = List.of(
                (i, at, kind) -> i < 50 ? 4 * (i + 1) + " s " + (i >= 20 && i < 40 ? "AFIB" : "NSR") : "",
                (i, at, kind) -> "t=" + ms(at) + " AF: " + (at > 80 * RATE && at < 160 * RATE ? 1 : 0),
                (i, at, kind) ->
                        i < 3 ? List.of("0 s Normal", "80 s AF", "160 s Normal").get(i) : "");
        for (Printer printer : printers) {
            LabResults results = results("", printer, "", "");
            List<Rhythm> episodes = Episodes.of(
                    results.read(desktop().record(), BeatSource.REFERENCE, beats -> desktop()),
                    results.model().threshold());
            assertThat(episodes).hasSize(1);
            assertThat(new double[] {
                        episodes.get(0).from() / RATE, episodes.get(0).to() / RATE
                    })
                    .containsExactly(new double[] {80, 160}, within(1.0));
        }
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
        Random random = new Random(1);
        int rounds = Tier.rounds(8, 40);
        int read = 0;
        for (Arguments spelling : spellings().toList()) {
            byte[] whole = (spelling.get()[0]
                            + IntStream.range(0, 12)
                                    .mapToObj(i -> ((Printer) spelling.get()[1]).line(i, BEATS[i], kind(i)) + "\n")
                                    .collect(Collectors.joining()))
                    .getBytes(StandardCharsets.UTF_8);
            for (int round = 0; round < rounds; round++) {
                byte[] bytes = Arrays.copyOf(whole, whole.length - random.nextInt(30));
                bytes[random.nextInt(bytes.length)] = (byte) " ,:.-e09\n\"N".charAt(random.nextInt(11));
                try {
                    assertThat(LabResults.of(
                                            Files.write(folder.resolve("run.log"), bytes),
                                            ResultSettings.of("", "N,S,V", "", ""))
                                    .read(desktop().record(), BeatSource.REFERENCE, beats -> desktop())
                                    .samples())
                            .isSorted();
                    read++;
                } catch (BadInputException refused) {
                    assertThat(refused).hasMessageContaining("run.log");
                }
            }
        }
        assertThat(read).isGreaterThan(5 * rounds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"n/a", "#DIV/0!", "", "nan", "-"})
    void aMissingScoreIsCountedAndIsNoNumber(String missing) throws IOException {
        IntFunction<String> score = i -> i % 100 < 5 ? missing : kind(i) == 0 ? "0.1" : "0.8";
        for (Differences differences : List.of(
                compared(
                        "sample,label,score\n",
                        (i, at, kind) -> at + "," + WORDS.get(kind) + "," + score.apply(i),
                        "",
                        ""),
                compared(
                        "",
                        (i, at, kind) ->
                                "sample " + at + " " + WORDS.get(kind) + " score=" + score.apply(i) + " rr=800",
                        "",
                        ""),
                compared(
                        "",
                        (i, at, kind) -> at + ": " + WORDS.get(kind) + " (" + score.apply(i) + ")",
                        "{sample}: {label} ({score})",
                        ""))) {
            float[] scores = differences.firmware().scores().scores();

            assertThat(differences.pairs()).hasSize(BEATS.length).noneMatch(Differences.Pair::differs);
            assertThat(IntStream.range(0, scores.length).filter(i -> !Float.isFinite(scores[i])))
                    .hasSize(15)
                    .allMatch(i -> i % 100 < 5);
            assertThat(differences.firmware().doubts())
                    .anyMatch(doubt -> doubt.contains("missing in 15 of its 300 results"));
        }
    }

    @Test
    void anFAmongLowerCaseClassesIsAFusionBeat() throws IOException {
        LabResults results = results("sample,label\n", (i, at, kind) -> at + "," + "nfv".charAt(kind), "", "");

        assertThat(results.place(desktop()).inWords()).contains("fusion").doesNotContain("other");
    }

    @ParameterizedTest
    @ValueSource(strings = {"  N=%s%% PVC=%s%%", "  normal: %s\n  pvc: %s"})
    void aResultWithoutProbabilitiesGetsNoLabel(String form) throws IOException {
        Printer printer = (i, at, kind) -> {
            String high = form.contains("%%") ? "90.0" : "0.90";
            String low = form.contains("%%") ? "10.0" : "0.10";
            return "Beat at sample " + at + ":\n"
                    + (i % 10 == 0
                            ? form.formatted("nan", form.contains("%%") && i % 20 == 0 ? low : "ovf")
                            : kind == 0 ? form.formatted(high, low) : form.formatted(low, high));
        };
        Detection read =
                results("", printer, "", "").read(desktop().record(), BeatSource.REFERENCE, beats -> desktop());

        assertThat(read.samples())
                .containsExactly(IntStream.range(0, BEATS.length)
                        .filter(i -> i % 10 > 0)
                        .mapToLong(i -> BEATS[i])
                        .toArray());
        assertThat(read.scores().doubts()).anyMatch(doubt -> doubt.contains("missing in 30 results"));
    }
}
