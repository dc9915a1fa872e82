package org.beatbench.signal.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Reviews;
import org.beatbench.signal.review.Target;
import org.beatbench.signal.review.Verdict;

/**
 * How far two reviewers agree on the beats that both have decided.
 *
 * @param kappa Cohen's kappa over their answers; NaN without common beats, or if both only ever gave one answer
 */
public record Agreement(int common, double kappa, List<Conflict> conflicts) {
    /** Two different answers on one beat. */
    public record Conflict(Entry one, Entry other) {}

    public static Agreement between(Reviews reviews, String one, String other) {
        Map<String, Integer> ofOne = new HashMap<>();
        Map<String, Integer> ofOther = new HashMap<>();
        List<Conflict> conflicts = new ArrayList<>();
        int common = 0;
        for (Entry first :
                reviews.all().stream().filter(entry -> counts(entry, one)).toList()) {
            for (Entry second : reviews.on(first.target()).stream()
                    .filter(entry -> counts(entry, other))
                    .toList()) {
                common++;
                // Two corrections to different labels are no agreement, though both may carry the same verdict.
                boolean labelled = !first.decision().label().isEmpty()
                        && !second.decision().label().isEmpty()
                        && !first.decision().label().equals(second.decision().label());
                String mine = answer(first.decision(), labelled);
                String theirs = answer(second.decision(), labelled);
                ofOne.merge(mine, 1, Integer::sum);
                ofOther.merge(theirs, 1, Integer::sum);
                if (!mine.equals(theirs)) {
                    conflicts.add(new Conflict(first, second));
                }
            }
        }
        double chance = ofOne.entrySet().stream()
                        .mapToDouble(answer -> (double) answer.getValue() * ofOther.getOrDefault(answer.getKey(), 0))
                        .sum()
                / common
                / common;
        double observed = 1 - (double) conflicts.size() / common;
        return new Agreement(common, chance < 1 ? (observed - chance) / (1 - chance) : Double.NaN, conflicts);
    }

    private static boolean counts(Entry entry, String reviewer) {
        return entry.reviewer().equals(reviewer)
                && entry.target().kind() == Target.Kind.BEAT
                && entry.decision().isAnswer();
    }

    private static String answer(Decision decision, boolean byLabel) {
        Verdict verdict = decision.verdict();
        return verdict == null || byLabel ? decision.label() + "/" + decision.edit() : verdict.word();
    }

    public String sentence() {
        return common == 0
                ? "No beat was decided by both."
                : "Both decided " + Decimal.grouped(common) + " beats and agree on "
                        + Decimal.grouped(common - conflicts.size()) + "; Cohen's kappa " + Decimal.fixed(kappa, 2)
                        + ".";
    }
}
