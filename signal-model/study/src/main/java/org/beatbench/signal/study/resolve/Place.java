package org.beatbench.signal.study.resolve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Target;

/**
 * A beat, or another place, with all that reviewers said about it.
 *
 * @param onBeat whether the answers matched a beat of the {@link BeatRow}
 * @param answers one for each reviewer, with the one that counts first
 * @param entries all entries that belong here, those with only tags or a note included
 * @param consensus whether it is read as the consensus
 */
public record Place(long sample, boolean onBeat, List<LoggedAnswer> answers, List<Entry> entries, boolean consensus) {
    /** The answer that counts. */
    public Optional<LoggedAnswer> counting() {
        return answers.isEmpty()
                ? Optional.empty()
                : Optional.of(consensus && settling().isEmpty() ? common(answers.get(0)) : answers.get(0));
    }

    /** Reviewers agree if they give one class. The beat is then noisy if any of them says so, whoever read last. */
    private LoggedAnswer common(LoggedAnswer latest) {
        Target target = latest.entry().target();
        return isDisputed()
                ? latest.disputed(target.kind() == Target.Kind.WHOLE ? target : Target.beat(target.recordKey(), sample))
                : new LoggedAnswer(
                        latest.entry(),
                        latest.answer()
                                .withNoise(answers.stream()
                                        .anyMatch(said -> said.answer().noisy())));
    }

    public Optional<Answer> answer() {
        return counting().map(LoggedAnswer::answer);
    }

    public Optional<LoggedAnswer> of(String reviewer) {
        return answers.stream().filter(said -> said.reviewer().equals(reviewer)).findFirst();
    }

    public List<Entry> entriesOf(String reviewer) {
        return entries.stream()
                .filter(entry -> entry.reviewer().equals(reviewer))
                .toList();
    }

    /** Returns the sample at which the beat lies after any move. */
    public long position() {
        return answer().map(Answer::movedTo).orElse(sample);
    }

    /** Returns the tags of all reviewers, sorted and without repeats. */
    public List<String> tags() {
        return entries.stream()
                .flatMap(entry -> entry.decision().tags().stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** A reviewer's tags and note, without the answer. */
    public Decision remarksOf(String reviewer) {
        List<Decision> own = entriesOf(reviewer).stream().map(Entry::decision).toList();
        return new Decision(
                null,
                own.stream().flatMap(decision -> decision.tags().stream()).toList(),
                own.stream().map(Decision::note).filter(note -> !note.isEmpty()).collect(Collectors.joining(" ")));
    }

    public boolean hasNote() {
        return entries.stream().anyMatch(entry -> !entry.decision().note().isEmpty());
    }

    /** Whether two reviewers' own answers differ in class. */
    public boolean isDisputed() {
        if (answers.size() == 1) {
            return answers.get(0).isOpenConflict();
        }
        return answers.stream()
                .anyMatch(one -> one.isOpenConflict()
                        || (!one.isFinal()
                                && answers.stream()
                                        .anyMatch(other -> !other.reviewer().equals(one.reviewer())
                                                && !other.isFinal()
                                                && Categories.of(one.answer(), other.answer())
                                                        .filter(pair -> !pair.agree())
                                                        .isPresent())));
    }

    /** Whether they differ, and no final answer has settled that. */
    public boolean isConflict() {
        return isDisputed() && settling().isEmpty();
    }

    /** Returns the latest final answer. */
    public Optional<LoggedAnswer> settling() {
        return answers.stream()
                .filter(said -> said.isFinal() && said.answer().saysWhatItIs())
                .findFirst();
    }
}
