package org.beatbench.app.session.study;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Place;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Answers in the few characters that a lane or a row has room for. */
public final class AnswerSigns {
    private static final int NAME_LETTERS = 6;

    private AnswerSigns() {}

    /**
     * Returns an answer's sign, after the reviewer's name if that is not {@code reader}, and followed by signs for a
     * conflict, tags and a note.
     */
    public static String of(String reader, Optional<LoggedAnswer> said, Optional<Place> place) {
        return Stream.of(
                        said.filter(known -> !known.reviewer().equals(reader)
                                        && (known.isFinal() || !Readers.isFinal(reader)))
                                .map(known -> (known.isFinal() ? "final" : known.reviewer())
                                                .codePoints()
                                                .limit(NAME_LETTERS)
                                                .mapToObj(Character::toString)
                                                .collect(Collectors.joining())
                                        + ":"),
                        said.map(known -> AnswerWords.sign(known.answer(), known.isSpan())),
                        place.filter(Place::isConflict).map(known -> "≠"),
                        place.filter(known -> !known.tags().isEmpty()).map(known -> "#"),
                        place.filter(Place::hasNote).map(known -> "✎"))
                .flatMap(Optional::stream)
                .collect(Collectors.joining(" "));
    }

    /** Returns an item's answer for a list. A stretch may be answered only in part. */
    public static String of(Item item) {
        ReviewedRecord review = item.review();
        if (review.isConsensus() && item.isConflict()) {
            return item.differing().stream()
                    .map(said -> AnswerWords.sign(said.answer(), said.isSpan()))
                    .distinct()
                    .collect(Collectors.joining(" ≠ "));
        }
        Optional<LoggedAnswer> said = item.stretch()
                .filter(stretch -> !review.answers().isEmpty())
                .map(stretch -> IntStream.rangeClosed(stretch.first(), stretch.last())
                        .boxed()
                        .flatMap(index -> review.item(index).said().stream())
                        .findFirst())
                .orElseGet(item::said);
        return (said.isPresent() && review.hasStretches() && !item.isAnswered() ? "In part " : "")
                + of(review.reader(), said, item.place())
                + (item.isConflict() && item.place().filter(Place::isConflict).isEmpty() ? " ≠" : "");
    }
}
