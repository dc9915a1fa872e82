package org.beatbench.signal.study.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.TestData;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.files.Outputs;
import org.beatbench.signal.files.UserFolder;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Draft;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Step;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TakingOverTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00.750Z");

    private static Entry row(long sample, String reviewer, Instant time, String symbol, String... tags) {
        Answer answer = symbol.isEmpty() ? null : Answer.of(Answer.Kind.BEAT, symbol, time, Origin.BY_HAND);
        return new Entry(Target.beat("key", sample), "r", reviewer, time, new Decision(answer, List.of(tags), ""));
    }

    private static Imported file(Entry... rows) {
        return new Imported("Import", "me", List.of(rows), List.of(), Set.of(), List.of());
    }

    private static StudyLog after(StudyLog study, Draft.Plan plan) {
        return study.after(plan.on(study));
    }

    private static List<String> words(StudyLog study) {
        return study.all().stream()
                .map(entry -> entry.target().sample() + " " + entry.reviewer() + " "
                        + entry.decision().answer().label() + entry.decision().tags())
                .toList();
    }

    private final StudyLog study =
            after(StudyLog.NONE, file(row(1, "ann", NOON, "V"), row(2, "ann", NOON, "V"), row(3, "ann", NOON, "V")));

    @Test
    void noRowReplacesALaterDecisionOfItsReviewerAndOneUndoTakesBackAll() {
        Imported file = file(
                row(1, "ann", NOON.minusSeconds(1), "N"), row(1, "bob", NOON.minusSeconds(1), "N"),
                row(2, "ann", NOON.plusSeconds(1), "S"), row(3, "ann", NOON.plusSeconds(1), "V"));
        StudyLog merged = after(study, file);
        assertThat(words(merged)).containsExactly("1 ann V[]", "1 bob N[]", "2 ann S[]", "3 ann V[]");
        assertThat(file.sentence(study)).contains("Imported 2 decisions", "already in the study: 1", "a later one: 1");
        assertThat(after(merged, file).steps()).isEqualTo(merged.steps());
        assertThat(words(after(merged, Draft.reversing(Step.Kind.UNDO, "me", NOON))))
                .isEqualTo(words(study));
    }

    @Test
    void aRowThatASpreadsheetRoundedToTheSecondIsNotOutdated() {
        assertThat(words(after(study, file(row(1, "ann", NOON.minusMillis(750), "F")))))
                .contains("1 ann F[]");
    }

    @Test
    void aRowOfTagsDisplacesNoAnswerAndAnEmptyRowClearsIt() {
        Imported file = file(row(1, "ann", NOON, "", "wide"), row(2, "ann", NOON, ""), row(9, "ann", NOON, ""));
        assertThat(words(after(study, file))).containsExactly("1 ann V[wide]", "3 ann V[]");
        assertThat(file.sentence(study))
                .contains("Imported 2 decisions", "take back an answer: 1", "without an answer, tag or note: 1");
    }

    @Test
    void correctedAnnotationsNeverReplaceAFileThatTheRecordCameWith(@TempDir Path folder) throws IOException {
        EcgRecord record = Scripted.record(folder, "r", "NNN");
        Outputs outputs = new UserFolder(folder).outputs(warning -> {});
        Path own = folder.resolve("r.atr");
        byte[] before = Files.readAllBytes(own);
        List<Annotation> marks = List.of(Annotation.of(250, BeatClass.V.type()));
        assertThatThrownBy(() -> CorrectedFile.write(own, record, marks, outputs))
                .isInstanceOf(BadInputException.class);

        assertThat(own).hasBinaryContent(before);
        CorrectedFile.write(folder.resolve("r.rev"), record, List.of(Annotation.of(500, BeatClass.S.type())), outputs);
        CorrectedFile.write(folder.resolve("r.rev"), record, marks, outputs);
        assertThat(TestData.FILES.open(record.path()).annotations("rev").all()).isEqualTo(marks);
    }
}
