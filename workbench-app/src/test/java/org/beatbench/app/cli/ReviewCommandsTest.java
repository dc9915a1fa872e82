package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.beatbench.app.Run;
import org.beatbench.signal.Scripted;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReviewCommandsTest {
    @TempDir
    Path folder;

    private Path records;

    private Run run(Object... arguments) {
        return Run.of(folder.resolve("home"), arguments);
    }

    @BeforeEach
    void importDecisions() throws IOException {
        records = folder.resolve("records");
        Scripted.record(records, "r", "NNNVNNNNNN");
        Path csv = Files.writeString(folder.resolve("in.csv"), """
                record,sample,verdict,label,tags,note,reviewer,time
                r,250,ambiguous,,odd;late,=1+1 (µ) 心 \\,first,2026-03-01T10:00:00Z
                r,500,detector,V,,,first,2026-03-01T10:00:01Z
                r,500,reference,,,,second,2026-03-01T10:00:02Z
                r,250,ambiguous,,,,second,2026-03-01T10:00:03Z
                """);
        assertThat(run("review", "import", csv, "--records", records).done().err())
                .contains("Imported 4 decisions");
    }

    @Test
    void anExportComesBackWithoutLoss() {
        Path other = folder.resolve("other.sqlite");
        run("review", "export", "--out", folder.resolve("out.csv")).done();
        run("review", "import", folder.resolve("out.csv"), "--records", records, "--study", other)
                .done();
        assertThat(run("review", "export", "--study", other).out())
                .isEqualTo(run("review", "export").out())
                .contains("'=1+1")
                .hasLineCount(5);
    }

    @Test
    void oneBadRowRefusesTheWholeFile() throws IOException {
        String before = run("review", "export").out();
        Run refused = run(
                "review",
                "import",
                Files.writeString(folder.resolve("bad.csv"), "record,sample,verdict\nr,750,artefact\nr,x,artefact\n"),
                "--records",
                records);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("bad.csv: line 3");
        assertThat(run("review", "export").out()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, Größe µ", "UTF-16, помеха", "UTF-8, 噪声"})
    void aNoteKeepsItsLettersInEachEncodingThatIsRead(String charset, String note) throws IOException {
        Path csv = Files.writeString(
                folder.resolve("old.csv"),
                "record,sample,verdict,note\nr,750,artefact," + note,
                Charset.forName(charset));
        assertThat(run("review", "import", csv, "--records", records).err()).contains("Imported 1");
        assertThat(run("review", "export").out()).contains(note);
    }

    @Test
    void correctedAnnotationsFollowTheChosenReviewer() {
        run("review", "export", "--format", "wfdb", "--records", records, "--out", records, "--reviewer", "first")
                .done();
        assertThat(run("annotations", records.resolve("r"), "-a", "rev").out())
                .contains("250,N,0,0,0,ambiguous\n500,V,");
        assertThat(run("review", "agreement", "second", "--reviewer", "first").out())
                .contains("Both decided 2 beats and agree on 1; Cohen's kappa 0.33");
    }

    @Test
    void refinedFiguresStandBesideTheUnrefinedOnes() throws IOException {
        JsonNode reviewed = run(
                        "evaluate", "-d", "qrs", records, "--study", folder.resolve("home/study.sqlite"), "--json")
                .json()
                .get("reviewed");
        assertThat(reviewed.get("left_out").asInt()).isEqualTo(1);
        assertThat(reviewed.at("/unrefined/se").asDouble()).isEqualTo(100);
    }

    @Test
    void theReportHoldsTheFiguresTheNotesAndAStripToScale() throws IOException {
        Path pdf = folder.resolve("audit.pdf");
        run("report", records, "-d", "matched-filter", "--out", pdf, "--reviewer", "first", "--strip", "r@s250")
                .done();
        try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
            NavigableSet<Float> labels = new TreeSet<>();
            String text = new PDFTextStripper() {
                @Override
                protected void writeString(String words, List<TextPosition> positions) throws IOException {
                    super.writeString(words, positions);
                    positions.stream()
                            .filter(letter -> words.strip().matches("(Reference)?[ NV]+")
                                    && letter.getUnicode().equals("N")
                                    && letter.getFontSizeInPt() < 8)
                            .forEach(letter -> labels.add(letter.getX()));
                }
            }.getText(document);
            assertThat(text)
                    .contains(
                            "What record r (synthetic) shows",
                            "By suggestion",
                            "Tags and notes",
                            "#late (1)",
                            "Before review",
                            "Left out as ambiguous: 1",
                            "Outcomes by record",
                            "Suggested causes",
                            "r (synthetic)",
                            "=1+1 (µ) [U+5FC3] \\",
                            "no medical device");
            assertThat((labels.higher(labels.first()) - labels.first()) * 25.4 / 72)
                    .as("millimetres between beats a second apart")
                    .isCloseTo(25, within(0.01));
        }
    }
}
