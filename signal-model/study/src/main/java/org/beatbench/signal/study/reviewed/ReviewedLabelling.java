package org.beatbench.signal.study.reviewed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.BeatLabel;
import org.beatbench.signal.events.EventKind;
import org.beatbench.signal.events.Labelling;
import org.beatbench.signal.events.Pulse;
import org.beatbench.signal.events.Summary;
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
        long[] kept = new long[all.size()];
        List<BeatLabel> labels = new ArrayList<>(all.size());
        Stream.Builder<Periods.Period> deleted = Stream.builder();
        Stream.Builder<Periods.Period> doubted = Stream.builder();
        long last = Long.MIN_VALUE;
        for (ReviewedBeat beat : all) {
            // A beat that was called an artefact stays as one that does not count, and so leaves no gap.
            if ((beat.isBeat() || (beat.isDoubted() && beat.before() != null)) && last < beat.sample()) {
                last = beat.sample();
                kept[labels.size()] = last;
                labels.add(beat.label());
            }
            if (beat.isDoubted() || (beat.label() == BeatLabel.NO_BEAT && beat.answered() == BeatLabel.NO_BEAT)) {
                Periods.Period point = new Periods.Period(beat.sample(), beat.sample() + 1);
                (beat.isDoubted() ? doubted : deleted).add(point);
            }
        }
        long[] samples = Arrays.equals(kept, 0, labels.size(), side.samples(), 0, side.samples().length)
                ? side.samples()
                : Arrays.copyOf(kept, labels.size());
        Periods empty = pauses.plus(Periods.of(deleted.build()));
        Periods unexplained = Periods.of(IntStream.range(1, samples.length)
                .filter(beat -> samples[beat] - samples[beat - 1] >= Pulse.PAUSE_SECONDS * side.rateHz()
                        && !empty.meets(samples[beat - 1] + 1, samples[beat]))
                .mapToObj(beat -> new Periods.Period(samples[beat - 1] + 1, samples[beat])));
        return new Labelling(
                side.rateHz(),
                side.length(),
                samples,
                Collections.unmodifiableList(labels),
                episodes(),
                side.sought(),
                new Labelling.Marked(
                        answers.periods(Span::isAmbiguous).plus(side.marked().ambiguous()),
                        answers.periods(Span::isDoubtful)
                                .plus(side.marked().doubted())
                                .plus(Periods.of(doubted.build()))
                                .plus(unexplained),
                        answers.periods(Span::isTachycardia)),
                side.vocabulary());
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
