package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Synthetic;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Tier;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.events.Summary;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.study.summary.ListedEvent;
import org.beatbench.signal.study.summary.RecordSummary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryPanelTest {
    @TempDir
    Path home;

    private static RecordSummary summary(Bench bench) {
        return Bench.onFx(
                () -> bench.parts.summary().summaries().property().get().orElseThrow());
    }

    private static List<String> first(Bench bench, int count) {
        return summary(bench).events().stream()
                .filter(event -> event.rhythmEvent().kind().isSerious())
                .limit(count)
                .map(event -> event.rhythmEvent().kind().id() + " " + event.state())
                .toList();
    }

    @Test
    void fastKeysAnswerSuccessiveEventsAndTheFiguresFollow() throws Exception {
        Heart heart = new Heart(250, 560)
                .sinus(1, 20, 0.8)
                .beats(19.9, 21, 0.45, Heart::wide)
                .sinus(22, 40, 0.8)
                .beats(40.1, 41.2, 0.5, Heart::wide)
                .sinus(42.3, 60, 0.8)
                .sinus(63, 80, 0.8)
                .sinus(82.5, 150, 0.8)
                .sinus(270.5, 380, 0.8)
                .sinus(460.5, 559, 0.8);
        Random random = new Random(1);
        for (double at = 150.3; at < 460; at = at > 269.5 && at < 380 ? 380.3 : at + 0.4 + 0.5 * random.nextDouble()) {
            heart.qrs(at);
        }
        try (Bench bench = new Bench(home, Heart.record(home, "r", heart).path())) {
            bench.burst("F5 Y N N X N A");
            assertThat(first(bench, 6))
                    .containsExactly(
                            "v-run CONFIRMED",
                            "v-run REJECTED",
                            "pause NOISE",
                            "pause NOISE",
                            "af REJECTED",
                            "af AMBIGUOUS");
            assertThat(bench.text("#summary-headline"))
                    .contains("one ventricular run of 3 beats")
                    .doesNotContain("pause", "fibrillation");
            assertThat(first(bench.burst("Backspace Y"), 6)).endsWith("af CONFIRMED");
            assertThat(first(bench.burst("Ctrl+Z"), 6)).endsWith("af OPEN");
            assertThat(bench.parts
                            .summary()
                            .queue()
                            .chosenProperty()
                            .get()
                            .orElseThrow()
                            .rhythmEvent()
                            .kind())
                    .isEqualTo(EventKind.AF);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void whatOnlyTheReferenceHasIsListedAndCountsOnceConfirmed() throws Exception {
        // The reference marks six episodes, of which the last and longest takes 65 seconds.
        Annotation[] brackets = IntStream.of(10, 15, 30, 35, 50, 55, 70, 75, 90, 95, 110, 175)
                .mapToObj(at -> Annotation.of(250L * at, AnnotationType.of(at % 10 == 0 ? "[" : "]")))
                .toArray(Annotation[]::new);
        Heart heart = new Heart(250, 200).sinus(0.5, 199.5, 0.8);
        for (int mark = 0; mark < brackets.length; mark += 2) {
            heart.replace(
                    brackets[mark].sample() / 250.0, brackets[mark + 1].sample() / 250.0, at -> Math.sin(25 * at));
        }
        try (Bench bench = new Bench(home, Synthetic.annotated(home, heart, brackets)).choose("matched-filter")) {
            assertThat(bench.keys(KeyCode.F5).text("#summary-caveat"))
                    .contains("The reference also has: ventricular flutter or fibrillation (6)");
            assertThat(bench.burst("Y").text("#summary-headline"))
                    .contains("ventricular flutter or fibrillation for at least 1 min");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aNoteAfterAnAnswerGoesToThatEventAndNoiseSplitsNoEpisode() throws Exception {
        // A ventricular run lies in the middle of an episode of AF.
        Heart heart = new Heart(250, 300).beats(150, 151.5, 0.45, Heart::wide);
        Random random = new Random(1);
        for (double at = 0.5; at < 299; at = at > 148.7 && at < 152 ? 152.2 : at + 0.4 + 0.5 * random.nextDouble()) {
            heart.qrs(at);
        }
        try (Bench bench = new Bench(home, Heart.record(home, "r", heart).path())) {
            RecordSummary before = summary(bench.keys(KeyCode.F5));
            RhythmEvent run = before.events().get(0).rhythmEvent();
            assertThat(run.kind().id()).isEqualTo("v-run");
            bench.burst("X Ctrl+N O D D Enter F5");
            assertThat(bench.studyLog().all())
                    .filteredOn(entry -> entry.decision().note().equals("odd"))
                    .singleElement()
                    .satisfies(entry -> assertThat(entry.target().sample()).isCloseTo(run.from(), within(54L)));
            Summary after = summary(bench).reviewed();
            assertThat(after.seconds(EventKind.AF)).isLessThan(before.reviewed().seconds(EventKind.AF));
            assertThat(after.events(EventKind.AF))
                    .hasSameSizeAs(before.reviewed().events(EventKind.AF));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void whatOnlyAnswersFoundIsNoShareOfTheRecord() throws Exception {
        Heart heart = new Heart(250, 60)
                .sinus(1, 20, 0.8)
                .beats(19.9, 21, 0.45, Heart::wide)
                .sinus(22, 59, 0.8);
        try (Bench bench = new Bench(home, Synthetic.annotated(home, heart)).choose("matched-filter")) {
            RecordSummary summary = summary(bench.burst("F5 P"));
            assertThat(new SummaryWords(summary.clock()).table(summary.sides(), summary.afBy()))
                    .contains(List.of("Paced", "not assessed", "0", "at least 3"));
            assertThat(summary.events()).map(ListedEvent::verdict).contains("Rejected: paced");
        }
    }
}
