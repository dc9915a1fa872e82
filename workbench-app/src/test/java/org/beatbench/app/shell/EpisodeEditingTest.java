package org.beatbench.app.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import org.beatbench.app.paper.trace.RowFit;
import org.beatbench.signal.Heart;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.Tier;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.RhythmEvent;
import org.beatbench.signal.scoring.ComparedBeat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EpisodeEditingTest {
    @TempDir
    Path home;

    /** Returns six minutes with AF from 60 to 130 s and from 220 to 300 s. */
    private Path twoEpisodes() {
        Heart heart =
                new Heart(250, 360).sinus(0.8, 60, 0.8).sinus(130.4, 220, 0.8).sinus(300.8, 359, 0.8);
        Random random = new Random(1);
        for (double at = 60; at < 300; at = at > 129.3 && at < 220 ? 220.3 : at + 0.4 + 0.5 * random.nextDouble()) {
            heart.qrs(at);
        }
        return Heart.record(home, "r", heart).path();
    }

    private static List<RhythmEvent> episodes(Bench bench) {
        return Bench.onFx(() -> bench.parts
                        .shared()
                        .snapshots()
                        .opened()
                        .orElseThrow()
                        .sides()
                        .reviewed()
                        .events(EventKind.AF))
                .stream()
                .sorted(Comparator.comparingLong(RhythmEvent::from))
                .toList();
    }

    private static Point2D onStrip(Bench bench, long sample) {
        return bench.at("#paper", 0, 0.8)
                .add(Bench.onFx(() -> bench.parts.paper().viewport().x(sample / 250.0)), 0);
    }

    @Test
    @Tag(Tier.WINDOW)
    void theFourEdgesOfTwoEpisodesAreMovedToBeatsAndConfirmedInEightActions() throws Exception {
        try (Bench bench = new Bench(home, twoEpisodes()).keys(KeyCode.F5)) {
            List<RhythmEvent> before = episodes(bench);
            List<Long> beats = Bench.onFx(() -> bench.parts.shared().analysis().comparison().beats().stream()
                    .map(ComparedBeat::sample)
                    .toList());
            LongBinaryOperator beside =
                    (edge, steps) -> beats.get(Sorted.nearest(beats, Long::doubleValue, (double) edge) + (int) steps);
            assertThat(before).hasSize(2);

            for (RhythmEvent episode :
                    before.stream().sorted(RhythmEvent.MOST_SERIOUS_FIRST).toList()) {
                bench.dragFrom(
                                onStrip(bench, episode.from()),
                                onStrip(bench, beside.applyAsLong(episode.from(), -1) + 20))
                        .burst("Shift+E");
                bench.dragFrom(onStrip(bench, episode.to()), onStrip(bench, beside.applyAsLong(episode.to(), -3) - 20))
                        .burst("Y");
            }
            assertThat(episodes(bench))
                    .map(episode -> List.of(episode.from(), episode.to()))
                    .isEqualTo(before.stream()
                            .map(episode -> List.of(
                                    beside.applyAsLong(episode.from(), -1) - 38,
                                    beside.applyAsLong(episode.to(), -3) + 38))
                            .toList());
            assertThat(bench.text("#event-progress")).startsWith("2 of ");
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void keysAndThePageEditEpisodesInReviewToo() throws Exception {
        try (Bench bench = new Bench(home, twoEpisodes())) {
            RhythmEvent first = episodes(bench).get(0);
            long beat = bench.burst("Shift+B Right Right Right B").selected();
            assertThat(episodes(bench).get(0).from()).isEqualTo(beat - 38);
            assertThat(episodes(bench.burst("Ctrl+J"))).hasSize(1);
            assertThat(episodes(bench.burst("Right Right Right Ctrl+Shift+J")))
                    .hasSize(2)
                    .first()
                    .satisfies(part -> assertThat(part.beats()).isEqualTo(3));
            assertThat(episodes(bench.burst("Ctrl+Z Ctrl+Z Ctrl+Z")).get(0)).isEqualTo(first);

            bench.burst("2 Home");
            Function<Double, Point2D> onPage = seconds -> {
                RowFit.Row row = Bench.onFx(() ->
                        bench.parts.paper().fitting().fitProperty().get().rows().get((int) (seconds / 30)));
                return bench.at("#page", seconds % 30 / 30, 0).add(0, (row.top() + row.bottom()) / 2);
            };
            // The episode may begin with a row, whose very edge lies outside the page.
            bench.dragFrom(onPage.apply(first.from() / 250.0 + 0.05), onPage.apply(40.0));
            assertThat(episodes(bench).get(0).from()).isCloseTo(40 * 250 - 38, within(2L));
        }
    }

    @Test
    @Tag(Tier.WINDOW)
    void aTimeInTheFiguresGoesThere() throws Exception {
        try (Bench bench = new Bench(home, twoEpisodes()).keys(KeyCode.F5)) {
            Node lowest = bench.lookup("#summary-figures .link").query();
            bench.clickOn(lowest);
            long sample = bench.settle()
                    .parts
                    .summary()
                    .summaries()
                    .property()
                    .get()
                    .orElseThrow()
                    .reviewed()
                    .rates()
                    .lowest()
                    .orElseThrow()
                    .sample();
            assertThat(bench.selected()).isCloseTo(sample, within(110L));
        }
    }
}
