package org.beatbench.app.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.filing.Conclusions;
import org.beatbench.signal.study.filing.KeptStrip;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
    @TempDir
    Path folder;

    private List<String> pages(Object... arguments) throws IOException {
        Path pdf = folder.resolve("out.pdf");
        Run.of(
                        folder,
                        Stream.concat(Stream.of("report", "--out", pdf), Arrays.stream(arguments))
                                .toArray())
                .done();
        try (PDDocument report = Loader.loadPDF(pdf.toFile())) {
            List<String> pages = new ArrayList<>();
            PDFTextStripper stripper = new PDFTextStripper();
            for (int page = 1; page <= report.getNumberOfPages(); page++) {
                stripper.setStartPage(page);
                stripper.setEndPage(page);
                pages.add(stripper.getText(report).replaceAll("\\s+", " "));
            }
            return pages;
        }
    }

    @Test
    void theAuditReportLeadsWithTheResultAndHasItsStripsByVerdict() throws IOException {
        Desk desk = new Desk(folder, 1).open(Synthetic.ectopy(), "ae-dense");
        List<Long> suspects = desk.queue.items().stream().map(FoundBeat::sample).toList();
        List<Choice> keys = List.of(Choice.Side.DETECTOR, Choice.Side.REFERENCE, Choice.ARTEFACT, Choice.AMBIGUOUS);
        desk.openStudy.reviewerProperty().set("reader");
        IntStream.range(0, 8).forEach(index -> desk.give(suspects.get(index), keys.get(index % 4)));
        desk.openStudy.record(
                "Report",
                List.of(
                        Conclusions.onAudit(List.of(desk.audited())).writing("=Too eager; “really”."),
                        Conclusions.onRecord(desk.audited()).writing("On the record."),
                        new KeptStrip(3600, 7200, List.of(1), "A caption: kept", "reader")
                                .keeping(desk.audited().analysed().identity())));
        desk.settle();

        List<String> pages = pages("-d", "ae-dense", Synthetic.ectopy());
        assertThat(pages.get(0))
                .containsSubsequence(
                        "Result",
                        "What was audited",
                        "(ae-dense)",
                        "Threshold",
                        "Sample",
                        "reader (8)",
                        "Kappa",
                        "Open conflicts 0",
                        "before and after the review",
                        "Conclusion =Too eager; “really”. reader,")
                .doesNotContain("Answers were given after", "On the record.");
        assertThat(String.join(" ", pages))
                .containsSubsequence(
                        "Strips",
                        "“A caption: kept”, kept by reader",
                        "synthetic-ectopy, continued from",
                        "Reference wrong: 2 of 2",
                        "Detector wrong: 2 of 2",
                        "Noise: 2 of 2",
                        "Ambiguous: 2 of 2",
                        "Unanswered: ",
                        "What record");
        assertThat(pages)
                .as("the summary's table is on one page")
                .anySatisfy(page -> assertThat(page).contains("Lowest over 10 s", "Intervals used"));

        assertThat(pages("-d", "matched-filter", Synthetic.ectopy()).get(0))
                .as("another audit")
                .contains("No reviewer has written a conclusion.");
        desk.give(suspects.get(9), Choice.AMBIGUOUS).settle();
        assertThat(pages("-d", "holter", "--summary", Synthetic.ectopy()).get(0))
                .containsSubsequence("On the record.", "Answers were given after this was written.");
    }

    @Test
    void theReportOfARecordHasItsExtremesAndNamesTheDetectorOfAf() throws IOException {
        // A long slow run, a short fast one, a pause of 2.5 s, a slow minute and two minutes of AF.
        Heart heart = new Heart(250, 400)
                .sinus(1, 20, 0.8)
                .beats(19.9, 22.6, 0.5, Heart::wide)
                .sinus(23.5, 40, 0.8)
                .beats(40.1, 41, 0.4, Heart::wide)
                .sinus(42, 59.9, 0.8)
                .sinus(62.1, 120, 0.8)
                .sinus(120.7, 180, 1.2)
                .sinus(180.4, 280, 0.8);
        Random random = new Random(1);
        for (double at = 280.3; at < 399; at += 0.4 + 0.5 * random.nextDouble()) {
            heart.qrs(at);
        }
        Path record = Heart.record(folder, "r", heart).path();

        List<String> pages = pages("-d", "holter", "--summary", record, "--conclusion", "As typed.");
        assertThat(pages.get(0))
                .contains(
                        "By the detector and the AF detector",
                        "Conclusion As typed.",
                        "Longest interval 0:59.6 2,500 ms",
                        "The one pause 0:59.6",
                        "The one AF episode 4:")
                .containsPattern("Usual rhythm \\S+ 7[456] /min")
                .containsPattern("Lowest rate 2:\\S+ 50 /min")
                .containsPattern("Longest ventricular run 0:19.\\d 6 beats, 120 /min")
                .containsPattern("Fastest ventricular run 0:40.\\d 3 beats, 150 /min");
        assertThat(String.join(" ", pages))
                .contains("AF, as detected by af", "Longest interval; The one pause: 2.5 s")
                .containsPattern("Atrial fibrillation [^A]* AF detector Not reviewed")
                .doesNotContain("What was audited");
        assertThat(Run.of(
                                folder,
                                "report",
                                "-d",
                                "holter",
                                "--summary",
                                record,
                                Synthetic.ectopy(),
                                "--out",
                                folder.resolve("two.pdf"))
                        .err())
                .contains("--summary takes one record");
    }

    @Test
    @Tag(Tier.DATABASE)
    void aReportOnManyRecordsHasNoPagesForEach() throws IOException {
        List<String> pages = pages(Stream.concat(
                        Stream.of("-d", "holter"),
                        IntStream.rangeClosed(1, 60)
                                .mapToObj(strip -> TestData.path("cinc2017/A%05d.hea".formatted(strip))))
                .toArray());
        assertThat(pages).hasSizeLessThan(12);
        assertThat(String.join(" ", pages))
                .contains("60 records have no reference beats", "has no summaries")
                .doesNotContain("Lowest over 10 s");
    }

    @Test
    @Tag(Tier.DATABASE)
    void aBeatInTimeThatIsShadedAsNotReadableIsPutDownToThatUnderAnyDetector() throws IOException {
        assertThat(String.join(
                        " ", pages("-d", "matched-filter", TestData.path("mitdb/105.hea"), "--strip", "105@22:02")))
                .contains("Likely cause: Poor signal. MLII is not readable here.");
    }
}
