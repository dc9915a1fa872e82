package org.beatbench.signal.study.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Episodes;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.rhythm.RhythmEvent;
import org.beatbench.signal.rhythm.RhythmEvents;
import org.beatbench.signal.study.Answer;
import org.beatbench.signal.study.resolve.Reviewed;
import org.beatbench.signal.study.resolve.Said;
import org.beatbench.signal.study.resolve.Train;

/**
 * What the detector's labels add up to once the answers are applied. A beat that is ambiguous or lies in noise belongs to no pattern.
 *
 * @param episodes those of AF, in time order
 */
public record ReviewedEvents(List<RhythmEvent> events, List<Rhythm> episodes) {
    /** {@code review} is resolved on {@link Train#ofDetector}. */
    public static ReviewedEvents of(Findings findings, Reviewed review) {
        Detection detection = findings.detection();
        if (review.isEmpty()) {
            return new ReviewedEvents(RhythmEvents.of(findings), Episodes.of(detection, findings.threshold()));
        }
        List<Reviewed.Beat> beats = review.beats();
        List<Rhythm> episodes = episodes(review, detection);
        List<RhythmEvent> events = RhythmEvents.of(
                detection,
                beats.stream().mapToLong(beat -> beat.mark().sample()).toArray(),
                beats.stream().map(beat -> letter(beat, review, detection)).collect(Collectors.joining()),
                episodes);
        return new ReviewedEvents(
                events.stream()
                        .filter(event -> !event.kind().equals(RhythmEvent.PAUSE)
                                || review.spans().stream()
                                        .noneMatch(span -> isDoubt(span.answer())
                                                && span.from() < event.to()
                                                && event.from() < span.to()))
                        .toList(),
                episodes);
    }

    private static String letter(Reviewed.Beat beat, Reviewed review, Detection detection) {
        long sample = beat.mark().sample();
        Optional<Answer> answer =
                review.onBeat(sample, beat.place()).map(Said::answer).filter(Answer::isSettled);
        int index = Arrays.binarySearch(detection.samples(), sample);
        boolean unscored = index < 0 || Float.isNaN(detection.scores().scores()[index]);
        boolean unknown = answer.filter(ReviewedEvents::isDoubt).isPresent()
                || review.spanAt(sample)
                        .filter(span -> span.answer().kind() == Answer.Kind.ARTEFACT)
                        .isPresent()
                || (unscored
                        && answer.filter(said -> said.kind() != Answer.Kind.PRESENT)
                                .isEmpty())
                // Q stands for an abnormal beat here, which a paced one is not.
                || beat.mark().symbol().matches("[/f]");
        return unknown
                ? "?"
                : ClassMapping.DE_CHAZAL
                        .classOf(beat.mark().type())
                        .orElseThrow()
                        .name();
    }

    private static boolean isDoubt(Answer answer) {
        return answer.kind() == Answer.Kind.AMBIGUOUS || answer.kind() == Answer.Kind.ARTEFACT;
    }

    private static List<Rhythm> episodes(Reviewed review, Detection detection) {
        List<Rhythm> episodes = new ArrayList<>();
        for (Rhythm rhythm : detection.isRhythmic()
                ? Rhythm.of(review.marks(), detection.record().length())
                : List.<Rhythm>of()) {
            if (rhythm.isAtrialFibrillation() && rhythm.from() < rhythm.to()) {
                boolean joins =
                        !episodes.isEmpty() && episodes.get(episodes.size() - 1).to() == rhythm.from();
                episodes.add(new Rhythm(
                        joins ? episodes.remove(episodes.size() - 1).from() : rhythm.from(), rhythm.to(), Rhythm.AF));
            }
        }
        return episodes;
    }
}
