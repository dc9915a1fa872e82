package org.beatbench.signal.study.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.files.csv.CsvTable;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.VerdictForm;
import org.beatbench.signal.study.changes.Choice;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewExchangeTest {
    private static final Instant NOW = Instant.parse("2026-03-01T14:30:00.250Z");

    @TempDir
    Path folder;

    private Findings findings;

    @BeforeEach
    void writeRecord() {
        findings = Scripted.labelled(Scripted.record(folder, "007", "NVNN"), "VNNS");
    }

    private List<Entry> read(byte[] bytes) throws IOException {
        return new ReviewImport(TestData.FILES, TestData.FILES.expand(folder), "me", NOW)
                .read(Files.write(folder.resolve("in.csv"), bytes))
                .entries();
    }

    private void assertComesBack(StudyLog studyLog) throws IOException {
        assertThat(read(ReviewCsv.text(studyLog).getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(studyLog.all());
    }

    @Test
    void anyNoteComesBackAndNeverStartsAFormula() throws IOException {
        Random random = new Random(1);
        String letters = "=+-@'\",;\t\r\n aµ心";
        Log log = new Log();
        for (long sample = 0; sample < 1000; sample++) {
            String note = random.ints(random.nextInt(6), 0, letters.length())
                    .mapToObj(i -> letters.substring(i, i + 1))
                    .collect(Collectors.joining());
            RecordIdentity record = RecordIdentity.of(findings.detection().record());
            log.record(
                    "me",
                    List.of(new Change(
                            Target.beat(record.key(), sample),
                            record,
                            old -> old.withTag("=tag").withNote(note))));
        }
        assertComesBack(log.studyLog());
        assertThat(CsvTable.read(folder.resolve("in.csv"), List.of("note")))
                .flatMap(row -> row.cells().values())
                .noneMatch(cell -> cell.matches("(?s)\\s*[=+\\-@].*"));
    }

    @Test
    void everyAnswerComesBack() throws IOException {
        Log log = new Log();
        for (Choice choice : List.of(
                Choice.beat("N"),
                Choice.beat("/"),
                Choice.beat("Q"),
                Choice.NO_BEAT,
                Choice.ARTEFACT,
                Choice.AMBIGUOUS,
                Choice.Side.REFERENCE,
                Choice.Side.DETECTOR)) {
            LongStream.of(250, 500, 620, 770).forEach(sample -> log.give(findings, choice.toString(), sample, choice));
        }
        log.record("me", List.of(log.itemChanges(findings, "me").move(250, 260)));
        log.span(findings, "other", Target.Kind.RHYTHM, "(AFIB", 10, 900)
                .span(findings, "other", Target.Kind.RHYTHM, "(N", 10, 90);
        assertComesBack(
                log.span(findings, "other", Target.Kind.NOISE, "", 50, 60).studyLog());
    }

    @Test
    void aRowWhoseVerdictAloneWasEditedIsRefused() {
        String text = ReviewCsv.text(
                new Log().give(findings, "me", 250, Choice.Side.REFERENCE).studyLog());
        assertThatThrownBy(() -> read(text.replace(",reference,", ",detector,").getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("line 2: the detector had 'V'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void whatASpreadsheetSavedIsRead(String encoding) throws IOException {
        String text =
                "Second opinion;;\r\n;;\r\nRecord;SAMPLE;Verdict;Label;Note\r\n\r\n7;500;Detector;Supraventricular escape beat;\"µ; fine\"\r\n;;;;\r\n";
        assertThat(read(text.getBytes(Charset.forName(encoding))))
                .map(entry -> entry.target().sample() + " "
                        + VerdictForm.of(entry.target(), entry.decision()).verdict() + " " + AnswerWords.summary(entry))
                .containsExactly("500 DETECTOR n, Supraventricular escape beat; “µ; fine”");
    }

    @Test
    void everyBadRowIsReportedByLine() {
        assertThatThrownBy(() -> read(
                        "record,sample,verdict,note\n007,250,reference,\"two\nlines\"\n007,abc,reference\n008,1,reference\n007,5,maybe\n007,99999,artefact\n"
                                .getBytes(StandardCharsets.UTF_8)))
                .hasMessageContainingAll(
                        "in.csv",
                        "line 4: the sample 'abc'",
                        "line 5: there is no record '008'",
                        "line 6: the verdict 'maybe'",
                        "line 7: the sample 99999 lies outside",
                        "Nothing was imported");
    }

    @Test
    void theRecordsOwnAnnotationsAreNeverWrittenOver() {
        assertThatThrownBy(() -> CorrectedFile.write(
                        folder.resolve("007.atr"),
                        TestData.FILES.open(folder.resolve("007")),
                        List.of(),
                        new UserFolder(folder).outputs(warning -> {})))
                .hasMessageContaining("007.atr: is in the way");
    }

    @Test
    void anAmbiguousRowThatWasGivenALabelIsRefused() {
        String text = ReviewCsv.text(
                new Log().give(findings, "me", 250, Choice.AMBIGUOUS).studyLog());
        assertThatThrownBy(
                        () -> read(text.replace(",ambiguous,,", ",ambiguous,V,").getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("line 2: the verdict ambiguous goes with no label");
    }

    private List<String> labels(String typed) throws IOException {
        List<String> labels = List.of(typed.split(" "));
        String rows = IntStream.range(0, labels.size())
                .mapToObj(i -> "007," + Scripted.sample(i) + ",," + labels.get(i) + "\n")
                .collect(Collectors.joining());
        return read(("record,sample,verdict,label\n" + rows).getBytes(StandardCharsets.UTF_8)).stream()
                .map(entry -> entry.decision().answer().label())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"f v n, F V N", "n s a, N S A", "N v s, N V S", "A a j, A a j", "P N, / N"})
    void lowerCaseLabelsAreReadByHowTheirFileIsWritten(String typed, String meant) throws IOException {
        assertThat(labels(typed)).containsExactly(meant.split(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"n n n", "V n", "N f", "N v a"})
    void aLetterThatMayMeanEitherOfTwoTypesIsRefused(String typed) {
        assertThatThrownBy(() -> labels(typed))
                .hasMessageContainingAll("in.csv", "is WFDB's symbol for", "Nothing was imported");
    }

    @Test
    void everyRareTypeComesBackFromAnExport() throws IOException {
        for (AnnotationType type : AnnotationType.beats().toList()) {
            assertComesBack(new Log()
                    .give(findings, "me", 250, Choice.beat(type.symbol()))
                    .studyLog());
        }
    }

    @Test
    void anExportWhoseLabelColumnWasRenamedIsRefused() {
        String text = ReviewCsv.text(
                new Log().give(findings, "me", 250, Choice.beat("F")).studyLog());

        assertThatThrownBy(() -> read(text.replace(",label,", ",Final label,").getBytes(StandardCharsets.UTF_8)))
                .hasMessageContainingAll("in.csv", "no column is named label");
    }
}
