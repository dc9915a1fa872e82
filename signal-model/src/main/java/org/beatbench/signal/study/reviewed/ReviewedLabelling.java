package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.findings.EventKind;
import org.beatbench.signal.findings.Labelling;
import org.beatbench.signal.findings.Pulse;
import org.beatbench.signal.findings.Summary;
import org.beatbench.signal.study.resolve.Placement;
import org.beatbench.signal.study.resolve.Span;

/** Makes the labelling that a summary is taken from out of one side's reviewed beats and the reviewers' spans. */
record ReviewedLabelling(Overlay overlay) {
    /** Summarises a side in which any long interval may be a pause. */
    static Summary summary(Overlay overlay) {
        return Summary.of(new ReviewedLabelling(overlay)
                .of(overlay.beats(), Periods.between(Long.MIN_VALUE / 2, Long.MAX_VALUE / 2)));
    }

    /**
     * Returns the labelling of these beats.
     *
     * @param pauses the side's pauses before the review, outside which only "no beat" can make one
     */
    Labelling of(List<ReviewedBeat> all, Periods pauses) {
        Labelling side = overlay.side();
        Placement answers = overlay.answers();
        List<ReviewedBeat> beats = new ArrayList<>(all.size());
        for (ReviewedBeat beat : all) {
            // A beat that was called an artefact stays as one that does not count, and so leaves no gap.
            if ((beat.isBeat() || (beat.isDoubted() && beat.before() != null))
                    && (beats.isEmpty() || beats.get(beats.size() - 1).sample() < beat.sample())) {
                beats.add(beat);
            }
        }
        long[] samples = beats.stream().mapToLong(ReviewedBeat::sample).toArray();
        Periods empty = pauses.plus(
                points(all, beat -> beat.label() == BeatLabel.NO_BEAT && beat.answered() == BeatLabel.NO_BEAT));
        Periods unexplained = Periods.of(IntStream.range(1, samples.length)
                .filter(beat -> samples[beat] - samples[beat - 1] >= Pulse.PAUSE_SECONDS * side.rateHz()
                        && !empty.meets(samples[beat - 1] + 1, samples[beat]))
                .mapToObj(beat -> new Periods.Period(samples[beat - 1] + 1, samples[beat])));
        return new Labelling(
                side.rateHz(),
                side.length(),
                samples,
                beats.stream().map(ReviewedBeat::label).toList(),
                episodes(),
                side.sought(),
                new Labelling.Marked(
                        answers.periods(Span::isAmbiguous).plus(side.marked().ambiguous()),
                        answers.periods(Span::isDoubtful)
                                .plus(side.marked().doubted())
                                .plus(points(all, ReviewedBeat::isDoubted))
                                .plus(unexplained),
                        answers.periods(Span::isTachycardia)),
                side.vocabulary());
    }

    private static Periods points(List<ReviewedBeat> beats, Predicate<ReviewedBeat> wanted) {
        return Periods.of(
                beats.stream().filter(wanted).map(beat -> new Periods.Period(beat.sample(), beat.sample() + 1)));
    }

    private Periods spans(EventKind kind) {
        return overlay.answers().periods(span -> span.episode() == kind);
    }

    /**
     * Returns the reviewed episodes. A span replaces whatever episode the side had there. Unreadable time stays so,
     * unless it is named as a rhythm that has no beats.
     */
    Map<EventKind, Periods> episodes() {
        Labelling side = overlay.side();
        Periods answered = overlay.answers().periods(span -> span.answer().isSettled());
        Periods withoutBeats = spans(EventKind.VF).plus(spans(EventKind.ASYSTOLE));
        Map<EventKind, Periods> episodes = new EnumMap<>(EventKind.class);
        for (EventKind kind : EventKind.values()) {
            Periods said = spans(kind);
            if (side.episodes().containsKey(kind) || said.total() > 0) {
                episodes.put(
                        kind,
                        said.plus(side.episodes(kind).minus(kind == EventKind.UNREADABLE ? withoutBeats : answered)));
            }
        }
        if (overlay.detected()) {
            // A detector sought no beats in its fibrillation, so what is left of a rejected episode is no pause.
            episodes.merge(
                    EventKind.UNREADABLE,
                    side.episodes(EventKind.VF)
                            .and(answered)
                            .minus(withoutBeats)
                            .minus(spans(EventKind.VT))
                            .minus(overlay.answers().periods(Span::isAmbiguous)),
                    Periods::plus);
        }
        return episodes;
    }
}
