package org.beatbench.app.review.groups;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.groups.Group;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/**
 * What the review says of a group. It is worked out in the background, since a group may have a million beats.
 *
 * @param sign the answer that all its beats have, "Mixed" if they have different ones, or "" while any has none
 * @param types the reference's types among its beats, as far as they are not hidden
 */
record GroupState(String sign, String types) {
    static final GroupState UNKNOWN = new GroupState("", "");

    static GroupState of(Gallery.Sorting sorting, Group group, ReviewedRecord review) {
        Supplier<Stream<Item>> items =
                () -> Arrays.stream(group.members()).mapToObj(beat -> review.itemAt(sorting.sample(beat)));
        Set<String> signs = new HashSet<>();
        boolean decided = items.get()
                .allMatch(item -> item.place()
                        .flatMap(Place::answer)
                        .filter(Answer::saysWhatItIs)
                        .map(answer -> signs.size() > 1
                                || signs.add(
                                        AnswerWords.sign(answer.withMove(null).withNoise(false), false)))
                        .isPresent());
        return new GroupState(
                !decided ? "" : signs.size() == 1 ? signs.iterator().next() : "Mixed",
                review.reference().marks().all().isEmpty()
                        ? ""
                        : items
                                .get()
                                .map(Item::mark)
                                .filter(Optional::isPresent)
                                .collect(Collectors.groupingBy(
                                        mark -> mark.orElseThrow().symbol(), Collectors.counting()))
                                .entrySet()
                                .stream()
                                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                                .map(type -> type.getValue() + " " + type.getKey())
                                .collect(Collectors.joining(", ")));
    }
}
