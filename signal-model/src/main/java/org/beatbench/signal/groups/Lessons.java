package org.beatbench.signal.groups;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.audit.Audited;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.FoundBeat;
import org.beatbench.signal.review.Decision;
import org.beatbench.signal.review.Entry;
import org.beatbench.signal.review.Verdict;
import org.beatbench.signal.review.Verdicts;
import org.beatbench.signal.scoring.ComparedBeat;

/**
 * What a reviewer's answers in one record suggest for its undecided beats. Nothing here is stored.
 *
 * @param labels the suggested class by the beat's sample
 * @param order the samples of undecided suspects, the most useful question first; empty before the first answer
 */
public record Lessons(Map<Long, BeatClass> labels, List<Long> order) {
    public static final Lessons NONE = new Lessons(Map.of(), List.of());

    /** The tag of a decision that accepted a suggestion. Such a decision teaches nothing new. */
    public static final String ACCEPTED = "suggested";

    /** Only so many suspects are ranked at a time, evenly spread; the others follow in time order. */
    private static final int MOST_RANKED = 250;

    /** {@code learner} is asked for only if there are answers. */
    public static Lessons of(Audited audited, Supplier<Learner> learner) {
        Findings findings = audited.findings();
        Map<Integer, BeatClass> answers = new LinkedHashMap<>();
        audited.reviews().beats().values().stream()
                .sorted(Comparator.comparing(Entry::time))
                .forEach(entry -> {
                    int index = findings.comparison().nearest(entry.target().sample());
                    if (index >= 0
                            && audited.reviews()
                                            .keyOf(findings.beats().get(index).sample())
                                    == entry.target().sample()) {
                        answer(entry.decision(), findings.beats().get(index))
                                .ifPresent(kind -> answers.put(index, kind));
                    }
                });
        if (answers.isEmpty()) {
            return NONE;
        }
        Learner.Belief belief = learner.get().after(answers);
        Map<Long, BeatClass> labels = new HashMap<>();
        IntStream.Builder suspects = IntStream.builder();
        for (int index = 0; index < findings.beats().size(); index++) {
            ComparedBeat beat = findings.beats().get(index);
            boolean suspect = audited.isSuspect(beat);
            // Where reference and detector agree, two opinions stand against a guess.
            if (beat.detected()
                    && (suspect || !audited.reference().hasBeats())
                    && !audited.reviews().decision(beat.sample()).isAnswer()) {
                belief.suggestion(index)
                        .filter(kind -> suspect || kind != findings.label(beat))
                        .ifPresent(kind -> labels.put(beat.sample(), kind));
                if (suspect) {
                    suspects.add(index);
                }
            }
        }
        int[] open = suspects.build().toArray();
        int[] ranked = belief.mostUsefulFirst(IntStream.range(0, Math.min(MOST_RANKED, open.length))
                .map(i -> open[(int) ((long) i * open.length / Math.min(MOST_RANKED, open.length))])
                .toArray());
        return new Lessons(
                labels,
                Arrays.stream(ranked)
                        .mapToObj(index -> findings.beats().get(index).sample())
                        .toList());
    }

    private static Optional<BeatClass> answer(Decision decision, ComparedBeat beat) {
        if (decision.tags().contains(ACCEPTED) || decision.edit() == Decision.Edit.DELETE) {
            return Optional.empty();
        }
        Optional<AnnotationType> type = AnnotationType.beat(decision.label())
                .or(() -> Optional.ofNullable(beat.reference())
                        .filter(mark ->
                                decision.verdict() == Verdict.REFERENCE || decision.verdict() == Verdict.DETECTOR)
                        .map(Annotation::type));
        return type.flatMap(ClassMapping.DE_CHAZAL::classOf);
    }

    /** Makes a suggestion the reviewer's own decision, which stays marked as one that was suggested. */
    public static UnaryOperator<Decision> accept(BeatClass label, FoundBeat beat) {
        return old -> Verdicts.label(label.type(), true, beat.findings(), beat.beat())
                .apply(old)
                .withTag(ACCEPTED);
    }

    /** The decided beats stay first, in time order. */
    public List<FoundBeat> ranked(List<FoundBeat> beats, Predicate<FoundBeat> decided) {
        Map<Long, Integer> places = new HashMap<>();
        order.forEach(sample -> places.put(sample, places.size()));
        return order.isEmpty()
                ? beats
                : beats.stream()
                        .sorted(Comparator.comparingInt(
                                beat -> decided.test(beat) ? -1 : places.getOrDefault(beat.sample(), places.size())))
                        .toList();
    }
}
