package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.scene.input.KeyCode;
import org.beatbench.app.Synthetic;
import org.beatbench.app.paper.model.SheetView;
import org.beatbench.app.ui.notices.Notice;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Tier;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.audit.QueueFilter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactSheetTest {
    @TempDir
    Path home;

    private static List<Long> queued(Bench bench) {
        return Bench.onFx(bench.parts.review().queue()::items).stream()
                .map(FoundBeat::sample)
                .toList();
    }

    private static List<Long> answered(Bench bench, String label) {
        return bench.studyLog().all().stream()
                .filter(entry -> entry.decision().answer() != null
                        && entry.decision().answer().label().equals(label))
                .map(entry -> entry.target().sample())
                .toList();
    }

    private static int pageSize(Bench bench) {
        return Integer.parseInt(bench.text("#sheet-title").replaceAll(".*: 1 to (\\d+) of .*", "$1"));
    }

    @Test
    void oneKeyAnswersAPageWithoutTheCardsLeftOutWhichAreThenGathered() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy()).choose("ae-dense")) {
            List<Long> queue = queued(bench);
            int size = pageSize(bench.burst("5"));
            assertThat(queue).hasSizeGreaterThan(2 * size);

            // The second card is left out by a key, and the first by a click.
            bench.burst("Right Space").clickOn(bench.at("#cards", 0.05, 0.05));
            bench.settle().burst("N N");
            assertThat(answered(bench, "N")).isEqualTo(queue.subList(2, 2 * size));
            assertThat(bench.text("#sheet-title")).contains(": " + (2 * size + 1) + " to ");

            assertThat(answered(bench.burst("Backspace"), "N")).isEqualTo(queue.subList(2, size));
            assertThat(bench.text("#sheet-title")).contains(": " + (size + 1) + " to ");

            bench.burst("Shift+Enter V V");
            assertThat(answered(bench, "V")).isEqualTo(queue.subList(0, 2));
            assertThat(answered(bench, "N"))
                    .as("a key too many answers nothing")
                    .hasSize(size - 2);

            bench.burst("Esc Home Right Right Space S");
            assertThat(answered(bench, "S"))
                    .as("an answered card that was taken back in")
                    .containsExactly(queue.get(2));

            bench.burst("Enter F");
            assertThat(answered(bench, "F"))
                    .as("on the paper a key answers one beat")
                    .containsExactly(queue.get(size));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aBoxOverTheSuperimposedBeatsSparesTheStraysAndAnotherWorkspaceClosesTheSheet() throws Exception {
        Heart heart = new Heart(250, 400)
                .sinus(1, 100, 0.8)
                .beats(100.5, 101, 1, Heart::wide)
                .sinus(101.8, 300, 0.8)
                .beats(300.6, 301, 1, Heart::wide)
                .sinus(302, 399, 0.8);
        try (Bench bench = new Bench(home, Heart.record(home, "r", heart).path())) {
            long[] all = Bench.onFx(() -> bench.parts.shared().analysis().comparison().beats().stream()
                    .mapToLong(ComparedBeat::sample)
                    .toArray());
            bench.run(() -> bench.parts.shared().listedBeats().list("All", all)).burst("6");

            // Only the two wide beats point downwards.
            bench.dragFrom(bench.at("#superimposed-0", 0.25, 0.8), bench.at("#superimposed-0", 0.5, 0.9))
                    .burst("N Enter");
            assertThat(answered(bench, "N")).hasSize(all.length - 2);
            assertThat(answered(bench.burst("Shift+Enter V"), "V"))
                    .map(sample -> Math.round(sample / 125.0))
                    .containsExactly(201L, 601L);

            bench.burst("F5 F6");
            assertThat(bench.parts.paper().sheetProperty().get()).isEqualTo(SheetView.CLOSED);
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void eventsAreSortedAndAnsweredByThePage() throws Exception {
        Heart heart = new Heart(250, 90)
                .sinus(1, 20, 0.8)
                .beats(19.9, 22.6, 0.5, Heart::wide)
                .sinus(23.5, 40, 0.8)
                .beats(40.1, 41, 0.4, Heart::wide)
                .sinus(42, 60, 0.8)
                .beats(60.2, 61.7, 0.45, Heart::wide)
                .sinus(62.6, 89, 0.8);
        try (Bench bench = new Bench(home, Heart.record(home, "r", heart).path())) {
            Supplier<List<String>> events =
                    () -> Bench.onFx(() -> bench.parts
                                    .summary()
                                    .queue()
                                    .itemsProperty()
                                    .get())
                            .stream()
                            .map(event -> event.rhythmEvent().beats() + " " + event.state())
                            .toList();
            IntConsumer order = index -> bench.run(() -> bench.lookup("#event-order")
                    .queryComboBox()
                    .getSelectionModel()
                    .select(index));
            bench.keys(KeyCode.F5);
            assertThat(events.get()).containsExactly("6 OPEN", "4 OPEN", "3 OPEN");
            order.accept(3);
            assertThat(events.get()).containsExactly("6 OPEN", "3 OPEN", "4 OPEN");
            order.accept(1);
            assertThat(events.get()).containsExactly("3 OPEN", "4 OPEN", "6 OPEN");

            bench.burst("5 Right Space Y");
            assertThat(events.get()).containsExactly("3 CONFIRMED", "4 OPEN", "6 CONFIRMED");
            bench.burst("Shift+Enter F");
            assertThat(events.get()).contains("3 CONFIRMED", "4 REJECTED", "6 CONFIRMED");
            assertThat(bench.text("#summary-headline")).contains("2 ventricular runs", "atrial fibrillation");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void theFilterOutlastsTheWindowAndSaysWhenItHidesEverythingAndANoticeMovesNothing() throws Exception {
        try (Bench bench = new Bench(home, Synthetic.ectopy()).choose("ae-dense")) {
            Supplier<List<Point2D>> places = () -> Stream.of("#filter-kind", "#queue", "#answer-normal")
                    .map(query -> bench.at(query, 0, 0))
                    .toList();
            bench.burst("J");
            List<Point2D> before = places.get();
            bench.run(() ->
                    bench.parts.shared().notices().set("test", List.of(Notice.error("A long message. ".repeat(12)))));
            assertThat(places.get()).isEqualTo(before);
            bench.run(() -> bench.lookup("#filter-verdict")
                    .queryComboBox()
                    .getSelectionModel()
                    .select(QueueFilter.ReviewState.AMBIGUOUS.ordinal()));
        }
        try (Bench bench = new Bench(home, Synthetic.ectopy())) {
            assertThat(queued(bench)).isEmpty();
            assertThat(queued(bench.click("#clear-filter"))).isNotEmpty();
        }
    }
}
