package org.beatbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.beatbench.app.Run;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.record.EcgRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is wrong with the input, or left out of the figures, is said where the result is read. */
class NothingUnsaidTest {
    @TempDir
    Path folder;

    private Run run(Object... arguments) {
        return Run.of(folder.resolve("home"), arguments).done();
    }

    private PDDocument report(Object detector, Path record) throws IOException {
        Path pdf = folder.resolve("r.pdf");
        run("report", "-d", detector, record, "--out", pdf);
        return Loader.loadPDF(Files.readAllBytes(pdf));
    }

    @Test
    void anotherPatientsSignalFileIsNoticedByEveryAnalysisAndInTheReport() throws IOException {
        Path record = Scripted.record(folder, "r", "NNNVNNNNNN").path();
        Scripted.record(folder, "other", "NVNVNVNVNV");
        Files.move(folder.resolve("other.dat"), folder.resolve("r.dat"), StandardCopyOption.REPLACE_EXISTING);

        assertThat(List.of(
                        run("detect", "-d", "qrs", record, "--out", folder.resolve("out")),
                        run("summary", "-d", "qrs", record),
                        run("evaluate", "-d", "qrs", record)))
                .allSatisfy(ran -> assertThat(ran.err()).contains("r.dat", "belongs to another record"));
        try (PDDocument document = report("qrs", record)) {
            assertThat(new PDFTextStripper().getText(document).replaceAll("\\s+", " "))
                    .contains("Warning: r.dat: lead MLII has checksum");
        }
    }

    @Test
    void aChecksumOfZeroWasNotComputedAndASignalFileMayBeNamedWithoutItsEnding() throws IOException {
        Scripted.record(folder, "r", "NNNVNNNNNN");
        Path header = Files.writeString(folder.resolve("r.hea"), "r 1 250 2750\nr 16 200/mV 16 0 -127 0 0 II\n");

        assertThat(run("info", header).err()).isEmpty();
        assertThat(run("detect", "-d", "qrs", header, "--out", folder).err())
                .contains("10 beats")
                .doesNotContain("warning");
    }

    @Test
    void aPauseThatOnlyTheReferenceHasIsListedWithItsTime() {
        EcgRecord record = Scripted.record(folder, "r", "N".repeat(20));
        AnnotationFile.write(
                folder.resolve("r.atr"),
                record.annotations("atr").all().stream()
                        .filter(mark -> mark.sample() <= Scripted.sample(7) || mark.sample() >= Scripted.sample(11))
                        .toList());

        assertThat(run("summary", "-d", "qrs", record.path()).out())
                .containsSubsequence("Pause, in the reference only: 1", "0:08.0  4.0 s");
    }

    @Test
    void columnsThatAreNotImportedAreNamedAndCommonSpellingsAreRead() throws IOException {
        Path record = Scripted.record(folder, "r", "NNNV").path();
        Path csv = Files.writeString(
                folder.resolve("in.csv"),
                "record,sample,verdict,label,Notes,Reviewer name,Ward,unused,\nr,250,,V,look again,Reader 2,7,,loose\n");

        assertThat(run("review", "import", csv, "--records", record).err())
                .contains("in.csv", "'number 9', 'ward'")
                .doesNotContain("unused");
        assertThat(run("review", "export").out()).contains("r,250,,V,,look again,Reader 2,");
    }

    @Test
    void aHebrewNoteIsDrawnFromRightToLeft() throws IOException {
        Path record = Scripted.record(folder, "r", "NNNVNNNNNN").path();
        Path csv = Files.writeString(
                folder.resolve("in.csv"), "record,sample,verdict,label,note,tags\nr,250,,V,אבג (דה) 12 וז!,חט\n");
        run("review", "import", csv, "--records", record);

        StringBuilder drawn = new StringBuilder();
        try (PDDocument document = report("qrs", record)) {
            new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition letter) {
                    drawn.append(letter.getUnicode());
                }
            }.writeText(document, Writer.nullWriter());
        }
        assertThat(drawn).contains("#טח “!זו 12 (הד) גבא”");
    }

    @Test
    void inACutFileTheFirstValueShowsAnotherSignalFileAndACopyRepeatsTheWarning() throws IOException {
        Scripted.record(folder, "r", "NNNVNNNNNN");
        Path header = Files.writeString(folder.resolve("r.hea"), "r 1 250 9000\nr.dat 16 200/mV 16 0 -127 77 0 II\n");

        run("convert", header, folder.resolve("copy.hea"));

        assertThat(List.of(run("info", header), run("info", folder.resolve("copy.hea"))))
                .allSatisfy(ran -> assertThat(ran.err()).contains("the first value", "header says -127"));
    }

    @Test
    void theReportCountsTheScoresThatALogLacks() throws IOException {
        Path record = Scripted.record(folder, "r", "NNNV").path();
        Path log = Files.writeString(
                Files.createDirectory(folder.resolve("logs")).resolve("run.csv"),
                "sample,label,score\n250,N,0.1\n500,N,n/a\n750,N,0.2\n1000,V,0.9\n");

        try (PDDocument document = report(log, record)) {
            assertThat(new PDFTextStripper().getText(document).replaceAll("\\s+", " "))
                    .contains("Warning: run.csv: the score is missing in 1 of its 4 results");
        }
    }

    @Test
    void aColumnThatAFileLacksErasesNothing() throws IOException {
        Path record = Scripted.record(folder, "r", "NNNV").path();
        for (String text : List.of(
                "record,sample,verdict,label,tags,note\nr,250,,F,odd,look again\n",
                "record,sample,verdict,answer\nr,250,,V\n",
                "record,sample,verdict,note\nr,250,,seen\n")) {
            run("review", "import", Files.writeString(folder.resolve("in.csv"), text), "--records", record);
        }
        assertThat(run("review", "export").out()).contains("r,250,,F,odd,seen,");

        run(
                "review",
                "import",
                Files.writeString(folder.resolve("in.csv"), "record,sample,verdict,label\nr,250,,S\n"),
                "--records",
                record);

        assertThat(run("review", "export").out()).contains("r,250,,S,odd,seen,");
    }

    @Test
    void labelsThatAnEarlierRecordLeftUnderTheNewNameAreNamed() throws IOException {
        Path earlier = Scripted.record(folder, "z", "NVN").path();
        Path bare = Scripted.record(folder, "r", "NNNV").path();
        Files.delete(folder.resolve("r.atr"));

        assertThat(run("convert", bare, earlier, "--force").err()).contains("z.atr: was there before");
    }
}
