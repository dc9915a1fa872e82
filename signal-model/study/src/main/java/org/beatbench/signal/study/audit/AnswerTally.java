package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.LoggedAnswer;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** Counts the answers that are in force in some records, by their sort and by how they were given. */
public final class AnswerTally {
    private AnswerTally() {}

    /** Returns a header, a row for each sort of answer and a total; empty without answers. */
    public static List<List<String>> rows(List<ReviewedRecord> records) {
        Map<String, long[]> counts = new TreeMap<>();
        long[] total = new long[Origin.Given.values().length];
        counting(records).forEach(said -> {
            int given = said.answer().origin().given().ordinal();
            counts.computeIfAbsent(sort(said), name -> new long[total.length])[given]++;
            total[given]++;
        });
        List<List<String>> rows = new ArrayList<>();
        if (!counts.isEmpty()) {
            rows.add(List.of("Answer", "Singly", "By group", "By suggestion", "All"));
            counts.forEach((name, own) -> rows.add(row(name, own)));
            rows.add(row("All answers", total));
        }
        return rows;
    }

    /** Returns the number of each reviewer's answers that are in force or, on beats, that the consensus weighs. */
    public static Map<String, Long> reviewers(List<ReviewedRecord> records) {
        Stream<LoggedAnswer> weighed = records.stream()
                .filter(ReviewedRecord::isConsensus)
                .flatMap(review -> review.answers().places().stream())
                .flatMap(place -> place.answers().stream());
        return Stream.concat(
                        counting(records)
                                .filter(said -> said.isSpan() || !records.get(0).isConsensus()),
                        weighed)
                .filter(said -> !said.isOpenConflict())
                .collect(Collectors.groupingBy(LoggedAnswer::reviewer, TreeMap::new, Collectors.counting()));
    }

    private static Stream<LoggedAnswer> counting(List<ReviewedRecord> records) {
        return records.stream()
                .map(ReviewedRecord::answers)
                .flatMap(review -> Stream.concat(
                        review.places().stream().flatMap(place -> place.counting().stream()),
                        review.spans().stream()
                                .collect(Collectors.toMap(span -> span.said().entry(), Span::said, (one, other) -> one))
                                .values()
                                .stream()));
    }

    private static String sort(LoggedAnswer said) {
        Answer answer = said.answer().withMove(null).withOrigin(Origin.BY_HAND);
        String words = !answer.isSettled()
                ? "Needs an answer"
                : said.isSpan() || answer.type().isEmpty()
                        ? AnswerWords.phrase(
                                said.isSpan() || said.entry().target().kind() == Target.Kind.WHOLE
                                        ? answer
                                        : answer.withoutLabel(),
                                said.isSpan())
                        : answer.meaning().word() + (answer.noisy() ? ", and noisy" : "");
        return (said.isSpan() ? "Span: " : said.entry().target().kind() == Target.Kind.WHOLE ? "Strip: " : "Beat: ")
                + words.toLowerCase(Locale.ROOT).replaceAll("\\baf\\b", "AF");
    }

    private static List<String> row(String name, long[] counts) {
        return Stream.concat(
                        Stream.of(name),
                        LongStream.concat(
                                        Arrays.stream(counts),
                                        LongStream.of(Arrays.stream(counts).sum()))
                                .mapToObj(Decimal::grouped))
                .toList();
    }
}
