package org.beatbench.signal.study.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.Periods;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.annotation.ClassMapping;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.filter.Ranks;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Outcome;
import org.beatbench.signal.study.groups.BeatShapes;
import org.jspecify.annotations.Nullable;

/**
 * Suggests a cause for each disagreement in one record. A suggestion is worked out when asked for, and never stored.
 */
public final class Causes {
    /**
     * A beat is noisy if its noise is above both this multiple of the record's usual noise and {@link #NOISE_SHARE} of
     * its usual QRS height.
     */
    private static final double NOISE_MULTIPLE = 2;

    private static final double NOISE_SHARE = 0.03;
    private static final double DRIFT_SHARE = 0.25;
    private static final double FADED_SHARE = 0.2;
    private static final double ALIKE = 0.9;
    private static final double OFF_TIME = 0.15;

    /** A beat that is early by {@link #OFF_TIME} has about this ratio of its two intervals after a full pause. */
    private static final double PAUSE_AFTER = 1.35;

    /** A cause with the measurements that speak for it. */
    public record Suggestion(Cause cause, String evidence) {
        public String sentence() {
            return (cause == Cause.UNCLEAR ? "" : "Likely cause: ") + cause.title() + ". " + evidence;
        }
    }

    private final Findings findings;
    private final BeatShapes shapes;
    private final Periods unreadable;
    private final List<float[]> usual;
    private final double usualNoise;
    private final boolean hasNormals;

    /** Prepares the causes for a record. {@code shapes} must be those of the findings' beats. */
    public Causes(Findings findings, BeatShapes shapes, Periods unreadable) {
        this.unreadable = unreadable;
        this.findings = findings;
        this.shapes = shapes;
        int[] normals = IntStream.range(0, shapes.count())
                .filter(index -> expectedOrSaid(index) == BeatClass.N)
                .toArray();
        hasNormals = normals.length > 0;
        int[] all = IntStream.range(0, shapes.count()).toArray();
        usual = IntStream.range(0, shapes.leads().size())
                .mapToObj(lead -> shapes.median(lead, hasNormals ? normals : all))
                .toList();
        usualNoise = all.length == 0 ? 0 : Ranks.median(Arrays.stream(all).mapToDouble(shapes::noise));
    }

    private @Nullable BeatClass expectedOrSaid(int index) {
        ComparedBeat beat = findings.beats().get(index);
        return beat.reference() != null || beat.judged() ? beat.expected() : findings.label(beat);
    }

    /** Suggests a cause for the beat at this index of the findings. */
    public Suggestion suggest(int index) {
        ComparedBeat beat = findings.beats().get(index);
        Outcome outcome = findings.outcome(beat);
        double likeness = shapes.correlation(0, index, usual.get(0));
        String shape = "Its shape correlates " + Decimal.fixed(likeness, 2) + " with this record's "
                + (hasNormals ? "normal" : "usual") + " beat in " + leadName(0);
        Optional<Suggestion> poor = poorSignal(index);
        if (poor.isPresent()) {
            return poor.get();
        }
        if (findings.detection().model().isPresent() && beat.detected() && Float.isNaN(findings.score(beat))) {
            return new Suggestion(Cause.UNCLEAR, "The detector gave this beat no score.");
        }
        if (outcome == Outcome.FALSE_BEAT) {
            return likeness < ALIKE
                    ? new Suggestion(Cause.OTHER_WAVE, "The reference has no beat here. " + shape + ".")
                    : new Suggestion(Cause.UNCLEAR, shape + ", though the reference has no beat here.");
        }
        if (likeness < ALIKE) {
            // An odd shape explains a beat that is lost or called ventricular, but not one that passes for normal or
            // supraventricular.
            BeatClass label = findings.label(beat);
            return new Suggestion(
                    label == BeatClass.N || label == BeatClass.S ? Cause.UNCLEAR : Cause.UNUSUAL_SHAPE,
                    shape + ", and its QRS has " + Math.round(100 * shapes.height(index)) + "% of the usual height.");
        }
        if (outcome == Outcome.BEAT_NOT_FOUND) {
            return new Suggestion(Cause.UNCLEAR, shape + ".");
        }
        double interval = shapes.relativeInterval(index);
        String arrival = "comes after " + Math.round(100 * interval) + "% of the usual interval.";
        Optional<Suggestion> timing = Optional.empty();
        if (Math.abs(interval - 1) >= OFF_TIME) {
            timing = Optional.of(new Suggestion(Cause.TIMING_ONLY, shape + ", but it " + arrival));
        }
        if (outcome == Outcome.MISSED) {
            return timing.orElse(new Suggestion(
                    Cause.RESEMBLES_NORMAL,
                    shape
                            + (usual.size() > 1
                                    ? " and " + Decimal.fixed(shapes.correlation(1, index, usual.get(1)), 2) + " in "
                                            + leadName(1)
                                    : "")
                            + ", and it " + arrival));
        }
        Optional<Suggestion> neighbour = ectopicNeighbour(index);
        if (neighbour.isPresent() && (outcome == Outcome.FALSE_ALARM || timing.isEmpty())) {
            return neighbour.get();
        }
        double next = shapes.interval(index + 1) / shapes.interval(index);
        if (timing.isEmpty() && findings.label(beat) == BeatClass.S && next >= PAUSE_AFTER) {
            return new Suggestion(
                    Cause.TIMING_ONLY,
                    shape + ", but the interval after it is " + Math.round(100 * next)
                            + "% of the one before, as after an early beat.");
        }
        return timing.orElse(new Suggestion(Cause.UNCLEAR, shape + ", and it " + arrival));
    }

    private Optional<Suggestion> poorSignal(int index) {
        if (shapes.hasGap(index)) {
            return Optional.of(new Suggestion(Cause.POOR_SIGNAL, "The signal has a gap here."));
        }
        if (unreadable.contains(findings.beats().get(index).sample())) {
            return Optional.of(new Suggestion(
                    Cause.POOR_SIGNAL,
                    leadName(0) + " is not readable here"
                            + (findings.detection().input().screening().isPresent()
                                    ? ", so no beats were sought."
                                    : ".")));
        }
        if (shapes.noise(index) > Math.max(NOISE_SHARE, NOISE_MULTIPLE * usualNoise)) {
            return Optional.of(new Suggestion(
                    Cause.POOR_SIGNAL,
                    "Noise here is " + Math.round(100 * shapes.noise(index)) + "% of the QRS height, against "
                            + Decimal.fixed(100 * usualNoise, 1) + "% in most of the record."));
        }
        if (shapes.height(index) < FADED_SHARE) {
            return Optional.of(new Suggestion(
                    Cause.POOR_SIGNAL,
                    "The signal fades here to " + Math.round(100 * shapes.height(index))
                            + "% of the usual QRS height."));
        }
        // A large ventricular beat pulls the estimated baseline along, so the drift is measured against its own height.
        double drift = shapes.drift(index) / Math.max(1, shapes.height(index));
        return drift > DRIFT_SHARE
                ? Optional.of(new Suggestion(
                        Cause.POOR_SIGNAL,
                        "The baseline moves by " + Math.round(100 * drift) + "% of the QRS height across this beat."))
                : Optional.empty();
    }

    private Optional<Suggestion> ectopicNeighbour(int index) {
        return IntStream.of(index - 1, index + 1)
                .filter(other -> other >= 0
                        && other < shapes.count()
                        && isEctopic(findings.beats().get(other)))
                .mapToObj(other -> {
                    ComparedBeat neighbour = findings.beats().get(other);
                    long ms = Math.round(1000
                            * Math.abs(neighbour.sample()
                                    - findings.beats().get(index).sample())
                            / findings.detection().record().rateHz());
                    return new Suggestion(
                            Cause.NEXT_TO_ECTOPIC,
                            "A beat labelled "
                                    + (neighbour.reference() == null
                                            ? findings.label(neighbour)
                                            : neighbour.reference().symbol())
                                    + " lies " + ms + " ms "
                                    + (other < index ? "before" : "after")
                                    + " it, and disturbs the interval and the segment between them.");
                })
                .findFirst();
    }

    private boolean isEctopic(ComparedBeat beat) {
        Annotation reference = beat.reference();
        BeatClass kind = reference != null
                ? ClassMapping.EC57.classOf(reference.type()).orElse(null)
                : beat.judged() ? null : findings.label(beat);
        return kind == BeatClass.S || kind == BeatClass.V || kind == BeatClass.F;
    }

    private String leadName(int lead) {
        return findings.detection()
                .record()
                .leads()
                .get(shapes.leads().get(lead))
                .name();
    }
}
