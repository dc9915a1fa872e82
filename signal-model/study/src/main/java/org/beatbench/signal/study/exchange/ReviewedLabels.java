package org.beatbench.signal.study.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.signal.files.csv.CsvText;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripLabels;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.reviewed.Item;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Writes the labels of strips with the answers applied, as a table that can be read as labels again. */
public final class ReviewedLabels {
    private ReviewedLabels() {}

    /**
     * An answer takes the table's own word where that is certain. "Not AF" could be any of several, so it stays as it
     * is.
     */
    public static String csv(List<ReviewedRecord> strips, Optional<StripLabels> labels) {
        StringBuilder text = new StringBuilder("record,label,given_label,answer,reviewer\n");
        Map<String, Long> names = strips.stream()
                .collect(Collectors.groupingBy(review -> review.record().name(), Collectors.counting()));
        for (ReviewedRecord review : strips) {
            Item item = review.item(0);
            StripLabels.Label given = item.strip().orElseThrow().label();
            String answer = item.said()
                    .map(said -> AnswerWords.phrase(said.answer().withOrigin(Origin.BY_HAND), false))
                    .orElse("");
            Meaning said = item.isAnswered() ? Meaning.of(item.answered()) : given.meaning();
            String label = said == given.meaning()
                    ? given.text()
                    : labels.map(known -> known.words(said))
                            .filter(words -> said != Meaning.NONE
                                    && (words.size() == 1 || (said == Meaning.YES && !words.isEmpty())))
                            .map(words -> words.get(0))
                            .orElse(answer);
            Path path = review.record().path().toAbsolutePath();
            text.append(CsvText.row(Stream.of(
                            (names.getOrDefault(review.record().name(), 1L) > 1
                                            ? path.getName(path.getNameCount() - 2) + "/"
                                            : "")
                                    + review.record().name(),
                            label,
                            given.text(),
                            answer,
                            item.said().map(LoggedAnswer::reviewer).orElse(""))
                    .map(CsvText::guarded)
                    .toList()));
        }
        return text.toString();
    }
}
