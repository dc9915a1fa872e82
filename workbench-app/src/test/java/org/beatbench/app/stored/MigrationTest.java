package org.beatbench.app.stored;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.beatbench.alerts.af.Alert;
import org.beatbench.alerts.af.StudyAlerts;
import org.beatbench.app.Run;
import org.beatbench.app.Synthetic;
import org.beatbench.board.runs.BoardRun;
import org.beatbench.board.runs.RunCsv;
import org.beatbench.board.runs.StudyRuns;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.events.AnalysedRecord;
import org.beatbench.signal.record.file.RecordIdentity;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.audit.ReviewEffect;
import org.beatbench.signal.study.exchange.ReviewCsv;
import org.beatbench.signal.study.filing.Conclusions;
import org.beatbench.signal.study.filing.KeptStrip;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.store.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures were written by the release of their version. */
class MigrationTest {
    private static final int RELEASED_COLUMNS = 13;

    @TempDir
    Path folder;

    private Path fixture(String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name));
        return TestData.fixture(Study.class, name, folder);
    }

    private static List<List<String>> releasedColumns(String csv) throws IOException {
        return CSVFormat.RFC4180.parse(new StringReader(csv)).stream()
                .map(row -> row.toList().subList(0, RELEASED_COLUMNS))
                .toList();
    }

    private static void execute(Path file, String... statements) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = database.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    private static int versionOf(Path file) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(file)).getInt(60);
    }

    private void assertRunAndAlertAreThere(Study study) throws IOException {
        BoardRun run = new StudyRuns(study).all().get(0);
        assertThat(RunCsv.text(run, new StudyRuns(study).beatsOf(run)))
                .isEqualTo(Files.readString(fixture("study-v1-run.csv")).substring(1));
        assertThat(new StudyAlerts(study).map(Alert::summary))
                .containsExactly("synthetic at 0:02: AF 93%, 100 /min, by af-25 on an emulated board");
    }

    @ParameterizedTest
    @ValueSource(strings = {"study-v1", "study-v1-audit"})
    void aStudyOfVersionOneOpensWholeAfterACopyIsKept(String name) throws IOException {
        Path file = fixture(name + ".sqlite");
        byte[] before = Files.readAllBytes(file);
        Study study = new Study(file);
        assertThat(releasedColumns(ReviewCsv.text(study.read())))
                .isEqualTo(releasedColumns(Files.readString(fixture(name + ".csv"))));
        assertRunAndAlertAreThere(study);
        assertThat(versionOf(file)).isEqualTo(4);
        assertThat(folder.resolve(name + ".v1.sqlite")).hasBinaryContent(before);
    }

    @Test
    void itsWholeHistoryCanBeUndone() throws IOException {
        Study study = new Study(fixture("study-v1-audit.sqlite"));
        assertThat(study.read().steps()).hasSize(28);
        for (String author : List.of("first", "second")) {
            while (study.read().reversedBy(Step.Kind.UNDO, author).isPresent()) {
                study.append(Draft.reversing(Step.Kind.UNDO, author, Instant.now()));
            }
        }
        assertThat(study.read().all()).isEmpty();
    }

    @Test
    void eachKindOfDecisionKeepsItsMeaning() throws IOException {
        Findings findings = Scripted.labelled(
                Scripted.record(folder, "r", "NNNANVNVNNNN" + "N".repeat(28)), "NVNNNSNVSNNN" + "N".repeat(28));
        StudyLog studyLog = new Study(fixture("study-v1-audit.sqlite")).read();
        ReviewedRecord audited = Log.reviewed(findings, studyLog, "first");
        assertThat(audited.answers().places())
                .map(place -> place.sample() + " "
                        + place.answer()
                                .map(answer -> AnswerWords.sign(answer, false))
                                .orElse("-"))
                .containsExactly(
                        "500 V",
                        "1000 A",
                        "1500 ?",
                        "2000 -",
                        "2250 Artefact",
                        "2500 To answer",
                        "2750 Abnormal",
                        "3000 L",
                        "3250 No beat",
                        "3500 Beat ↔",
                        "3875 N",
                        "4250 S",
                        "4500 F",
                        "4750 F");
        assertThat(audited.answers().spans())
                .map(span -> span.from() + "-" + span.to() + " " + AnswerWords.phrase(span.answer(), true))
                .containsExactly(
                        "5100-5900 Atrial flutter",
                        "7100-7400 Noise",
                        "7600-7900 Ambiguous",
                        "8000-8250 Atrial fibrillation",
                        "8500-8750 Sinus rhythm",
                        "9000-9200 Ambiguous",
                        "9500-9700 Noise");
        assertThat(Stream.of(500, 4250, 4500)
                        .map(at -> audited.itemAt(at)
                                .place()
                                .orElseThrow()
                                .answer()
                                .orElseThrow()
                                .origin()
                                .given()))
                .containsExactly(Origin.Given.SINGLY, Origin.Given.SUGGESTION, Origin.Given.GROUP);
        assertThat(QueueFilter.ALL
                        .items(audited)
                        .flatMap(queued -> queued.found().stream())
                        .toList())
                .as("a verdict without a label is queued")
                .map(FoundBeat::sample)
                .contains(2500L);
        assertThat(ReviewEffect.of(List.of(audited)).unsettled()).isEqualTo(1);
        assertThat(Log.reviewed(findings, studyLog, "third")
                        .itemAt(500)
                        .place()
                        .orElseThrow()
                        .counting()
                        .orElseThrow()
                        .reviewer())
                .as("a later tag does not make an answer later")
                .isEqualTo("second");
    }

    @Test
    void aStudyThatCannotBeWrittenIsReadAsItIs() throws IOException {
        Path file = fixture("study-v1-audit.sqlite");
        byte[] bytes = Files.readAllBytes(file);
        // SQLite takes a file for read-only if this byte is over 2. Permissions would not stop root.
        bytes[18] = 3;
        Files.write(file, bytes);
        assertThat(new Study(file).read().steps()).hasSize(28);
        assertThat(file).hasBinaryContent(bytes);
        assertThat(folder.resolve("study-v1-audit.v1.sqlite")).doesNotExist();
    }

    @Test
    void anotherFileOfTheCopysNameIsLeftAlone() throws IOException {
        Path theirs = Files.writeString(folder.resolve("study-v1.v1.sqlite"), "theirs");
        new Study(fixture("study-v1.sqlite")).read();
        assertThat(theirs).hasContent("theirs");
        assertThat(versionOf(folder.resolve("study-v1.v1-2.sqlite"))).isEqualTo(1);
    }

    /** Opens a study, and says so before and after. */
    static final class Opener {
        public static void main(String[] arguments) {
            new Study(Path.of(arguments[1])).read();
            System.out.println("opening");
            new Study(Path.of(arguments[0])).read();
            System.out.println("open");
        }

        private Opener() {}
    }

    @Test
    @Tag(Tier.WAITING)
    void aKillAtAnyMomentOfTheMigrationLosesNothing() throws Exception {
        Path large = fixture("study-v1-audit.sqlite");
        execute(large, """
                WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12000)
                INSERT INTO entries SELECT NULL, 1, 'key', 'long', 'beat', 300 * i, 'first', '2026-12-01T10:00:00Z',
                  'detector', 'V', '', '', NULL, NULL, 'holter' FROM n""");
        String whole = ReviewCsv.text(new Study(Files.copy(large, folder.resolve("whole.sqlite"))).read());
        Path warming = fixture("study-v1.sqlite");
        int interrupted = 0;
        for (int round = 0; round < 8; round++) {
            Path file = Files.copy(large, folder.resolve("round" + round + ".sqlite"));
            Path journal = folder.resolve(file.getFileName() + "-journal");
            Path copy = folder.resolve("round" + round + ".v1.sqlite");
            ProcessBuilder command = TestData.java(Opener.class, file.toString(), warming.toString())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            command.command().add(1, "-Dorg.sqlite.tmpdir=" + folder);
            Process process = command.start();
            assertThat(process.inputReader().readLine()).isEqualTo("opening");
            // Half of the rounds wait until the transaction has begun to write.
            while (round % 2 == 1 && process.isAlive() && !(Files.exists(copy) && Files.exists(journal))) {
                Thread.onSpinWait();
            }
            Thread.sleep(round / 2 * round / 2 * 12L);
            process.destroyForcibly().waitFor();
            interrupted += Files.exists(journal) ? 1 : 0;
            Study study = new Study(file);
            assertThat(ReviewCsv.text(study.read())).isEqualTo(whole);
            assertRunAndAlertAreThere(study);
            assertThat(versionOf(copy)).isEqualTo(1);
        }
        assertThat(interrupted).as("kills inside the transaction").isPositive();
    }

    @Test
    void aStudyOfVersionTwoOpensWholeAfterACopyIsKept() throws IOException {
        Path file = fixture("study-v2.sqlite");
        byte[] before = Files.readAllBytes(file);
        // The fixture ends before the columns of the time in the record and of noise.
        assertThat(ReviewCsv.text(new Study(file).read())
                        .replaceAll(",(seconds,elapsed,noisy,final,drawn,finding|[0-9.]*,[0-9:.]*,,,,)\n", "\n"))
                .isEqualTo(Files.readString(fixture("study-v2.csv")));
        assertRunAndAlertAreThere(new Study(file));
        assertThat(versionOf(file)).isEqualTo(4);
        assertThat(folder.resolve("study-v2.v2.sqlite")).hasBinaryContent(before);
    }

    /**
     * In the fixture, "first" answered the normal beats of a synthetic record's first seven minutes as paced, in a
     * group, and "second" answered a third of them as normal, singly. The JSON files are what that release's summary
     * said.
     */
    @ParameterizedTest
    @CsvSource({"first, false", "second, false", "third, true"})
    void theFiguresOfVersionTwoStayWhereItsGroupAnswersMadeTheDetectorClassifyAgain(String reader, boolean readOnly)
            throws IOException {
        Path file = fixture("study-v2-groups.sqlite");
        byte[] bytes = Files.readAllBytes(file);
        bytes[18] = readOnly ? 3 : bytes[18];
        Files.write(file, bytes);

        assertThat(Run.of(folder, "summary", Synthetic.ectopy(), "--study", file, "--reviewer", reader, "--json")
                        .done()
                        .out())
                .isEqualTo(Files.readString(
                        fixture("study-v2-groups-" + (reader.equals("second") ? reader : "first") + ".json")));
        assertThat(versionOf(file)).isEqualTo(readOnly ? 2 : 4);
        assertThat(new Study(file)
                        .read()
                        .reversedBy(Step.Kind.UNDO, "first")
                        .orElseThrow()
                        .title())
                .as("the upgrade is no reviewer's step")
                .startsWith("Import");
    }

    @Test
    void aStudyOfVersionThreeOpensWholeAndItsCopyIsKept() throws IOException {
        Path file = fixture("study-v3.sqlite");
        byte[] before = Files.readAllBytes(file);
        StudyLog studyLog = new Study(file).read();
        RecordIdentity record = RecordIdentity.of(TestData.FILES.open(Synthetic.ectopy()));

        assertThat(ReviewCsv.text(studyLog).replaceAll(",(finding)?\n", "\n"))
                .isEqualTo(Files.readString(fixture("study-v3.csv")));
        assertThat(studyLog.about(record))
                .anyMatch(entry -> entry.decision().answer().noisy());
        assertThat(studyLog.hints(record, "first").text()).startsWith("P");
        assertThat(studyLog.reviewers()).contains("second (final)");
        assertThat(studyLog.draw(record))
                .contains(new Draw(7, true, 1, Set.of(Outcome.FALSE_ALARM), "holter", 0x1234abcd, List.of(900L, 300L)));
        assertThat(studyLog.answeredEvents(record)).hasSize(1);
        ReviewedRecord review = ReviewedRecord.of(
                AnalysedRecord.of(Detection.none(TestData.FILES.open(Synthetic.ectopy())), Reference.NONE),
                studyLog,
                "first");
        assertThat(KeptStrip.of(review))
                .containsExactly(new KeptStrip(360, 3960, List.of(0, 1), "A caption: kept", "first"));
        assertThat(Conclusions.onRecord(review).own()).isEqualTo("Two lines,\nas typed.");
        assertThat(file.resolveSibling("study-v3.v3.sqlite")).hasBinaryContent(before);
        assertThat(new Study(file).read().steps()).isEqualTo(studyLog.steps());
    }

    @Test
    void aStudyOfVersionFourOpensUnchangedWithEachBeatOfItsGroup() throws IOException {
        Path file = fixture("study-v4.sqlite");
        byte[] before = Files.readAllBytes(file);
        List<Entry> entries = new Study(file).read().all();

        assertThat(entries)
                .map(entry -> entry.target().sample())
                .containsExactlyElementsOf(LongStream.range(0, 1200)
                        .mapToObj(beat -> 100 + 300 * beat)
                        .toList());
        assertThat(entries)
                .allMatch(entry ->
                        entry.decision().answer().label().equals(entry.target().sample() % 900 == 100 ? "V" : "N"));
        assertThat(file).hasBinaryContent(before);
    }
}
