package org.beatbench.signal.study.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.study.Log;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.changes.Choice;
import org.beatbench.signal.study.groups.BeatShapes;
import org.beatbench.signal.study.groups.Learner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswerSuggestionsTest {
    @TempDir
    Path folder;

    @Test
    void anAnswerSpreadsAndTheNextQuestionTellsTwoShapesApart() {
        EcgRecord record = Scripted.record(folder, "r", "NNNVNNNN".repeat(12));
        // Every wide beat is called S, and so is every eighth narrow one.
        Findings findings = Scripted.labelled(record, "NNNSNNSN".repeat(12));
        Log log = new Log();
        Function<StudyLog, AnswerSuggestions> learn = studyLog -> AnswerSuggestions.of(
                Log.reviewed(findings, studyLog, "a"),
                () -> new Learner(findings, new BeatShapes(findings, Progress.NONE)),
                true);
        assertThat(learn.apply(log.studyLog())).isEqualTo(AnswerSuggestions.NONE);

        StudyLog studyLog = log.give(findings, "a", Scripted.sample(11), Choice.Side.REFERENCE)
                .studyLog();
        AnswerSuggestions suggestions = learn.apply(studyLog);
        assertThat(IntStream.range(0, 12).filter(round -> round != 1))
                .allSatisfy(round ->
                        assertThat(suggestions.labels()).containsEntry(Scripted.sample(8 * round + 3), BeatClass.V));
        assertThat(suggestions.labels())
                .doesNotContainKey(Scripted.sample(11))
                .doesNotContainEntry(Scripted.sample(6), BeatClass.V);
        assertThat((suggestions.order().get(0) / Scripted.RATE - 1) % 8)
                .as("the next question is a narrow beat")
                .isEqualTo(6);
        assertThat(log.studyLog().all()).as("suggestions are not stored").hasSize(1);

        AnswerSuggestions second = learn.apply(log.give(findings, "a", Scripted.sample(14), Choice.Side.REFERENCE)
                .studyLog());
        assertThat(IntStream.range(2, 12))
                .allSatisfy(round -> assertThat(second.labels())
                        .containsEntry(Scripted.sample(8 * round + 3), BeatClass.V)
                        .containsEntry(Scripted.sample(8 * round + 6), BeatClass.N));
    }

    @Test
    void aFusionAnswerDoesNotSpreadToBeatsOfTheNormalShape() {
        Heart heart = new Heart(Scripted.RATE, 98).sinus(1, 96.5, 1);
        IntStream.range(0, 12).forEach(round -> heart.wave(8 * round + 4.02, 0.025, 0.4));
        // This writes the reference's beats, and the heart then takes the place of its signal.
        Scripted.record(folder, "fusion", "N".repeat(96));
        Findings findings = Scripted.labelled(Heart.record(folder, "fusion", heart), "NNNVNNSN".repeat(12));
        Learner.Belief belief =
                new Learner(findings, new BeatShapes(findings, Progress.NONE)).after(Map.of(3, BeatClass.F));
        assertThat(IntStream.range(1, 12)).allSatisfy(round -> {
            assertThat(belief.suggestion(8 * round + 3)).contains(BeatClass.F);
            assertThat(belief.suggestion(8 * round + 6)).isEmpty();
        });
    }
}
