package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.event.Event;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.WindowEvent;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Scripted;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.store.Study;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.testfx.util.WaitForAsyncUtils;

/** Keys as a practised reviewer presses them: all at once, with nothing computed in between. */
class FastKeysTest {
    @TempDir
    Path home;

    private static List<Long> queue(Bench bench) {
        return Bench.onFx(() -> bench.parts.review().queue().items().stream()
                .map(FoundBeat::sample)
                .toList());
    }

    private static List<String> standing(Bench bench) {
        return bench.studyLog().all().stream()
                .map(entry -> entry.target().sample() + " "
                        + (entry.decision().answer() == null
                                ? ""
                                : AnswerWords.sign(entry.decision().answer(), false))
                        + AnswerWords.remarks(entry.decision()))
                .toList();
    }

    @Test
    void thirtyKeysAnswerThirtySuccessiveBeats() throws Exception {
        String keys = new Random(1)
                .ints(30, 0, 3)
                .mapToObj(key -> "NSV".substring(key, key + 1))
                .collect(Collectors.joining());
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            assertThat(bench.parts.review().queue().suggestions().onProperty().get())
                    .isTrue();
            List<Long> queue = queue(bench);
            bench.burst("F6 J " + String.join(" ", keys.split("")));
            assertThat(standing(bench))
                    .isEqualTo(IntStream.range(0, 30)
                            .mapToObj(i -> queue.get(i) + " " + keys.charAt(i))
                            .toList());
            assertThat(queue(bench)).as("the queue stays still").isEqualTo(queue);
            assertThat(new Study(home.resolve("study.sqlite")).read().all())
                    .isEqualTo(bench.studyLog().all());
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aTimeTypedStraightAfterGIsTakenWholeAndTheNextKeyAnswersThere() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            long beat = queue(bench).get(3);
            bench.burst("G S " + String.join(" ", Long.toString(beat).split("")) + " Enter V");
            assertThat(standing(bench)).containsExactly(beat + " V");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aTimeThatIsRefusedKeepsTheNextKeysFromAnswering() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            bench.burst("J G 9 9 9 9 9 9 Enter");
            assertThat(bench.text("#prompt-refusal")).contains("“999999”");
            assertThat(standing(bench.burst("V Tab N"))).isEmpty();
            assertThat(standing(bench.burst("Esc S")))
                    .containsExactly(queue(bench).get(0) + " S");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ctrl+T", "Ctrl+N"})
    @Tag(Tier.WINDOW)
    void aTagOrNoteWithoutABeatAnswersNothing(String key) throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            assertThat(standing(bench.burst(key + " J U S T A N O T E Enter"))).isEmpty();
            assertThat(standing(bench.burst("Esc J V")))
                    .containsExactly(queue(bench).get(0) + " V");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void afterAnotherWorkspaceANoteIsForTheSelectedBeat() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            List<Long> queue = queue(bench);
            assertThat(standing(bench.burst("J V F7 F6 Ctrl+N H I Enter Esc")))
                    .containsExactly(queue.get(0) + " V", queue.get(1) + " “hi”");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void tagsAfterAnAnswerGoToThatBeatAndFireNoShortcut() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            List<Long> queue = queue(bench);
            bench.burst("J A Ctrl+T O D D Enter R A D A R Enter Ctrl+N S E E Enter X Esc V N Backspace");
            assertThat(standing(bench)).containsExactly(queue.get(0) + " ?#odd #radar “seex”", queue.get(1) + " V");
            assertThat(bench.selected()).isEqualTo(queue.get(2));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void keysGoOnIntoTheNextRecordAndATagFollowsItsBeatBack() throws Exception {
        Path records = home.resolve("records");
        Scripted.record(records, "a", "NNNANNNNNNNN");
        Scripted.record(records, "b", "NNNNNANNANNN");
        try (Bench bench = new Bench(home, records).choose("matched-filter")) {
            List<FoundBeat> queue = Bench.onFx(
                    bench.keys(KeyCode.CONTROL, KeyCode.L).parts.review().queue()::items);
            long first = queue.stream()
                    .filter(beat -> beat.findings().recordName().equals("a"))
                    .count();
            bench.burst(
                    "J " + "D ".repeat((int) first) + "Ctrl+T S A D Esc " + "D ".repeat(queue.size() - (int) first));
            assertThat(bench.studyLog().all())
                    .map(entry -> entry.recordName()
                            + entry.target().sample()
                            + entry.decision().tags())
                    .hasSizeGreaterThan(2)
                    .isEqualTo(IntStream.range(0, queue.size())
                            .mapToObj(i -> queue.get(i).findings().recordName()
                                    + queue.get(i).sample()
                                    + (i == first - 1 ? "[sad]" : "[]"))
                            .toList());
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aDoubleClickOrAHeldKeyGivesOneAnswer() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            List<Long> queue = queue(bench);
            bench.keys(KeyCode.J).doubleClickOn("#answer-ambiguous");
            assertThat(standing(bench.settle())).containsExactly(queue.get(0) + " ?");
            bench.run(() -> IntStream.range(0, 5).forEach(repeat -> bench.fire(KeyEvent.KEY_PRESSED, "V")));
            assertThat(standing(bench)).hasSize(2);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aKeyNeverActsOnABeatThatIsOutOfView() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            assertThat(standing(bench.burst("J End V"))).isEmpty();
            assertThat(bench.text("#remark")).contains("out of view");
            assertThat(standing(bench.burst("V"))).containsExactly(queue(bench).get(0) + " V");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void escapeLeavesAnyField() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            bench.click("#more-filters").click("#filter-lowest");
            assertThat(standing(bench.burst("Esc J V")))
                    .containsExactly(queue(bench).get(0) + " V");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void closingTheWindowWaitsForTheKeysThatWait() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.mislabelled())) {
            bench.run(() -> {
                bench.parts.shared().analysis().run();
                bench.parts.shared().background().slot().runAwaited("Opening", progress -> true, done -> {});
                for (String key : List.of("J", "V", "S")) {
                    bench.fire(KeyEvent.KEY_PRESSED, key);
                    bench.fire(KeyEvent.KEY_RELEASED, key);
                }
                Event.fireEvent(bench.stage, new WindowEvent(bench.stage, WindowEvent.WINDOW_CLOSE_REQUEST));
            });
            WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> Bench.onFx(() -> !bench.stage.isShowing()));
            assertThat(new Study(home.resolve("study.sqlite")).read().all()).hasSize(2);
        }
    }
}
