package org.beatbench.signal.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.ClassMapping;
import org.junit.jupiter.api.Test;

/** Compares the scoring of seeded pairs with what the real bxb and epicmp counted for them. */
class WfdbFiguresTest {
    @Test
    void everyCellOfTheBeatMatrixEqualsThatOfBxb() throws IOException {
        assertMatrices("bxb.txt", SeededPair::ofBeats);
    }

    @Test
    void beatsAtTheEdgesOfTheScoredTimeCountAsInBxb() throws IOException {
        assertMatrices("bxb-edges.txt", SeededPair::ofEdges);
    }

    private static void assertMatrices(String resource, IntFunction<SeededPair> pairs) throws IOException {
        figures(resource).forEach((seed, cells) -> {
            SeededPair pair = pairs.apply(seed);
            BeatCounts counts = BeatCounts.of(
                    pair.reference(), pair.test(), pair.rateHz(), pair.start(), pair.length(), ClassMapping.EC57);
            assertThat(counts.cells())
                    .as("seed %d", seed)
                    .isEqualTo(Arrays.stream(cells.split(" "))
                            .filter(cell -> !cell.isEmpty())
                            .collect(Collectors.toMap(
                                    cell -> cell.substring(0, 2), cell -> Long.valueOf(cell.substring(3)))));
        });
    }

    @Test
    void thePairsReachEveryCellThatBxbHas() throws IOException {
        assertThat(figures("bxb.txt").values().stream()
                        .flatMap(cells -> Arrays.stream(cells.split(" ")))
                        .filter(cell -> !cell.isEmpty())
                        .map(cell -> cell.substring(0, 2))
                        .distinct())
                .hasSize(45);
    }

    @Test
    void episodesOfAtrialFibrillationAndTheirDurationsEqualThoseOfEpicmp() throws IOException {
        figures("epicmp.txt").forEach((seed, numbers) -> {
            SeededPair pair = SeededPair.ofEpisodes(seed);
            assertThat(EpisodeCounts.of(pair.reference(), pair.test(), pair.start(), pair.length()))
                    .as("seed %d", seed)
                    .isEqualTo(episodes(numbers, 0));
        });
    }

    @Test
    void episodesOfVentricularFibrillationAndTheirDurationsEqualThoseOfEpicmp() throws IOException {
        figures("epicmp.txt").forEach((seed, numbers) -> {
            SeededPair pair = SeededPair.ofEpisodes(seed);
            assertThat(EpisodeCounts.ofVentricular(pair.reference(), pair.test(), pair.start(), pair.length()))
                    .as("seed %d", seed)
                    .isEqualTo(episodes(numbers, 7));
        });
    }

    private static EpisodeCounts episodes(String numbers, int skipped) {
        long[] n = Arrays.stream(numbers.split(" "))
                .skip(skipped)
                .mapToLong(Long::parseLong)
                .toArray();
        return new EpisodeCounts(n[0], n[1], n[2], n[3], n[4], n[5], n[6]);
    }

    /** Returns the rest of each line by its seed. */
    private static Map<Integer, String> figures(String resource) throws IOException {
        Map<Integer, String> figures = new TreeMap<>();
        try (InputStream in = WfdbFiguresTest.class.getResourceAsStream(resource)) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", 2))
                    .forEach(row -> figures.put(Integer.valueOf(row[0]), row.length > 1 ? row[1] : ""));
        }
        assertThat(figures).as(resource).isNotEmpty();
        return figures;
    }
}
