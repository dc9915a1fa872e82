package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.quality.Screening;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Readers;

/** An item in words, the same in the window and in reports. They say nothing of the labels of a hidden one. */
public sealed class ItemWords permits StripWords {
    final Item item;

    ItemWords(Item item) {
        this.item = item;
    }

    /** Returns the detector's label, or the reason why there is none. */
    public String detector() {
        return item.detector().title()
                + (item.detector() == BeatLabel.NO_BEAT
                        ? lostIn()
                        : item.detector() == BeatLabel.UNSCORED ? ", as beside a gap or with too few beats" : "");
    }

    /** Returns what the reference has; "" if it says nothing of such items. */
    public String reference() {
        String label = item.referenceLabel();
        if (item.isHidden() || item instanceof StretchItem) {
            return item.isHidden() && !item.review.reference().marks().all().isEmpty()
                    ? "hidden"
                    : label.isEmpty() ? "" : new Rhythm(0, 0, label).title();
        }
        return item.mark().map(ItemWords::mark).orElse(label.isEmpty() ? "" : "no beat here");
    }

    public String outcome() {
        Outcome outcome = item.outcome();
        BeatLabel label = item.detector();
        if (item instanceof StretchItem) {
            return outcome == Outcome.FALSE_ALARM
                    ? "False AF"
                    : outcome == Outcome.MISSED
                            ? "Missed AF"
                            : label.title() + (outcome == Outcome.NOT_JUDGED ? "" : ", agreed");
        }
        if (outcome.isError() || label == BeatLabel.UNKNOWN) {
            return outcome.isError() ? outcome.title() : "";
        }
        if (label == BeatLabel.PACED || label == BeatLabel.UNTYPED) {
            return label == BeatLabel.UNTYPED
                    ? "Beat found"
                    : outcome == Outcome.TRUE_ALARM ? "Paced, agreed" : "Paced";
        }
        if (outcome != Outcome.NOT_JUDGED) {
            return outcome.title();
        }
        return item.mark().isPresent() ? "This type is not scored" : item.isFlagged() ? "Flagged" : "Not flagged";
    }

    /** Returns the text of its row in a list, such as "N called V". */
    public String brief() {
        if (item.isHidden() || item instanceof StretchItem) {
            return (item.isHidden() ? "hidden" : outcome()) + length();
        }
        BeatLabel label = item.detector();
        String known = item.mark()
                .map(mark -> mark.symbol().equals("/") ? "Paced" : mark.symbol())
                .orElse("");
        boolean extra = item.outcome() == Outcome.FALSE_BEAT;
        String said = switch (label) {
            case PACED, ABNORMAL, UNSCORED -> label.word();
            default -> label.symbol();
        };
        return switch (label) {
            case UNKNOWN -> known;
            case NO_BEAT -> known + " beat not found" + lostIn();
            case UNTYPED -> extra ? "Extra beat" : known.isEmpty() ? "Beat found" : known + " beat found";
            default ->
                known.isEmpty()
                        ? (extra ? "Extra beat, called " : "Called ") + said
                        : item.outcome() == Outcome.MISSED ? known + " missed" : known + " called " + said;
        };
    }

    /** Returns a stretch's length after a comma, and "" for a beat. */
    public String length() {
        return item.stretch()
                .map(stretch -> ", " + ClockTime.length(stretch.seconds()))
                .orElse("");
    }

    /** Returns ", in VF" or ", in noise" if the screening kept the detector from seeking this beat; else "". */
    private String lostIn() {
        Screening screening = item.review.screening();
        return screening.fibrillation().contains(item.sample)
                ? ", in VF"
                : screening.unreadable().contains(item.sample) ? ", in noise" : "";
    }

    /** Returns the reader's answer, and who agrees with it; empty if the answer that counts is not the reader's. */
    public Optional<String> own() {
        return item.own()
                .map(said -> "You: " + AnswerWords.phrase(said.answer(), said.isSpan())
                        + (item.detector() == BeatLabel.UNKNOWN ? "" : agreement(said.answer())));
    }

    private String agreement(Answer answer) {
        if (answer.meaning() == BeatLabel.NOT_AF && item instanceof StretchItem) {
            // An AF detector tells no other rhythms apart.
            return (answer.label().equals(item.referenceLabel()) ? ". The reference agrees" : "")
                    + (item.isDetectorRight() ? ". The detector finds no AF either." : ".");
        }

        if (item.isDetectorRight()) {
            return item.isReferenceRight() ? ". Both agree with you." : ". The detector agrees.";
        }
        return item.isReferenceRight() ? ". The reference agrees." : "";
    }

    /** Returns a line for each of some reviewers on what they say here, with the answer that counts first. */
    public List<String> lines(Predicate<String> reviewers) {
        Map<String, List<String>> parts = new LinkedHashMap<>();
        Stream.of(
                        item.said().stream(),
                        item.place().stream().flatMap(place -> place.answers().stream()),
                        item.differing().stream())
                .flatMap(answers -> answers)
                .distinct()
                .forEach(said -> parts.computeIfAbsent(said.reviewer(), name -> new ArrayList<>())
                        .add(AnswerWords.phrase(said.answer(), said.isSpan())));
        item.place().stream()
                .flatMap(place -> place.entries().stream())
                .filter(entry -> !AnswerWords.remarks(entry.decision()).isEmpty())
                .forEach(entry -> parts.computeIfAbsent(entry.reviewer(), name -> new ArrayList<>())
                        .add(AnswerWords.remarks(entry.decision())));
        return parts.entrySet().stream()
                .filter(said -> reviewers.test(said.getKey()))
                .map(said -> said.getKey() + ": " + String.join("; ", said.getValue()))
                .toList();
    }

    /** Says how many conflicts are open, and what counts there for a reader; "" if there are none. */
    public static String conflicts(long count, String reader) {
        return count == 0
                ? ""
                : "Open conflicts between reviewers: " + Decimal.grouped(count)
                        + (Readers.isFinal(reader)
                                ? ". They count as ambiguous."
                                : ". This is not the consensus: "
                                        + (reader.isEmpty()
                                                ? "the latest answer counts there."
                                                : reader + "'s answer counts there, or else the latest."));
    }

    public static String mark(Annotation mark) {
        return mark.symbol() + "  " + mark.type().description()
                + (mark.text().isBlank() ? "" : ": " + mark.text().strip());
    }
}
