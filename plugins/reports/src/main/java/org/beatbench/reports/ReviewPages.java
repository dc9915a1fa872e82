package org.beatbench.reports;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beatbench.reports.sheet.Sheet;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.audit.AnswerTally;
import org.beatbench.signal.study.reviewed.ReviewedRecord;

/** What the reviewers did: the tally of their answers, and every tag and note. */
record ReviewPages(Sheet sheet, List<ReviewedRecord> records) {
    /**
     * The most places that are listed for one tag. A tag on a whole group may have more, and the rest are only counted.
     */
    private static final int MOST_PLACES_A_TAG = 30;

    void draw() throws IOException {
        List<List<String>> tally = AnswerTally.rows(records);
        if (!tally.isEmpty()) {
            sheet.heading("Answers");
            sheet.table(tally, 1);
            sheet.paragraph(
                    "By group includes the pages of a contact sheet, and the beats of an event that was answered as a whole.",
                    Sheet.SMALL,
                    Sheet.GREY);
        }
        remarks();
    }

    void remarks() throws IOException {
        Map<String, List<String>> tags = new TreeMap<>();
        List<String> notes = new ArrayList<>();
        for (ReviewedRecord record : records) {
            record.answers()
                    .tagged()
                    .forEach((tag, samples) -> samples.forEach(sample ->
                            tags.computeIfAbsent(tag, name -> new ArrayList<>()).add(place(record, sample))));
            Stream.concat(
                            record.answers().places().stream().flatMap(place -> place.entries().stream()),
                            record.answers().spans().stream()
                                    .map(span -> span.said().entry())
                                    .distinct())
                    .filter(entry -> !entry.decision().note().isEmpty())
                    .sorted(Comparator.comparingLong(entry -> entry.target().sample()))
                    .forEach(entry -> notes.add(place(record, entry.target().sample()) + ", " + entry.reviewer() + ": "
                            + AnswerWords.summary(entry)));
        }
        if (!tags.isEmpty() || !notes.isEmpty()) {
            sheet.heading("Tags and notes");
        }
        for (Map.Entry<String, List<String>> tag : tags.entrySet()) {
            List<String> places = tag.getValue();
            sheet.paragraph(
                    "#" + tag.getKey() + " (" + Decimal.grouped(places.size()) + "): "
                            + places.stream().limit(MOST_PLACES_A_TAG).collect(Collectors.joining(", "))
                            + (places.size() > MOST_PLACES_A_TAG
                                    ? " and " + Decimal.grouped(places.size() - MOST_PLACES_A_TAG) + " more"
                                    : ""),
                    Sheet.BODY,
                    Sheet.BLACK);
        }
        for (String note : notes) {
            sheet.paragraph(note, Sheet.BODY, Sheet.BLACK);
        }
    }

    private String place(ReviewedRecord record, long sample) {
        return record.isStrip()
                ? record.record().title()
                : (records.size() > 1 ? record.record().title() + " at " : "")
                        + RecordClock.of(record.record())
                                .format(sample / record.record().rateHz(), 1);
    }
}
