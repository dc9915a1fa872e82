package org.beatbench.signal.study.resolve;

import java.util.List;
import java.util.Optional;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.Reference;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.Entry;
import org.beatbench.signal.study.Target;

/** Reads a verdict that came without a label as the answer that it points to, where that is certain. */
final class OldVerdicts {
    private OldVerdicts() {}

    static Answer meaning(Answer answer, Target target, BeatRow beatRow) {
        if (answer.kind() == Answer.Kind.UNSETTLED) {
            return answer.named(answer.origin().detectorLabel());
        }
        if (answer.kind() != Answer.Kind.AS_REFERENCE) {
            return answer;
        }
        if (!answer.origin().referenceLabel().isEmpty()) {
            return answer.named(answer.origin().referenceLabel());
        }
        Reference reference = beatRow.reference();
        if (reference == null) {
            return answer;
        }
        return target.isSpan()
                ? ofEpisode(answer, reference)
                : ofBeat(answer, target.sample(), reference, beatRow.reach());
    }

    /** Returns the spans that an entry stands for. Siding with the reference gives one for each of its rhythms. */
    static List<Span> spans(Entry entry, Answer given, BeatRow beatRow) {
        Target target = entry.target();
        Answer answer = meaning(given, target, beatRow);
        Reference reference = beatRow.reference();
        if (answer.kind() != Answer.Kind.AS_REFERENCE || reference == null) {
            return List.of(new Span(target.sample(), target.end(), new LoggedAnswer(entry, answer)));
        }
        return reference.rhythms().stream()
                .map(rhythm -> new Span(
                        Math.max(target.sample(), rhythm.from()),
                        Math.min(target.end(), rhythm.to()),
                        new LoggedAnswer(
                                entry,
                                answer.as(Answer.Kind.RHYTHM, rhythm.text().trim()))))
                .filter(span -> span.from() < span.to())
                .toList();
    }

    /** Reads a verdict on an episode. If the reference has no rhythms, siding with it was how AF was rejected. */
    private static Answer ofEpisode(Answer answer, Reference reference) {
        if (!reference.rhythms().isEmpty()) {
            return answer;
        }
        return answer.label().startsWith(Rhythm.AF)
                ? answer.as(Answer.Kind.RHYTHM, Rhythm.SINUS)
                : answer.as(Answer.Kind.UNSETTLED, "");
    }

    private static Answer ofBeat(Answer answer, long sample, Reference reference, long reach) {
        if (!reference.hasBeats()) {
            return answer.as(Answer.Kind.UNSETTLED, "");
        }
        Optional<Annotation> nearest = reference.beatNear(sample, reach);
        // Version 1 applied a verdict within half the reach. Beyond that, it was about a false beat.
        if (nearest.isPresent() && 2 * Math.abs(nearest.get().sample() - sample) <= reach) {
            return answer.as(Answer.Kind.BEAT, nearest.get().symbol());
        }
        return answer.as(Answer.Kind.NO_BEAT, "")
                .withBeside(nearest.map(Annotation::sample).orElse(null));
    }
}
