package org.beatbench.signal.study.answering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.detect.Stretch;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.audit.Audited;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.resolve.LoggedAnswer;

/**
 * A step that would answer many beats, to be shown before it is taken.
 *
 * @param items the beats that it would answer, those that overturn the reference first; for AF, the first of each
 *     stretch
 * @param leftAlone how many of the offered beats it passes over, by the reason
 */
public record Proposal(String title, List<Item> items, List<Change> changes, Map<Reason, Integer> leftAlone) {
    /**
     * One beat of the proposal. {@code sign} is its answer and {@code reference} the reference's label, both in a few
     * characters; {@code overturned} counts the reference labels that the answer overturns.
     */
    public record Item(FoundBeat beat, String sign, String reference, Effect effect, int overturned) {}

    /** What an answer does to the reference's label. */
    public enum Effect {
        OVERTURNS,
        /** The answer keeps the reference's class, but not its exact type. */
        RETYPES,
        NONE
    }

    /** Why a beat is passed over. */
    public enum Reason {
        FILTERED("outside the queue's filter"),
        ANSWERED("that you have answered yourself"),
        NO_LABEL("for which this key stands for nothing"),
        OVERTURNING("that would overturn the reference; Y accepts those one by one");

        private final String title;

        Reason(String title) {
            this.title = title;
        }
    }

    /** Some beats of one record, and the choice for each. */
    public record Offer(Answering answering, List<FoundBeat> beats, Function<FoundBeat, Choice> choice) {}

    public static Proposal of(String title, List<Offer> offers, QueueFilter filter) {
        Proposal all = new Proposal(title, new ArrayList<>(), new ArrayList<>(), new EnumMap<>(Reason.class));
        for (Offer offer : offers) {
            Audited audited = offer.answering.audited();
            int done = -1;
            for (FoundBeat beat : offer.beats.stream()
                    .sorted(Comparator.comparingInt(FoundBeat::index))
                    .toList()) {
                if (beat.index() > done) {
                    done = audited.isRhythmic()
                            ? Stretch.around(beat.findings(), beat.beat()).last()
                            : beat.index();
                    all.consider(offer, beat, filter).ifPresent(reason -> all.leftAlone.merge(reason, 1, Integer::sum));
                }
            }
        }
        all.items.sort(Comparator.comparing(Item::effect));
        return all;
    }

    private Optional<Reason> consider(Offer offer, FoundBeat beat, QueueFilter filter) {
        Audited audited = offer.answering.audited();
        boolean many = offer.answering.given() != Origin.Given.SINGLY;
        if (many && !filter.allows(audited, beat.beat())) {
            return Optional.of(Reason.FILTERED);
        }
        boolean suggested = offer.answering.given() == Origin.Given.SUGGESTION;
        LoggedAnswer earlier = many ? audited.answerOn(beat.beat()).orElse(null) : null;
        if (earlier != null
                && earlier.reviewer().equals(audited.review().reader())
                && audited.isAnsweredByReader(beat.beat())
                && (suggested || earlier.answer().origin().given() == Origin.Given.SINGLY)) {
            return Optional.of(Reason.ANSWERED);
        }
        List<Change> made;
        try {
            made = offer.answering.changes(offer.choice.apply(beat), beat.sample());
        } catch (Refusal e) {
            return Optional.of(Reason.NO_LABEL);
        }
        Answer answer = requireNonNull(made.get(0).edit().apply(Decision.NONE).answer());
        List<String> replaced = audited.isRhythmic() ? replacedRhythms(audited.reference(), made) : List.of();
        Effect effect = audited.isRhythmic() ? replaced.isEmpty() ? Effect.NONE : Effect.OVERTURNS : effect(answer);
        if (suggested && effect == Effect.OVERTURNS) {
            return Optional.of(Reason.OVERTURNING);
        }
        changes.addAll(made);
        items.add(new Item(
                beat,
                AnswerWords.sign(answer, audited.isRhythmic()),
                (replaced.isEmpty()
                                ? answer.origin().referenceLabel()
                                : String.join(", ", replaced.stream().distinct().toList()))
                        .replace("(", "")
                        .replace(Origin.NONE, "no beat"),
                effect,
                audited.isRhythmic() ? replaced.size() : effect == Effect.OVERTURNS ? 1 : 0));
        return Optional.empty();
    }

    /** Returns the reference's rhythms that these changes would replace; one stretch may hold many. */
    private static List<String> replacedRhythms(Reference reference, List<Change> changes) {
        List<String> replaced = new ArrayList<>();
        for (Change change : changes) {
            Answer answer = requireNonNull(change.edit().apply(Decision.NONE).answer());
            reference.rhythms().stream()
                    .filter(rhythm -> answer.kind() == Answer.Kind.RHYTHM
                            && rhythm.from() < change.target().end()
                            && change.target().sample() < rhythm.to())
                    .map(rhythm -> rhythm.text().trim())
                    .filter(text -> !text.equals(answer.label()))
                    .forEach(replaced::add);
        }
        return replaced;
    }

    private static Effect effect(Answer answer) {
        String reference = answer.origin().referenceLabel();
        if (reference.isEmpty() || answer.kind() == Answer.Kind.AMBIGUOUS || answer.kind() == Answer.Kind.ARTEFACT) {
            return Effect.NONE;
        }
        if (!answer.agreesWith(reference)) {
            return Effect.OVERTURNS;
        }
        return answer.kind() == Answer.Kind.BEAT && !answer.label().equals(reference) ? Effect.RETYPES : Effect.NONE;
    }

    /** Returns the word for this many items: beat, beats, stretch or stretches. */
    public String noun(int count) {
        boolean spans = !changes.isEmpty() && changes.get(0).target().isSpan();
        return spans ? count == 1 ? "stretch" : "stretches" : count == 1 ? "beat" : "beats";
    }

    private long count(Effect effect) {
        return items.stream().filter(item -> item.effect == effect).count();
    }

    /** Returns the total length of the proposal's stretches; 0 for beats. */
    public double seconds() {
        return changes.stream()
                .mapToDouble(change -> (change.target().end() - change.target().sample())
                        / change.record().rateHz())
                .sum();
    }

    /** Says how many of the reference's labels the proposal would overturn or make less exact. */
    public String effects() {
        if (items.stream().allMatch(item -> item.reference.isEmpty())) {
            return items.isEmpty() ? "" : "There are no reference labels to overturn." + detectorChanges();
        }
        long overturned = items.stream().mapToLong(Item::overturned).sum();
        long retyped = count(Effect.RETYPES);
        return "This would overturn " + (overturned == 0 ? "none" : Decimal.grouped(overturned))
                + " of the reference's labels."
                + (retyped == 0
                        ? ""
                        : " Of the others, " + Decimal.grouped(retyped)
                                + " would keep their class but lose their exact type.");
    }

    /** Says which of the detector's labels the answers contradict, the commonest change first. */
    private String detectorChanges() {
        Map<String, Long> counts = changes.stream()
                .filter(change -> !change.target().isSpan())
                .map(change -> requireNonNull(change.edit().apply(Decision.NONE).answer()))
                .filter(answer -> answer.kind() == Answer.Kind.BEAT || answer.kind() == Answer.Kind.NO_BEAT)
                .filter(answer -> !answer.origin().detectorLabel().isEmpty()
                        && !answer.agreesWith(answer.origin().detectorLabel()))
                .collect(Collectors.groupingBy(
                        answer -> answer.origin().detectorLabel() + " to " + AnswerWords.sign(answer, false),
                        TreeMap::new,
                        Collectors.counting()));
        return counts.isEmpty()
                ? ""
                : counts.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .map(count -> Decimal.grouped(count.getValue()) + " from " + count.getKey())
                        .collect(Collectors.joining(", ", " It would change the detector's labels: ", "."));
    }

    /** Says how many beats the proposal skips, in a sentence for each reason. */
    public String omissions() {
        return leftAlone.entrySet().stream()
                .map(reason -> "It skips " + Decimal.grouped(reason.getValue()) + " " + reason.getKey().title + ".")
                .collect(Collectors.joining(" "));
    }
}
