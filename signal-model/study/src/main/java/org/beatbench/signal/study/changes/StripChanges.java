package org.beatbench.signal.study.changes;

import java.time.Instant;
import java.util.Optional;
import org.beatbench.signal.strips.Meaning;
import org.beatbench.signal.strips.StripQuestion;
import org.beatbench.signal.strips.WholeStrip;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.AnswerWords;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Verdict;
import org.beatbench.signal.study.reviewed.Item;

/** Answers on a whole strip. */
public record StripChanges(ItemChanges itemChanges, Item item) {
    /** Returns what a choice says of a strip: F is AF and N is not, and for an alarm T is true, and F or N false. */
    private static Optional<Answer.Kind> kindOf(Choice.Plain choice, StripQuestion question) {
        if (choice.equals(question.isAlarm() ? Choice.NORMAL_IN_NOISE : Choice.beat("F"))) {
            return Optional.of(Answer.Kind.YES);
        }
        if (choice.equals(Choice.beat("N")) || choice.equals(Choice.beat("F"))) {
            return Optional.of(Answer.Kind.NO);
        }
        return choice.equals(Choice.ARTEFACT)
                ? Optional.of(Answer.Kind.NOISY)
                : Optional.of(Answer.Kind.AMBIGUOUS).filter(any -> choice.equals(Choice.AMBIGUOUS));
    }

    /** Returns the name of the answer that a choice gives; "" if it gives none. */
    public static String title(Choice.Plain choice, StripQuestion question) {
        return kindOf(choice, question)
                .map(kind -> AnswerWords.phrase(answer(kind, question, Instant.EPOCH), false))
                .orElse("");
    }

    public static boolean gives(Choice.Plain choice, Item item, Answer answer) {
        return item.strip().flatMap(strip -> kindOf(choice, strip.question())).equals(Optional.of(answer.kind()));
    }

    private static Answer answer(Answer.Kind kind, StripQuestion question, Instant time) {
        return Answer.of(
                kind,
                kind == Answer.Kind.YES || kind == Answer.Kind.NO ? question.word(kind == Answer.Kind.YES) : "",
                time,
                Origin.BY_HAND);
    }

    static String advice(StripQuestion question) {
        return (question.isAlarm() ? "Press T for true, F for false" : "Press F for AF, N for not AF")
                + ", X for noisy or A for ambiguous.";
    }

    Change change(Choice choice) {
        WholeStrip strip = item.strip().orElseThrow();
        String reference = item.referenceLabel();
        String detector = item.detectorLabel();
        Answer.Kind kind = choice instanceof Choice.Plain plain
                ? kindOf(plain, strip.question())
                        .orElseThrow(
                                () -> new Refusal("An answer is about the whole strip. " + advice(strip.question())))
                : itemChanges.shown(choice, reference, detector).equals(Origin.YES)
                        ? Answer.Kind.YES
                        : choice == Choice.Side.REFERENCE && strip.label().meaning() == Meaning.NOISY
                                ? Answer.Kind.NOISY
                                : Answer.Kind.NO;
        Answer said = answer(kind, strip.question(), itemChanges.time());
        Answer answer = said.withOrigin(new Origin(
                itemChanges.given(),
                kind == Answer.Kind.NOISY
                        ? Verdict.ARTEFACT
                        : ItemChanges.verdict(choice, said, said.agreesWith(reference), said.agreesWith(detector)),
                reference,
                detector,
                itemChanges.source()));
        return new Change(itemChanges.targetAt(item.sample()), itemChanges.record(), old -> old.withAnswer(answer));
    }
}
