package org.beatbench.signal.study.changes;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Rhythm;
import org.beatbench.signal.record.ClockTime;
import org.beatbench.signal.record.RecordClock;
import org.beatbench.signal.study.Change;
import org.beatbench.signal.study.Decision;
import org.beatbench.signal.study.Origin;
import org.beatbench.signal.study.Target;
import org.beatbench.signal.study.resolve.Span;
import org.beatbench.signal.study.reviewed.ReviewedBeat;
import org.beatbench.signal.study.reviewed.ReviewedRecord;
import org.beatbench.signal.study.reviewed.ReviewedRhythms;

/**
 * Corrects the episodes of a record. A correction holds in the summary and in the reviewed annotations alike, so it
 * marks the time around the correction in which either differs from the corrected episode, and no other.
 */
public record EpisodeChanges(ReviewedRecord review, Instant time) {
    /** A key moves an edge no further than this, so that a stray one cannot mark hours that nobody has seen. */
    private static final double FARTHEST_SECONDS = 300;

    /** The reference's episode is joined to a moved edge if it is no further off than this. */
    private static final double GAP_SECONDS = 10;

    /** An edge snaps to a beat this near. Fibrillation and asystole have none. */
    private static final double SNAP_SECONDS = 1.5;

    /** The start or the end of an episode. */
    public record Edge(Rhythm episode, boolean start) {
        public long sample() {
            return start ? episode.from() : episode.to();
        }
    }

    /** A correction: its title for the log, its changes, and the episode as it then is. */
    public record Edit(String title, List<Change> changes, Rhythm episode) {}

    private List<Rhythm> episodes() {
        return review.rhythms().episodes();
    }

    /** Returns the edge that is nearest to a sample, if one is within reach. */
    public Optional<Edge> edgeNear(long sample, long reach) {
        return episodes().stream()
                .flatMap(episode -> Stream.of(new Edge(episode, true), new Edge(episode, false)))
                .filter(edge -> Math.abs(edge.sample() - sample) <= reach)
                .min(Comparator.comparingLong(edge -> Math.abs(edge.sample() - sample)));
    }

    /** Returns the episode that holds a sample, or else the nearest. */
    public Rhythm nearest(long sample) {
        return nearest(sample, episode -> true).orElseThrow(EpisodeChanges::none);
    }

    /** Of two episodes that are equally near, it prefers the one that the summary counts. */
    private Optional<Rhythm> nearest(long sample, Predicate<Rhythm> wanted) {
        Set<Rhythm> counted = Set.copyOf(review.rhythms().counted());
        return episodes().stream()
                .filter(wanted)
                .min(Comparator.comparingLong((Rhythm episode) -> distance(episode, sample))
                        .thenComparing(episode -> !counted.contains(episode)));
    }

    private long distance(Rhythm episode, long sample) {
        return Math.max(0, Math.max(episode.from() - sample, sample - episode.to()) - review.reach());
    }

    private static Refusal none() {
        return new Refusal(
                "There is no episode here. To make one, drag over it with Shift held, and choose Edit ▸ Mark the span as a rhythm.");
    }

    /** Returns the edge that can move to a sample: that of the episode around it, or else of the next or the last. */
    public Edge edgeFor(long sample, boolean start) {
        return nearest(sample, episode -> start ? sample < episode.to() : sample > episode.from())
                .filter(episode -> distance(episode, sample) <= samples(FARTHEST_SECONDS))
                .map(episode -> new Edge(episode, start))
                .orElseThrow(() -> episodes().isEmpty()
                        ? none()
                        : new Refusal("No episode holds this beat, or "
                                + (start ? "begins within five minutes after" : "ends within five minutes before")
                                + " it."));
    }

    /** Returns the beat nearest to a sample, or the sample itself if there is none nearby. */
    public long beatNear(long sample) {
        long within = Math.max(0, Math.min(length(), sample));
        return review.beats(within - samples(SNAP_SECONDS), within + samples(SNAP_SECONDS)).stream()
                .filter(ReviewedBeat::isBeat)
                .map(ReviewedBeat::sample)
                .min(Comparator.comparingLong(beat -> Math.abs(beat - within)))
                .orElse(within);
    }

    /**
     * Returns where an edge lies once the beat near a sample is the episode's first or last. That is a little outside
     * the beat, since the reference and the detector place it differently.
     */
    public long snapped(Edge edge, long sample) {
        return Math.max(0, Math.min(length(), beatNear(sample) + (edge.start ? -review.reach() : review.reach())));
    }

    /** Makes the beat near a sample the episode's first or last. */
    public Edit move(Edge edge, long sample) {
        Rhythm old = edge.episode;
        long at = snapped(edge, sample);
        if (at == edge.sample()) {
            throw new Refusal("The episode " + (edge.start ? "begins" : "ends") + " at this beat already.");
        }
        Rhythm moved = new Rhythm(edge.start ? at : old.from(), edge.start ? old.to() : at, old.text());
        if (moved.to() - moved.from() <= 2 * review.reach()) {
            throw new Refusal(
                    "That would leave nothing of the episode. To remove it, choose Edit ▸ Episode ▸ Call it ▸ Sinus rhythm.");
        }
        return new Edit(
                old.title() + (edge.start ? " begins at " : " ends at ") + clock(beatNear(sample)),
                Stream.concat(
                                givingUp(edge, at),
                                affirming(
                                        periodsOf(moved),
                                        old.text(),
                                        Math.min(at, edge.sample()),
                                        Math.max(at, edge.sample())))
                        .toList(),
                moved);
    }

    /**
     * Marks what lies beyond an edge's new place: the rest of its episode, and of the reference's up to the next one.
     */
    private Stream<Change> givingUp(Edge edge, long at) {
        Rhythm old = edge.episode;
        long farthest = samples(FARTHEST_SECONDS);
        Periods beyond = edge.start ? Periods.between(0, at) : Periods.between(at, length());
        Periods overhang = review.rhythms()
                .shownAs(old.text())
                .and(Periods.between(at - farthest, at + farthest))
                .minus(review.rhythms().countedAs(old.text()).minus(periodsOf(old)));
        return overhang.plus(periodsOf(old)).and(beyond).all().stream()
                .filter(period -> edge.start ? period.to() == at : period.from() == at)
                .flatMap(period -> spans(
                        new Periods(List.of(period)), outside(old, edge.start ? period.from() - 1 : period.to())));
    }

    /** Returns the rhythm for what an episode gives up: that beside its edge, or else sinus rhythm. */
    private String outside(Rhythm episode, long beside) {
        return Rhythm.at(review.rhythms().shown(), beside)
                .map(rhythm -> rhythm.text().trim())
                .filter(name -> name.startsWith("(") && !name.equals("(NOISE") && !isSameKind(name, episode))
                .orElse(Rhythm.SINUS);
    }

    /** Joins the episode that holds a sample, or the one before it, with the next of its kind. */
    public Edit join(long sample) {
        Rhythm first = nearest(sample, episode -> episode.from() - samples(SNAP_SECONDS) <= sample)
                .orElseThrow(EpisodeChanges::none);
        Rhythm next = episodes().stream()
                .filter(episode -> episode.from() >= first.to() && isSameKind(episode.text(), first))
                .findFirst()
                .orElseThrow(() -> new Refusal("No further episode of this rhythm follows."));
        Rhythm whole = new Rhythm(first.from(), next.to(), first.text());
        return new Edit(
                first.title() + " goes on through the "
                        + ClockTime.length(
                                (next.from() - first.to()) / review.record().rateHz()) + " from " + clock(first.to()),
                affirming(periodsOf(whole), whole.text(), first.to(), next.from())
                        .toList(),
                whole);
    }

    /** Splits an episode in two by calling one of its beats sinus rhythm. */
    public Edit split(long sample) {
        long beat = beatNear(sample);
        Rhythm whole = nearest(
                        beat,
                        episode ->
                                episode.from() + 2 * review.reach() < beat && beat < episode.to() - 2 * review.reach())
                .orElseThrow(() -> new Refusal("Select a beat inside an episode first."));
        Periods gap = Periods.between(beat - review.reach(), beat + review.reach());
        return new Edit(
                whole.title() + " is split at " + clock(beat),
                Stream.concat(
                                spans(gap, Rhythm.SINUS),
                                affirming(
                                        periodsOf(whole).minus(gap),
                                        whole.text(),
                                        beat - review.reach(),
                                        beat + review.reach()))
                        .toList(),
                new Rhythm(whole.from(), beat - review.reach(), whole.text()));
    }

    /** Gives the episode that holds a sample a rhythm, which may be the one that it has. */
    public Edit rename(long sample, String name) {
        Rhythm old = nearest(sample, episode -> distance(episode, sample) <= samples(SNAP_SECONDS))
                .orElseThrow(EpisodeChanges::none);
        Rhythm named = new Rhythm(old.from(), old.to(), name);
        return new Edit(
                "The episode from " + clock(old.from()) + " is called: " + named.title(),
                spans(periodsOf(old), name).toList(),
                named);
    }

    /**
     * Marks the part of an episode that lacks its rhythm in the summary or in the annotations: in the edited range with
     * a beat on each side, and beyond it only to close a short gap. An episode that only the reference has is marked
     * whole.
     */
    private Stream<Change> affirming(Periods episode, String name, long from, long to) {
        Periods counted = review.rhythms().countedAs(name);
        Periods edited = Periods.between(from - 2 * review.reach(), to + 2 * review.reach());
        Periods lacking = episode.minus(counted.and(review.rhythms().shownAs(name)));
        Periods gaps = new Periods(lacking.all().stream()
                .filter(period -> {
                    long touched = edited.within(period.from(), period.to());
                    return touched > 0 && period.length() - touched <= samples(GAP_SECONDS);
                })
                .toList());
        return spans(lacking.and(edited).plus(gaps).plus(episode.minus(counted)), name);
    }

    /** Returns the seconds in which an edit gives another rhythm than the reference does. */
    public double overruledSeconds(Edit edit) {
        return edit.changes.stream()
                        .mapToLong(change -> {
                            String name = requireNonNull(
                                            change.edit().apply(Decision.NONE).answer())
                                    .label();
                            return review.referenceRhythms().stream()
                                    .filter(rhythm -> !isSameKind(name, rhythm))
                                    .mapToLong(rhythm -> periodsOf(rhythm)
                                            .within(
                                                    change.target().sample(),
                                                    change.target().end()))
                                    .sum();
                        })
                        .sum()
                / review.record().rateHz();
    }

    /** Marks a rhythm, except in the spans of noise and doubt. */
    private Stream<Change> spans(Periods periods, String name) {
        SpanChanges spans = new ItemChanges(review, time, Origin.Given.SINGLY).spans();
        return periods.minus(review.answers().periods(Span::isDoubtful)).all().stream()
                .map(period -> spans.span(Target.Kind.RHYTHM, name, period.from(), period.to()));
    }

    private static boolean isSameKind(String name, Rhythm episode) {
        return ReviewedRhythms.kindOf(name).equals(ReviewedRhythms.kindOf(episode.text()));
    }

    private static Periods periodsOf(Rhythm episode) {
        return Periods.between(episode.from(), episode.to());
    }

    private long length() {
        return review.analysed().byReference().length();
    }

    private long samples(double seconds) {
        return Math.round(seconds * review.record().rateHz());
    }

    private String clock(long sample) {
        return RecordClock.of(review.record()).format(sample / review.record().rateHz(), 1);
    }
}
