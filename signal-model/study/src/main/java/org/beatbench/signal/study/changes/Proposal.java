package org.beatbench.signal.study.changes;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.analysis.Stretch;
import org.beatbench.signal.events.FrozenHints;
import org.beatbench.signal.events.SummaryWords;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.audit.QueueFilter;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * A step that would answer many beats, to be shown before it is taken.
 *
 * @param items the beats that it would answer, those that overturn the reference first; for AF, the first of each
 *     stretch
 * @param leftAlone how many of the offered beats it passes over, by the reason
 * @param effects what the step would change, in sentences
 */
public record Proposal(
        String title, List<Card> items, List<Change> changes, Map<Reason, Integer> leftAlone, String effects) {
    /**
     * One beat of the proposal. {@code sign} is its answer and {@code reference} the reference's label, both in a few
     * characters; {@code overturned} counts the reference labels that the answer overturns.
     */
    public record Card(Item item, String sign, String reference, Effect effect, int overturned) {}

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
        ANSWERED("that you have already answered yourself"),
        NO_LABEL("for which this key stands for nothing, as R and D do where a label is missing or hidden"),
        IN_A_RHYTHM("whose class a marked rhythm sets"),
        OVERTURNING("that would overturn the reference; Y accepts those one by one");

        private final String title;

        Reason(String title) {
            this.title = title;
        }
    }

    /** Proposes a choice for each of some items, of which several may belong to one stretch. */
    public static Proposal of(
            String title,
            List<Item> offered,
            Function<Item, Choice> choice,
            Instant time,
            Origin.Given given,
            QueueFilter filter) {
        return of(title, offered, choice, time, given, Optional.of(filter).filter(any -> given != Origin.Given.SINGLY));
    }

    /**
     * Proposes one choice for items that the reader has seen and chosen, so that no filter or earlier answer spares
     * one.
     */
    public static Proposal ofSeen(String title, List<Item> seen, Choice choice, Instant time) {
        return of(title, seen, item -> choice, time, Origin.Given.GROUP, Optional.empty());
    }

    private static Proposal of(
            String title,
            List<Item> offered,
            Function<Item, Choice> choice,
            Instant time,
            Origin.Given given,
            Optional<QueueFilter> filter) {
        Proposal all = new Proposal(title, new ArrayList<>(), new ArrayList<>(), new EnumMap<>(Reason.class), "");
        offered.stream()
                .collect(Collectors.groupingBy(Item::review, LinkedHashMap::new, Collectors.toList()))
                .forEach((review, items) -> {
                    ItemChanges itemChanges = new ItemChanges(review, time, given);
                    long done = Long.MIN_VALUE;
                    for (Item item : items.stream()
                            .sorted(Comparator.comparingLong(Item::sample))
                            .toList()) {
                        if (item.sample() > done) {
                            done = item.stretch().map(Stretch::to).orElse(item.sample());
                            all.consider(itemChanges, item, choice.apply(item), filter)
                                    .ifPresent(reason -> all.leftAlone.merge(reason, 1, Integer::sum));
                        }
                    }
                });
        all.items.sort(Comparator.comparing(Card::effect));
        return new Proposal(title, all.items, all.changes, all.leftAlone, all.overturning() + all.replacing());
    }

    /** Returns the step that makes the detector follow some hints. {@code after} is the record as it would then be. */
    public static Proposal classifying(String title, ReviewedRecord before, ReviewedRecord after, FrozenHints hints) {
        List<Card> cards = IntStream.range(0, before.findings().beats().size())
                .filter(index ->
                        before.item(index).detector() != after.item(index).detector())
                .mapToObj(index -> new Card(
                        before.item(index),
                        before.item(index).detector().symbol() + " to "
                                + after.item(index).detector().symbol(),
                        "",
                        Effect.NONE,
                        0))
                .toList();
        return new Proposal(
                title,
                cards,
                List.of(Change.classifying(before.analysed().identity(), hints)),
                Map.of(),
                cards.isEmpty()
                        ? "Classifying again would change none of the detector's labels, so nothing was stored."
                        : changesOfLabel(cards.stream().map(Card::sign)).strip()
                                + " Your answers stay. The summary would then say: "
                                + SummaryWords.headline(after.sides().reviewed()));
    }

    private Optional<Reason> consider(ItemChanges itemChanges, Item item, Choice choice, Optional<QueueFilter> filter) {
        ReviewedRecord review = item.review();
        boolean many = filter.isPresent();
        if (many && !filter.get().allows(item)) {
            return Optional.of(Reason.FILTERED);
        }
        boolean suggested = itemChanges.given() == Origin.Given.SUGGESTION;
        boolean earlier = item.own()
                .filter(said -> (review.hasStretches() || !said.isSpan() || item.answered() == BeatLabel.AMBIGUOUS)
                        && (suggested || said.answer().origin().given() == Origin.Given.SINGLY))
                .isPresent();
        if (many && earlier && item.isAnsweredByReader()) {
            return Optional.of(Reason.ANSWERED);
        }
        List<Change> made;
        try {
            made = itemChanges.changes(choice, item);
        } catch (Refusal e) {
            return Optional.of(Reason.NO_LABEL);
        }
        Answer answer = requireNonNull(made.get(0).edit().apply(Decision.NONE).answer());
        if (!review.hasStretches() && review.answers().overrules(item.sample(), answer)) {
            return Optional.of(Reason.IN_A_RHYTHM);
        }
        List<String> replaced = replacedRhythms(review.referenceRhythms(), made);
        Effect effect = !replaced.isEmpty()
                ? Effect.OVERTURNS
                : review.hasStretches() || item.isHidden() ? Effect.NONE : effect(answer);
        if (suggested && effect == Effect.OVERTURNS) {
            return Optional.of(Reason.OVERTURNING);
        }
        changes.addAll(made);
        items.add(new Card(
                item,
                AnswerWords.sign(answer, review.hasStretches()),
                (replaced.isEmpty()
                                ? answer.origin().referenceLabel()
                                : String.join(", ", replaced.stream().distinct().toList()))
                        .replace("(", "")
                        .replace(Origin.NONE, "no beat"),
                effect,
                Math.max(replaced.size(), effect == Effect.OVERTURNS ? 1 : 0)));
        return Optional.empty();
    }

    /** Returns the reference's rhythms that these changes would replace; one stretch may hold many. */
    private static List<String> replacedRhythms(List<Rhythm> rhythms, List<Change> changes) {
        List<String> replaced = new ArrayList<>();
        for (Change change : changes) {
            Answer answer = requireNonNull(change.edit().apply(Decision.NONE).answer());
            (answer.kind() == Answer.Kind.RHYTHM ? rhythms : List.<Rhythm>of())
                    .stream()
                            .filter(rhythm -> rhythm.from() < change.target().end()
                                    && change.target().sample() < rhythm.to())
                            .map(rhythm -> rhythm.text().trim())
                            .filter(text -> !text.equals(answer.label()))
                            .forEach(replaced::add);
        }
        return replaced;
    }

    private static Effect effect(Answer answer) {
        String reference = answer.origin().referenceLabel();
        if (reference.isEmpty() || answer.kind() == Answer.Kind.AMBIGUOUS || answer.meaning() == BeatLabel.ARTEFACT) {
            return Effect.NONE;
        }
        if (!answer.agreesWith(reference)) {
            return Effect.OVERTURNS;
        }
        return answer.kind() == Answer.Kind.BEAT && !answer.label().equals(reference) ? Effect.RETYPES : Effect.NONE;
    }

    /** Returns the word for this many of its items. */
    public String noun(int count) {
        boolean spans = !changes.isEmpty() && changes.get(0).target().isSpan();
        return spans
                ? count == 1 ? "stretch" : "stretches"
                : (items.isEmpty() ? "beat" : items.get(0).item.review().noun()) + (count == 1 ? "" : "s");
    }

    /** Counts the reference's labels that it overturns, as far as they are not hidden. */
    public long overturned() {
        return items.stream().mapToLong(Card::overturned).sum();
    }

    /** Returns its title with the number of its items, as the log keeps it. */
    public String stepTitle() {
        return title + ", " + Decimal.grouped(items.size()) + " " + noun(items.size());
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
    private String overturning() {
        if (items.stream().anyMatch(card -> card.item.review().isBlind())) {
            return "Blind mode hides how many of the reference's labels this would overturn.";
        }
        if (items.stream().allMatch(item -> item.reference.isEmpty())) {
            return items.isEmpty() ? "" : "There are no reference labels to overturn." + detectorChanges();
        }
        long overturned = overturned();
        long retyped = count(Effect.RETYPES);
        return "This would overturn " + (overturned == 0 ? "none" : Decimal.grouped(overturned))
                + " of the reference's labels."
                + (retyped == 0
                        ? ""
                        : " Of the others, " + Decimal.grouped(retyped)
                                + " would keep their class but lose their exact type.");
    }

    private String replacing() {
        long own = items.stream().filter(card -> card.item.isAnsweredByReader()).count();
        return own == 0 ? "" : " It replaces " + Decimal.grouped(own) + " of your answers.";
    }

    /** Says which of the detector's labels the answers contradict, the commonest change first. */
    private String detectorChanges() {
        return changesOfLabel(changes.stream()
                .filter(change -> !change.target().isSpan())
                .map(change -> requireNonNull(change.edit().apply(Decision.NONE).answer()))
                .filter(answer -> answer.kind() == Answer.Kind.BEAT || answer.kind() == Answer.Kind.NO_BEAT)
                .filter(answer -> !answer.origin().detectorLabel().isEmpty()
                        && !answer.agreesWith(answer.origin().detectorLabel()))
                .map(answer -> answer.origin().detectorLabel() + " to " + AnswerWords.sign(answer, false)));
    }

    private static String changesOfLabel(Stream<String> changes) {
        Map<String, Long> counts =
                changes.collect(Collectors.groupingBy(change -> change, TreeMap::new, Collectors.counting()));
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
