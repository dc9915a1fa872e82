package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.StudyLog;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.BeatRow;
import org.beatbench.signal.study.resolve.Categories;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Resolver;

/**
 * How far two reviewers agree on the beats that both have answered.
 *
 * @param kappa Cohen's kappa over the classes of their answers; NaN without common beats, or if both only ever gave one
 *     answer
 * @param uncompared the beats on which one of the two answers names too little to compare
 * @param unread the beats on which a verdict for the reference counts as a class of its own, since its record is not
 *     open
 */
public record Agreement(
        String one,
        String other,
        int common,
        double kappa,
        List<Conflict> conflicts,
        int uncompared,
        int unread,
        String noun) {
    /** Two different answers on one beat, and the final answer if there is one. */
    public record Conflict(LoggedAnswer one, LoggedAnswer other, Optional<LoggedAnswer> settling) {}

    /** Compares each pair of the reviewers who have answered beats. Final answers play no part. */
    public static List<Agreement> pairs(List<Placement> records) {
        List<String> names = records.stream()
                .flatMap(record -> record.places().stream())
                .flatMap(place -> place.answers().stream())
                .filter(said -> !said.isFinal() && !said.isOpenConflict())
                .map(LoggedAnswer::reviewer)
                .distinct()
                .sorted()
                .toList();
        return names.stream()
                .flatMap(one -> names.stream()
                        .filter(other -> one.compareTo(other) < 0)
                        .map(other -> between(records, one, other)))
                .toList();
    }

    /** Compares two reviewers on a whole study. {@code atHand} has the beats of the records that are open. */
    public static Agreement between(StudyLog studyLog, String one, String other, List<BeatRow> atHand) {
        return between(Resolver.resolve(studyLog, one, atHand), one, other);
    }

    private static Agreement between(List<Placement> records, String one, String other) {
        Map<String, Integer> ofOne = new HashMap<>();
        Map<String, Integer> ofOther = new HashMap<>();
        List<Conflict> conflicts = new ArrayList<>();
        Set<Target.Kind> kinds = new HashSet<>();
        int common = 0;
        int uncompared = 0;
        int unread = 0;
        for (Place place :
                records.stream().flatMap(record -> record.places().stream()).toList()) {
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
            kinds.add(first.entry().target().kind());
            unread += Stream.of(pair.one(), pair.other()).anyMatch(Categories.UNREAD::equals) ? 1 : 0;
            ofOne.merge(pair.one(), 1, Integer::sum);
            ofOther.merge(pair.other(), 1, Integer::sum);
            if (!pair.agree()) {
                conflicts.add(new Conflict(first, second, place.settling()));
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
                one,
                other,
                common,
                chance < 1 ? (observed - chance) / (1 - chance) : Double.NaN,
                conflicts,
                uncompared,
                unread,
                kinds.equals(Set.of(Target.Kind.WHOLE)) ? "strip" : kinds.size() > 1 ? "item" : "beat");
    }

    public String names() {
        return one + " and " + other;
    }

    public String sentence() {
        return (common == 0
                        ? "No beat was decided by both."
                        : "Both decided " + Decimal.counted(common, noun) + " and agree on "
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
