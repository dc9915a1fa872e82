package org.beatbench.formats.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
    @TempDir
    Path folder;

    private EcgRecord converted(EcgRecord record, String name) {
        new Conversion(record, folder.resolve(name), warning -> {}).write(false, Progress.NONE);
        return TestData.FILES.open(folder.resolve(name));
    }

    /** The layouts are those of MIT-BIH and INCART, and the length is no whole number of seconds. */
    @ParameterizedTest
    @CsvSource({"360, 200, 1024, 212", "257, 306, 0, 16"})
    void aSyntheticRecordComesBackThroughEveryFormat(double rateHz, double gain, int baseline, int format) {
        Heart heart = new Heart(rateHz, 65.556).sinus(0.5, 40, 0.8).beats(40.4, 65, 0.6, Heart::wide);
        Path header = folder.resolve("synthetic.hea");
        new MadeRecord(
                        header,
                        rateHz,
                        heart.samples.length,
                        List.of(
                                new Lead("MLII", "mV", gain, baseline, true),
                                new Lead("V1", "mV", gain, baseline, true)),
                        List.of(EcgRecord.SYNTHETIC_MARK),
                        (lead, sample) ->
                                baseline + (int) Math.round(gain * (1 - 1.6 * lead) * heart.samples[(int) sample]))
                .write(format);
        AnnotationFile.write(
                folder.resolve("synthetic.atr"),
                Stream.concat(
                                Stream.of(
                                        Annotation.rhythm(9, "(N"),
                                        new Annotation(20, AnnotationType.of("~"), 3, 0, 0, "")),
                                Arrays.stream(heart.beats())
                                        .mapToObj(at -> Annotation.of(
                                                Math.round(at * rateHz), AnnotationType.of(at < 40 ? "N" : "V"))))
                        .toList());
        assertItComesBack(TestData.FILES.open(header));
    }

    @ParameterizedTest
    @ValueSource(strings = {"03700181", "mixedsignals"})
    @Tag(Tier.DATABASE)
    void aRealRecordOfSeveralRatesComesBackThroughEveryFormat(String name) {
        assertItComesBack(TestData.record("wfdb-conformance/sample-data/" + name));
    }

    private void assertItComesBack(EcgRecord original) {
        for (String ending : List.of("edf", "bdf", "csv")) {
            EcgRecord back = converted(converted(original, ending + "." + ending), ending + "-back.hea");
            assertThat(back.rateHz()).isCloseTo(original.rateHz(), within(1e-9));
            assertThat(back.length()).isEqualTo(original.length());
            assertThat(back.verify(Progress.NONE)).isEmpty();
            for (int lead = 0; lead < original.leads().size(); lead++) {
                double[] ours = back.physical(lead, 0, back.length());
                double[] theirs = original.physical(lead, 0, back.length());
                double step = 0.02 / Math.abs(original.leads().get(lead).gain());
                assertThat(IntStream.range(0, ours.length)
                                .filter(i -> Double.isNaN(ours[i]) != Double.isNaN(theirs[i])
                                        || Math.abs(ours[i] - theirs[i]) > step)
                                .count())
                        .as("%s, lead %d", ending, lead)
                        .isZero();
                assertThat(back.leads().get(lead).name())
                        .isEqualTo(original.leads().get(lead).name());
            }
            original.annotators()
                    .forEach(annotator ->
                            assertThat(back.annotations(annotator)).isEqualTo(original.annotations(annotator)));
        }
    }

    @Test
    void nothingIsWrittenOverUnasked() {
        EcgRecord record = Scripted.record(folder, "r", "NVN");
        assertThatThrownBy(() -> new Conversion(record, record.path(), warning -> {}).write(true, Progress.NONE))
                .hasMessageContaining("is being read");
        EcgRecord edf = converted(record, "r.edf");
        assertThat(edf.synthetic()).isTrue();
        assertThatThrownBy(() -> converted(edf, "r.hea")).hasMessageContaining("--force");
    }

    @Test
    void anEdfFileOpensOnWhatItHoldsAndItsPausesAreGaps() throws IOException {
        EcgRecord whole = converted(Scripted.record(folder.resolve("in"), "r", "NNNN"), "r.edf");
        String text = Files.readString(whole.path(), StandardCharsets.ISO_8859_1);
        EcgRecord cut = TestData.FILES.open(Files.writeString(
                folder.resolve("cut.edf"), text.substring(0, text.length() - 10), StandardCharsets.ISO_8859_1));
        assertThat(cut.length()).isEqualTo(1000);
        assertThat(cut.warnings()).singleElement().asString().contains("expected 5 data records, found 4");
        EcgRecord paused = TestData.FILES.open(Files.writeString(
                folder.resolve("paused.edf"),
                text.replace("EDF+C", "EDF+D").replace("+4\024\024", "+9\024\024"),
                StandardCharsets.ISO_8859_1));
        assertThat(paused.digital(0, 1000, 2250)).containsOnly(EcgRecord.GAP);
        assertThat(paused.digital(0, 2250, 2500)).isEqualTo(whole.digital(0, 1000, 1250));
    }
}
