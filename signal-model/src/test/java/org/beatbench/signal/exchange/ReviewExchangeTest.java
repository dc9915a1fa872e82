package org.beatbench.signal.exchange;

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
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.csv.CsvTable;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewExchangeTest {
    private static final Instant NOW = Instant.parse("2026-03-01T14:30:00.250Z");

    @TempDir
    Path folder;

    private String key;

    @BeforeEach
    void writeRecord() {
        key = ContentKey.of(Scripted.record(folder, "007", "NVNN"));
    }

    private List<Entry> read(byte[] bytes) throws IOException {
        return new ReviewImport(TestData.FILES, TestData.FILES.expand(folder), "me", NOW)
                .read(Files.write(folder.resolve("in.csv"), bytes));
    }

    private Entry entry(long sample, Decision decision) {
        return new Entry(Target.beat(key, sample), "007", "me", NOW, decision);
    }

    @Test
    void anyNoteComesBackAndNeverStartsAFormula() throws IOException {
        Random random = new Random(1);
        String letters = "=+-@'\",;\t\r\n aµ心";
        List<Entry> entries = IntStream.range(0, 1000)
                .mapToObj(sample -> entry(
                        sample,
                        Decision.NONE
                                .withVerdict(Verdict.values()[sample % 4], "", "")
                                .withTag("=tag")
                                .withNote(random.ints(random.nextInt(6), 0, letters.length())
                                        .mapToObj(i -> letters.substring(i, i + 1))
                                        .collect(Collectors.joining()))))
                .toList();
        assertThat(read(ReviewCsv.text(entries).getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(entries);
        assertThat(CsvTable.read(folder.resolve("in.csv"), List.of("note")))
                .flatMap(row -> row.cells().values())
                .noneMatch(cell -> cell.matches("(?s)\\s*[=+\\-@].*"));
    }

    @Test
    void editsAndSpansComeBack() throws IOException {
        List<Entry> entries = List.of(
                entry(250, Decision.NONE.withEdit(Decision.Edit.MOVE, 260L)),
                entry(
                        500,
                        Decision.NONE.withVerdict(Verdict.DETECTOR, "", "qrs").withEdit(Decision.Edit.DELETE, null)),
                new Entry(
                        new Target(key, Target.Kind.RHYTHM, 10),
                        "007",
                        "other",
                        NOW,
                        Decision.NONE.withVerdict(null, "(AFIB", "").withEdit(null, 900L)));
        assertThat(read(ReviewCsv.text(entries).getBytes(StandardCharsets.UTF_8)))
                .isEqualTo(entries);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void whatASpreadsheetSavedIsRead(String encoding) throws IOException {
        String text =
                "Second opinion;;\r\n;;\r\nRecord;SAMPLE;Verdict;Label;Note\r\n\r\n7;500;Detector;n;\"µ; fine\"\r\n;;;;\r\n";
        assertThat(read(text.getBytes(Charset.forName(encoding))))
                .containsExactly(entry(
                        500,
                        Decision.NONE.withVerdict(Verdict.DETECTOR, "n", "").withNote("µ; fine")));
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
                        new Outputs(folder.resolve("written"))))
                .hasMessageContaining("never written over");
    }
}
