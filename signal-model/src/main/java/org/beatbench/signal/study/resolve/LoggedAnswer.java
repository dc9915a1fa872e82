package org.beatbench.signal.study.resolve;

import java.util.Comparator;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;

/** An answer as the resolver reads it, with the entry that holds it. */
public record LoggedAnswer(Entry entry, Answer answer) {
    /**
     * Orders answers by weight, so that the one that counts for a reader comes last: their own, else the latest. A
     * verdict that needs an answer yields to any other.
     */
    public static Comparator<LoggedAnswer> byWeight(String reader) {
        return Comparator.comparing((LoggedAnswer said) -> said.answer.isSettled())
                .thenComparing(said -> said.reviewer().equals(reader))
                .thenComparing(said -> said.answer.time())
                .thenComparingLong(said ->
                        said.entry.target().sample() - said.entry.target().end())
                .thenComparing(LoggedAnswer::reviewer);
    }

    public String reviewer() {
        return entry.reviewer();
    }

    public boolean isSpan() {
        return entry.target().isSpan();
    }

    long sample() {
        return entry.target().sample();
    }
}
