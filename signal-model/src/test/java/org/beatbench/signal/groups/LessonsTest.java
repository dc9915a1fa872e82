package org.beatbench.signal.groups;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.beatbench.signal.Progress;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.record.ContentKey;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.review.Change;
import org.beatbench.signal.review.Reviews;
import org.beatbench.signal.review.Study;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.review.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LessonsTest {
    @TempDir
    Path folder;

    @Test
    void anAnswerSpreadsAndTheNextQuestionTellsTwoShapesApart() {
        EcgRecord record = Scripted.record(folder, "r", "NNNVNNNN".repeat(12));
        // Every wide beat is called S, and so is every eighth narrow one.
        Findings findings = Scripted.labelled(record, "NNNSNNSN".repeat(12));
        Study study = new Study(folder.resolve("study.sqlite"), Clock.systemUTC());
        Function<Reviews, Lessons> learn = reviews -> Lessons.of(
                Audited.of(findings, reviews, "a"),
                () -> new Learner(findings, new BeatShapes(findings, Progress.NONE)));
        assertThat(learn.apply(study.read())).isEqualTo(Lessons.NONE);

        Reviews reviews = study.record(
                "",
                "a",
                List.of(new Change(
                        Target.beat(ContentKey.of(record), Scripted.sample(11)),
                        "r",
                        Verdicts.give(
                                Verdict.REFERENCE, findings, findings.beats().get(11)))));
        Lessons lessons = learn.apply(reviews);
        assertThat(IntStream.range(0, 12).filter(round -> round != 1))
                .allSatisfy(round ->
                        assertThat(lessons.labels()).containsEntry(Scripted.sample(8 * round + 3), BeatClass.V));
        assertThat(lessons.labels())
                .doesNotContainKey(Scripted.sample(11))
                .doesNotContainEntry(Scripted.sample(6), BeatClass.V);
        assertThat((lessons.order().get(0) / Scripted.RATE - 1) % 8)
                .as("the next question is a narrow beat")
                .isEqualTo(6);
        assertThat(study.read().all()).as("suggestions are not stored").hasSize(1);

        Lessons second = learn.apply(study.record(
                "",
                "a",
                List.of(new Change(
                        Target.beat(ContentKey.of(record), Scripted.sample(14)),
                        "r",
                        Verdicts.give(
                                Verdict.REFERENCE, findings, findings.beats().get(14))))));
        assertThat(IntStream.range(2, 12))
                .allSatisfy(round -> assertThat(second.labels())
                        .containsEntry(Scripted.sample(8 * round + 3), BeatClass.V)
                        .containsEntry(Scripted.sample(8 * round + 6), BeatClass.N));
    }
}
