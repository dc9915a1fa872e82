package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Reviews;
import org.beatbench.signal.study.resolve.Categories;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Resolver;
import org.beatbench.signal.study.resolve.Train;

/**
 * How far two reviewers agree on the beats that both have answered.
 *
 * @param kappa Cohen's kappa over the classes of their answers; NaN without common beats, or if both only ever gave one
 *     answer
 * @param uncompared the beats on which one of the two answers names too little to compare
 * @param unread the beats on which a verdict for the reference counts as a class of its own, since its record is not
 *     open
 */
public record Agreement(int common, double kappa, List<Conflict> conflicts, int uncompared, int unread) {
    /** Two different answers on one beat. */
    public record Conflict(LoggedAnswer one, LoggedAnswer other) {}

    /**
     * Compares two reviewers. {@code atHand} has the beats of the records that are open; on any other record, answers
     * are matched only with each other.
     */
    public static Agreement between(Reviews reviews, String one, String other, List<Train> atHand) {
        Map<String, Integer> ofOne = new HashMap<>();
        Map<String, Integer> ofOther = new HashMap<>();
        List<Conflict> conflicts = new ArrayList<>();
        int common = 0;
        int uncompared = 0;
        int unread = 0;
        for (Place place : places(reviews, one, atHand)) {
            LoggedAnswer first = place.of(one).orElse(null);
            LoggedAnswer second = place.of(other).orElse(null);
            if (first == null || second == null) {
                continue;
            }
            Categories pair = Categories.of(first.answer(), second.answer()).orElse(null);
            if (pair == null) {
                uncompared++;
                continue;
            }
            common++;
            unread += Stream.of(pair.one(), pair.other()).anyMatch(Categories.UNREAD::equals) ? 1 : 0;
            ofOne.merge(pair.one(), 1, Integer::sum);
            ofOther.merge(pair.other(), 1, Integer::sum);
            if (!pair.agree()) {
                conflicts.add(new Conflict(first, second));
            }
        }
        double chance = ofOne.entrySet().stream()
                        .mapToDouble(answer -> (double) answer.getValue() * ofOther.getOrDefault(answer.getKey(), 0))
                        .sum()
                / common
                / common;
        double observed = 1 - (double) conflicts.size() / common;
        conflicts.sort(Comparator.comparing(conflict -> conflict.one.entry().recordName()));
        return new Agreement(
                common, chance < 1 ? (observed - chance) / (1 - chance) : Double.NaN, conflicts, uncompared, unread);
    }

    /** Resolves the entries of all records. A record may have entries under several keys, and each key counts once. */
    private static List<Place> places(Reviews reviews, String reader, List<Train> atHand) {
        Set<String> done = new HashSet<>();
        List<Place> places = new ArrayList<>();
        Stream<Train> others =
                reviews.keys().stream().sorted().map(reviews::record).map(Train::unknown);
        for (Train train : Stream.concat(atHand.stream(), others).toList()) {
            List<Entry> entries = reviews.about(train.record()).stream()
                    .filter(entry -> !done.contains(entry.target().recordKey()))
                    .toList();
            entries.forEach(entry -> done.add(entry.target().recordKey()));
            places.addAll(Resolver.resolve(entries, reader, train).places());
        }
        return places;
    }

    public String sentence() {
        return (common == 0
                        ? "No beat was decided by both."
                        : "Both decided " + Decimal.grouped(common) + " beats and agree on "
                                + Decimal.grouped(common - conflicts.size()) + "; Cohen's kappa "
                                + Decimal.fixed(kappa, 2) + ".")
                + (uncompared == 0
                        ? ""
                        : " Not compared, since an answer names no type: " + Decimal.grouped(uncompared) + ".");
    }

    /** Returns a warning, ending in {@code remedy}, if missing records affect the figures; else "". */
    public String caveat(String remedy) {
        return unread == 0
                ? ""
                : "On " + Decimal.grouped(unread)
                        + " of these beats, “the reference is right” counts as a class of its own, since the record is not at hand; "
                        + remedy + ".";
    }
}
