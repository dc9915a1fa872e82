package org.beatbench.signal.study.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Draws samples from the suspects of some records. */
public final class Sampling {
    /** A record's part of the largest blind sample still fits into one cell of a spreadsheet. */
    public static final int LARGEST = 1000;

    private Sampling() {}

    /** Returns a record's suspects of some kinds, or all of them if no kind is named. */
    public static Stream<Item> suspects(ReviewedRecord review, Set<Outcome> kinds) {
        return review.items()
                .filter(item -> item.isSuspect()
                        && (kinds.isEmpty()
                                || kinds.contains(item.found().orElseThrow().outcome())));
    }

    /** Whether a record still has the suspects that its part of a sample was drawn from, if it has one. */
    public static boolean fits(ReviewedRecord review) {
        return review.draw().stream().allMatch(part -> hash(review, part.kinds()) == part.suspects());
    }

    private static int hash(ReviewedRecord review, Set<Outcome> kinds) {
        return Arrays.hashCode(suspects(review, kinds).mapToLong(Item::sample).toArray());
    }

    /**
     * Draws up to {@code size} suspects, each with the same chance whatever its record or answer. A blind sample gets
     * as many other items, and a random order within each record.
     */
    public static List<Change> draw(
            List<ReviewedRecord> records, Set<Outcome> kinds, int size, boolean blind, long seed) {
        // Random's first numbers are alike for seeds that are alike.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<Item> drawn = some(records.stream().flatMap(review -> suspects(review, kinds)), size, random);
        if (blind) {
            drawn.addAll(some(
                    records.stream().flatMap(ReviewedRecord::items).filter(Sampling::isAgreed), drawn.size(), random));
            Collections.shuffle(drawn, random);
        } else {
            drawn.sort(Comparator.comparingLong(Item::sample));
        }
        return records.stream()
                .map(review -> Change.drawing(
                        review.analysed().identity(),
                        Optional.of(new Draw(
                                seed,
                                blind,
                                kinds,
                                hash(review, kinds),
                                drawn.stream()
                                        .filter(item -> item.review().equals(review))
                                        .map(Item::sample)
                                        .toList()))))
                .toList();
    }

    /** Whether the reference bears the detector out or, without one, the detector raises no flag. */
    private static boolean isAgreed(Item item) {
        return item.opens()
                && (item.review().isJudged()
                        ? item.outcome() == Outcome.TRUE_NORMAL || item.outcome() == Outcome.TRUE_ALARM
                        : !item.isFlagged());
    }

    private static List<Item> some(Stream<Item> items, int count, Random random) {
        List<Item> all = items.collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(all, random);
        return new ArrayList<>(all.subList(0, Math.min(count, all.size())));
    }
}
