package org.beatbench.signal.study.resolve;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Readers;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.Verdict;

/** An answer as the resolver reads it, with the entry that holds it. */
public record LoggedAnswer(Entry entry, Answer answer) {
    /**
     * Orders answers by weight, so that the one that counts for a reader comes last: their own, else a final one, else
     * the latest. A verdict that needs an answer yields to any other, and in the consensus so does a mere move.
     */
    public static Comparator<LoggedAnswer> byWeight(String reader) {
        return Comparator.comparing((LoggedAnswer said) -> said.answer.isSettled())
                .thenComparing(said -> Readers.isFinal(reader) && said.answer.saysWhatItIs())
                .thenComparing(said -> Readers.isOwn(said.reviewer(), reader))
                .thenComparing(LoggedAnswer::isFinal)
                .thenComparing(said -> said.answer.time())
                .thenComparingLong(said ->
                        said.entry.target().sample() - said.entry.target().end())
                .thenComparing(LoggedAnswer::reviewer);
    }

    public String reviewer() {
        return entry.reviewer();
    }

    public boolean isFinal() {
        return Readers.isFinal(reviewer());
    }

    /** Returns the ambiguous answer that the consensus has in the place of this one while a conflict is open. */
    LoggedAnswer disputed(Target target) {
        return new LoggedAnswer(
                Answer.of(
                        Answer.Kind.AMBIGUOUS,
                        "",
                        answer.time(),
                        new Origin(Origin.Given.SINGLY, Verdict.AMBIGUOUS, "", "", Origin.Source.UNKNOWN)),
                target,
                entry.recordName());
    }

    Entry entryOn(Target target, List<String> tags) {
        return new Entry(
                target,
                entry.recordName(),
                reviewer(),
                entry.time(),
                new Decision(
                        requireNonNull(entry.decision().answer()).withNoise(answer.noisy()),
                        tags,
                        entry.decision().note()));
    }

    private LoggedAnswer(Answer answer, Target target, String recordName) {
        this(new Entry(target, recordName, Readers.CONFLICT, answer.time(), Decision.NONE.withAnswer(answer)), answer);
    }

    /** Whether it stands for an open conflict, which an imported consensus may do too. */
    public boolean isOpenConflict() {
        return reviewer().equals(Readers.CONFLICT);
    }

    public boolean isSpan() {
        return entry.target().isSpan();
    }

    long sample() {
        return entry.target().sample();
    }
}
