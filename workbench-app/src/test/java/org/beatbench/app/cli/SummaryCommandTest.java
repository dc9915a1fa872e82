package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryCommandTest {
    @TempDir
    Path home;

    private JsonNode summary(Object... arguments) throws IOException {
        return Run.of(
                        home,
                        Stream.concat(Stream.of("summary", "--json"), Arrays.stream(arguments))
                                .toArray())
                .json();
    }

    private static List<JsonNode> events(JsonNode summary, String kind) {
        return summary.get("events")
                .valueStream()
                .filter(event -> event.get("kind").asText().equals(kind))
                .toList();
    }

    private static void assertClose(JsonNode given, double expected, String what) {
        assertThat(given.isNull()).as(what).isEqualTo(Double.isNaN(expected));
        if (!given.isNull()) {
            assertThat(given.asDouble()).as(what).isCloseTo(expected, within(0.00051));
        }
    }

    @Test
    void theReferencesSummaryOfASyntheticRecordEqualsAPlainCount() throws IOException {
        assertPlainCounts(
                List.of(Synthetic.ectopy()), Synthetic.beats(Synthetic.ectopy()).size());
    }

    @Test
    @Tag(Tier.DATABASE)
    void theReferencesSummaryOfEveryMitdbRecordEqualsAPlainCount() throws IOException {
        assertPlainCounts(TestData.FILES.expand(TestData.path("mitdb")), 109_494);
    }

    private void assertPlainCounts(List<Path> records, long beats) throws IOException {
        long total = 0;
        for (Path path : records) {
            JsonNode json = summary(path, "--annotator", "atr");
            PlainCount plain = new PlainCount(TestData.FILES.open(path));
            String name = json.get("record").asText();
            for (String kind : List.of("N", "S", "V", "F", "Q")) {
                assertThat(json.at("/beats/" + kind).asLong())
                        .as(name + kind)
                        .isEqualTo(plain.beats(kind.equals("Q") ? "QP" : kind));
                total += json.at("/beats/" + kind).asLong();
            }
            assertThat(json.get("paced").asLong()).as(name).isEqualTo(plain.beats("P"));
            for (String letter : List.of("V", "S")) {
                Map.of("run", "X{3,}", "couplet", "(?<!X)XX(?!X)", "bigeminy", "X(NX){2,}", "trigeminy", "X(NNX){2,}")
                        .forEach((kind, pattern) -> assertThat(
                                        events(json, letter.toLowerCase(Locale.ROOT) + "-" + kind))
                                .as(name + letter + kind)
                                .map(event -> event.get("beats").asInt())
                                .isEqualTo(plain.matches(pattern.replace("X", letter))));
            }
            assertThat(events(json, "pause")).as(name).hasSize((int) plain.pauses());
            assertThat(events(json, "vf")).as(name).hasSize((int) PlainCount.pieces(plain.flutter()));
            assertThat(events(json, "af")).as(name).hasSize((int) PlainCount.pieces(plain.rhythm("(AFIB")));
            assertClose(json.get("af_seconds"), plain.rhythm("(AFIB").cardinality() / 360.0, name);
            assertClose(json.get("unreadable_seconds"), plain.unreadable().cardinality() / 360.0, name);
            assertClose(json.at("/rate/mean"), plain.meanRate(), name);
            assertClose(json.at("/rate/min"), plain.tenSecondRates().getMin(), name);
            assertClose(json.at("/rate/max"), plain.tenSecondRates().getMax(), name);
            assertClose(json.at("/variability/sdnn_ms"), plain.variability()[0], name);
            assertClose(json.at("/variability/rmssd_ms"), plain.variability()[1], name);
            assertClose(json.at("/variability/pnn50"), plain.variability()[2], name);
        }
        assertThat(total).isEqualTo(beats);
    }

    @Test
    void runsAndPausesComeBeforeEarlierCouplets() throws IOException {
        Heart heart = new Heart(250, 100)
                .sinus(1, 20, 0.8)
                .beats(19.9, 20.5, 0.45, Heart::wide)
                .sinus(21.5, 40, 0.8)
                .sinus(43, 60, 0.8)
                .beats(60.3, 61.5, 0.45, Heart::wide)
                .sinus(62.3, 80, 0.8)
                .beats(80.4, 82, 0.45, Heart::wide)
                .sinus(82.8, 99.5, 0.8);
        assertThat(summary(Heart.record(home, "r", heart).path())
                        .get("events")
                        .valueStream()
                        .map(event -> event.get("kind").asText())
                        .toList())
                .startsWith("v-run", "v-run", "pause")
                .contains("v-couplet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"holter", "qrs", "ae-dense", "af"})
    void afIsAssessedUnderEveryDetector(String detector) throws IOException {
        JsonNode json = summary(Synthetic.fibrillation(), "-d", detector);
        EcgRecord record = TestData.FILES.open(Synthetic.fibrillation());
        long marked = Reference.of(record).rhythms().stream()
                .filter(Rhythm::isAtrialFibrillation)
                .mapToLong(episode -> episode.to() - episode.from())
                .sum();
        assertThat(json.get("af_percent").asDouble()).isCloseTo(100.0 * marked / record.length(), within(5.0));
        assertThat(json.get("not_assessed").toString()).doesNotContain("af");
        assertThat(json.get("not_assessed").toString().contains("vf"))
                .isEqualTo(!List.of("holter", "af").contains(detector));
    }

    @Test
    @Tag(Tier.DATABASE)
    void theShareOfAfInRealRecordsIsNearTheReferences() throws IOException {
        for (String detector : List.of("holter", "qrs", "ae-dense", "af")) {
            assertThat(summary(TestData.path("afdb/excerpts/08219_s3047924"), "-d", detector)
                            .get("af_percent")
                            .asDouble())
                    .as(detector)
                    .isBetween(68.0, 78.0);
        }
        assertThat(summary(TestData.path("afdb/04043"), "-d", "af")
                        .get("af_percent")
                        .asDouble())
                .isBetween(19.0, 24.0);
        assertThat(summary(TestData.path("afdb/04043"), "--annotator", "atr")
                        .get("af_percent")
                        .asDouble())
                .isCloseTo(22.0, within(0.05));
    }

    @Test
    void aNamedStudyTakesAwayARejectedRunACoupletInNoiseAndRejectedAf() throws IOException {
        Path records = home.resolve("records");
        EcgRecord record = Scripted.record(records, "r", "NNVVVNNNVVNNNNNNVVNN");
        List<Annotation> marks = new ArrayList<>(record.annotations("atr").all());
        marks.addAll(List.of(Annotation.rhythm(3100, Rhythm.AF), Annotation.rhythm(3900, Rhythm.SINUS)));
        marks.sort(Comparator.comparingLong(Annotation::sample));
        AnnotationFile.write(records.resolve("r.atr"), marks);
        Path csv = Files.writeString(home.resolve("in.csv"), """
                record,sample,verdict,label,kind,to
                r,750,,N,beat,
                r,1000,,N,beat,
                r,1250,,N,beat,
                r,2100,artefact,,noise,2600
                r,3100,,(N,rhythm,3900
                """);
        Run.of(home, "review", "import", csv, "--records", records).done();
        assertThat(summary(record.path(), "--annotator", "atr").findValuesAsText("kind"))
                .containsExactly("v-run", "af", "v-couplet", "v-couplet");
        JsonNode reviewed = summary(record.path(), "--annotator", "atr", "--study", home.resolve("study.sqlite"));
        assertThat(reviewed.findValuesAsText("kind")).containsExactly("v-couplet", "unreadable");
        assertThat(List.of("/beats/V", "/left_out", "/af_seconds", "/unreadable_seconds"))
                .map(path -> reviewed.at(path).asInt())
                .containsExactly(2, 2, 0, 2);
        assertThat(Run.of(home, "review", "export").out())
                .contains(",seconds,elapsed,noisy,final,drawn,finding\n", ",3.000,0:00:03.000,,,,\n");
    }

    @Test
    void theHoursOfALongRecordFollowTheClockAndAddUp() throws IOException {
        Path record = Synthetic.tenHoursWithoutSignal(home);
        JsonNode json = summary(record, "--annotator", "atr");
        assertThat(json.get("hours")).hasSize(11);
        assertThat(json.get("hours")
                        .valueStream()
                        .mapToLong(hour -> hour.get("beats").asLong())
                        .sum())
                .isEqualTo(json.at("/beats/N").asLong());
        assertThat(json.get("hours")
                        .valueStream()
                        .mapToDouble(hour -> hour.get("af_seconds").asDouble())
                        .sum())
                .isCloseTo(json.get("af_seconds").asDouble(), within(0.01));
        assertThat(Run.of(home, "summary", record).done().out()).contains("\n15:00:00 ", "\n00:00:00 ", "not assessed");
    }

    @Test
    void theReportCountsEveryBeatOf102AndExplainsTheArtefactOf208() throws IOException {
        Path pdf = home.resolve("audit.pdf");
        Run.of(
                        home,
                        "report",
                        TestData.path("mitdb/102"),
                        TestData.path("mitdb/208"),
                        "-d",
                        "holter",
                        "--out",
                        pdf,
                        "--strip",
                        "208@15:05")
                .done();
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            assertThat(new PDFTextStripper().getText(document))
                    .contains(
                            "What record 102 shows",
                            "scored of 2,187 beats",
                            "2,084 (95.3%)",
                            "Likely cause: Artefact");
        }
    }

    @Test
    void anAnnotatorAndADetectorExcludeEachOther() {
        Path record = Scripted.record(home, "r", "NNNN").path();
        assertThat(Run.of(home, "summary", record, "--annotator", "atr", "-d", "qrs")
                        .status())
                .isEqualTo(2);
        assertThat(Run.of(home, "summary", record, "--annotator", "none").err()).contains("r.none");
    }

    @Test
    void otherDatabasesNamesOfAsystoleAndAfAreKnown() throws IOException {
        // It has three such spans, and only noise lies between the last two.
        assertThat(events(summary(TestData.path("vfdb/424"), "--annotator", "atr"), "asystole"))
                .map(event -> event.get("from_s").asInt())
                .containsExactly(1537, 1370);
        assertThat(events(summary(TestData.path("cudb/cu09"), "--annotator", "atr"), "af"))
                .isNotEmpty();
    }

    @Test
    void theReportRepeatsWhatWasDoubtfulInTheFileButQuotesNothingFromIt() throws IOException {
        double[] values = TestData.FILES.open(Synthetic.ectopy()).physical(0, 0, 7200);
        Path table = Files.write(
                home.resolve("strap.csv"),
                IntStream.range(0, values.length)
                        .mapToObj(at -> Decimal.fixed(at / 360.0 + (at < 3600 ? 0 : 1.7e9), 4) + ","
                                + Decimal.exact(values[at]) + (at == 5000 ? "\nLogged for Doe" : ""))
                        .toList());
        Path pdf = home.resolve("strap.pdf");
        Run.of(home, "report", "-d", "holter", table, "--out", pdf).done();
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            assertThat(new PDFTextStripper().getText(document).replaceAll("\\s+", " "))
                    .contains("Warning: line 3601: the clock jumps", "at 0:10.0 may be wrong", "was passed over.")
                    .doesNotContain("Doe", home.toString());
        }
    }
}
