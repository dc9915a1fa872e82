package org.beatbench.signal.study.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Sorted;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Draw;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Draws samples from the suspects of some records. */
public final class Sampling {
    /** A record's part of the largest blind sample still fits into one cell of a spreadsheet. */
    public static final int LARGEST = 1000;

    /** A beat that is mixed in is one of this many before or after its suspect. */
    private static final int NEIGHBOURS = 10;

    private Sampling() {}

    /** Returns a record's suspects of some kinds, or all of them if no kind is named. */
    public static Stream<Item> suspects(ReviewedRecord review, Set<Outcome> kinds) {
        return review.items()
                .filter(item -> item.isSuspect()
                        && (kinds.isEmpty()
                                || kinds.contains(item.found().orElseThrow().outcome())));
    }

    /** Says why these records' sample, or samples, can estimate nothing however much is answered; "" if they can. */
    public static String obstacle(List<ReviewedRecord> records) {
        List<Draw> parts =
                records.stream().flatMap(review -> review.draw().stream()).toList();
        Map<Long, Long> present = parts.stream().collect(Collectors.groupingBy(Draw::seed, Collectors.counting()));
        return Stream.concat(
                        records.stream()
                                .filter(review -> !fits(review))
                                .flatMap(review -> review.draw().stream())
                                .map(part -> "The sample was drawn from other suspects (" + part.analysis()
                                        + "), and estimates nothing here."),
                        parts.stream()
                                .filter(part -> present.getOrDefault(part.seed(), 0L) < part.records())
                                .map(part -> "This is only a part of a sample of " + part.records()
                                        + " records. In the window, choosing all listed records brings in the rest."))
                .findFirst()
                .orElse("");
    }

    /** Whether a record still has the suspects that its part of a sample was drawn from, if it has one. */
    private static boolean fits(ReviewedRecord review) {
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
            List<Item> suspects = List.copyOf(drawn);
            if (records.get(0).isStrip()) {
                drawn.addAll(calledAlike(records, suspects, random));
            } else {
                records.forEach(review -> drawn.addAll(alike(review, suspects, random)));
            }
            Collections.shuffle(drawn, random);
        } else {
            drawn.sort(Comparator.comparingLong(Item::sample));
        }
        Map<ReviewedRecord, List<Long>> places = drawn.stream()
                .collect(Collectors.groupingBy(Item::review, Collectors.mapping(Item::sample, Collectors.toList())));
        return records.stream()
                .map(review -> Change.drawing(
                        review.analysed().identity(),
                        Optional.of(new Draw(
                                seed,
                                blind,
                                records.size(),
                                kinds,
                                analysis(review),
                                hash(review, kinds),
                                places.getOrDefault(review, List.of())))))
                .toList();
    }

    private static String analysis(ReviewedRecord review) {
        Detection detection = review.findings().detection();
        return (detection.detector().id()
                        + (detection.model().isPresent()
                                ? ", threshold "
                                        + Decimal.exactFloat(review.findings().threshold())
                                : "")
                        + ", lead " + detection.lead() + ", beats from " + detection.beatSource())
                .replaceAll("\\R", " ");
    }

    /**
     * Returns an agreed item for each of a record's drawn suspects: a beat near it, which shares its noise and rhythm,
     * or a stretch of a like length. Items from anywhere would be easy to tell from the suspects.
     */
    private static List<Item> alike(ReviewedRecord review, List<Item> suspects, Random random) {
        ToDoubleFunction<Item> key =
                item -> item.stretch().map(Stretch::seconds).orElse((double) item.sample());
        List<Item> left = review.items()
                .filter(Sampling::isAgreed)
                .sorted(Comparator.comparingDouble(key))
                .collect(Collectors.toCollection(ArrayList::new));
        int reach = review.hasStretches() ? 1 : NEIGHBOURS;
        List<Item> chosen = new ArrayList<>();
        for (Item suspect : suspects) {
            if (suspect.review().equals(review) && !left.isEmpty()) {
                int next = Sorted.firstFrom(left, key, key.applyAsDouble(suspect));
                chosen.add(left.remove(random.nextInt(Math.max(0, next - reach), Math.min(left.size(), next + reach))));
            }
        }
        return chosen;
    }

    /** Returns agreed strips with the suspects' calls, or other agreed ones where those run out. */
    private static List<Item> calledAlike(List<ReviewedRecord> records, List<Item> suspects, Random random) {
        List<Item> agreed = some(
                records.stream().flatMap(ReviewedRecord::items).filter(Sampling::isAgreed), records.size(), random);
        long yes = Math.min(
                suspects.stream().filter(Item::isFlagged).count(),
                agreed.stream().filter(Item::isFlagged).count());
        return Stream.concat(
                        agreed.stream().filter(Item::isFlagged).limit(yes),
                        agreed.stream().filter(item -> !item.isFlagged()).limit(suspects.size() - yes))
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
