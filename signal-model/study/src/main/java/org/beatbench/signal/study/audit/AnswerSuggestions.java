package org.beatbench.signal.study.audit;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.groups.Learner;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * What a reviewer's answers in one record suggest for its undecided beats. Nothing here is stored.
 *
 * @param labels the suggested class by the beat's sample
 * @param order the samples of undecided suspects, the most useful question first; empty before the first answer
 * @param other the type that the class Q stands for: that of the latest such answer, such as a paced beat
 */
public record AnswerSuggestions(Map<Long, BeatClass> labels, List<Long> order, String other) {
    public static final AnswerSuggestions NONE = new AnswerSuggestions(Map.of(), List.of(), "Q");

    /** Only this many suspects are ranked at a time, evenly spread; the others follow in time order. */
    private static final int MOST_RANKED = 250;

    /**
     * In a longer record, only this many beats around the latest answer get suggestions. That is a day at most rates.
     */
    private static final int MOST_SUGGESTED = 150_000;

    /**
     * Works out the suggestions. {@code learner} is called only if there are answers, and the order is left empty
     * without {@code ranking}.
     */
    public static AnswerSuggestions of(ReviewedRecord review, Supplier<Learner> learner, boolean ranking) {
        Map<Integer, BeatClass> answers = new LinkedHashMap<>();
        List<Map.Entry<Integer, Answer>> given =
                review.isBlind() || review.hasStretches() || review.answers().isEmpty()
                        ? List.of()
                        : latestLessons(review);
        given.forEach(lesson -> lesson.getValue()
                .type()
                .flatMap(ClassMapping.DE_CHAZAL::classOf)
                .ifPresent(kind -> answers.put(lesson.getKey(), kind)));
        if (answers.isEmpty()) {
            return NONE;
        }
        Findings findings = review.findings();
        Learner.Belief belief = learner.get().after(answers);
        Map<Long, BeatClass> labels = new HashMap<>();
        IntStream.Builder suspects = IntStream.builder();
        int first = Math.max(
                0,
                Math.min(
                        findings.beats().size() - MOST_SUGGESTED,
                        given.get(given.size() - 1).getKey() - MOST_SUGGESTED / 2));
        for (int index = first; index < Math.min(findings.beats().size(), first + MOST_SUGGESTED); index++) {
            ComparedBeat beat = findings.beats().get(index);
            boolean suspect = review.item(index).isSuspect();
            // Nothing is suggested where reference and detector agree, since two opinions outweigh a guess.
            if (beat.detected()
                    && (suspect || !review.reference().hasBeats())
                    && !review.item(index).isAnswered()) {
                belief.suggestion(index)
                        .filter(kind -> suspect || kind != findings.label(beat))
                        .ifPresent(kind -> labels.put(beat.sample(), kind));
                if (suspect && ranking) {
                    suspects.add(index);
                }
            }
        }
        int[] open = suspects.build().toArray();
        int[] ranked = open.length == 0
                ? open
                : belief.mostUsefulFirst(IntStream.range(0, Math.min(MOST_RANKED, open.length))
                        .map(i -> open[(int) ((long) i * open.length / Math.min(MOST_RANKED, open.length))])
                        .toArray());
        return new AnswerSuggestions(
                labels,
                Arrays.stream(ranked)
                        .mapToObj(index -> findings.beats().get(index).sample())
                        .toList(),
                given.stream()
                        .map(Map.Entry::getValue)
                        .filter(answer ->
                                answer.meaning() == BeatLabel.PACED || answer.meaning() == BeatLabel.UNCLASSIFIED)
                        .map(Answer::label)
                        .reduce(NONE.other, (earlier, later) -> later));
    }

    /**
     * Returns the latest answers that give a type, by their beats' indices and the oldest first. Neither an accepted
     * suggestion nor a span teaches anything about a shape.
     */
    private static List<Map.Entry<Integer, Answer>> latestLessons(ReviewedRecord review) {
        Comparator<Map.Entry<Integer, Answer>> byAge = Comparator.comparing(
                        (Map.Entry<Integer, Answer> lesson) -> lesson.getValue().time())
                .thenComparing(Map.Entry::getKey);
        PriorityQueue<Map.Entry<Integer, Answer>> latest = new PriorityQueue<>(byAge);
        for (int index = review.findings().beats().size() - 1; index >= 0; index--) {
            Answer answer = review.item(index)
                    .said()
                    .filter(said -> !said.isSpan() && said.answer().origin().given() != Origin.Given.SUGGESTION)
                    .map(LoggedAnswer::answer)
                    .orElse(null);
            if (answer != null
                    && (latest.size() < Learner.MOST_ANSWERS
                            || answer.time().isAfter(latest.element().getValue().time()))
                    && answer.type().isPresent()) {
                latest.add(Map.entry(index, answer));
                if (latest.size() > Learner.MOST_ANSWERS) {
                    latest.remove();
                }
            }
        }
        return latest.stream().sorted(byAge).toList();
    }

    /** Sorts beats by {@link #order}. The decided beats stay first, in the order in which they were answered. */
    public List<FoundBeat> ranked(List<FoundBeat> beats, ReviewedRecord review) {
        Map<Long, Integer> places = new HashMap<>();
        order.forEach(sample -> places.put(sample, places.size()));
        Function<FoundBeat, Instant> answered = beat -> Optional.of(review.item(beat.index()))
                .filter(Item::isAnswered)
                .flatMap(Item::said)
                .map(said -> said.answer().time())
                .orElse(Instant.MAX);
        return order.isEmpty()
                ? beats
                : beats.stream()
                        .sorted(Comparator.comparing(answered)
                                .thenComparingInt(beat -> places.getOrDefault(beat.sample(), places.size())))
                        .toList();
    }

    /**
     * Returns the symbol that accepts a beat's suggestion. If that agrees with the reference's class, it is the
     * reference's exact type.
     */
    public Optional<String> symbolFor(Item beat) {
        Annotation mark = beat.mark().orElse(null);
        BeatClass kind = labels.get(beat.sample());
        if (kind == null) {
            return Optional.empty();
        }
        if (mark != null && ClassMapping.DE_CHAZAL.classOf(mark.type()).equals(Optional.of(kind))) {
            return Optional.of(mark.symbol());
        }
        return Optional.of(kind == BeatClass.Q ? other : kind.name());
    }

    /** Returns a beat's suggestion as a word or, if {@code brief}, as a letter; a paced beat is always a word. */
    public Optional<String> words(long sample, boolean brief) {
        return Optional.ofNullable(labels.get(sample))
                .map(kind -> kind == BeatClass.Q && other.equals("/") ? "Paced" : brief ? kind.name() : kind.title());
    }
}
