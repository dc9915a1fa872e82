package org.beatbench.detectors.holter;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.beatbench.detectors.Values;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;
import org.beatbench.signal.scoring.Comparison;

/**
 * Works out from a section's groups of like beats which of them a pacemaker made, and which is the sinus beat. That
 * need not be the commonest. A reviewer's answer on a group comes before any rule.
 */
final class Origins {
    private static final List<String> TWELVE_LEADS = List.of("I", "II", "III", "V1", "V2", "V3", "V4", "V5", "V6");
    private static final int FEWEST_BEATS = 4;
    private static final int LARGEST_GROUPS = 8;

    /** A paced QRS is at least this long. */
    private static final double WIDE_MILLISECONDS = 125;

    private static final double SURELY_WIDE_MILLISECONDS = 150;
    private static final int MANY_BEATS = 100;

    /**
     * A QRS that stays above half its height for this long, and nine times in ten comes this soon, is a ventricular
     * tachycardia's.
     */
    private static final double BLUNT_MILLISECONDS = 100;

    private static final double RACING_SECONDS = 0.48;

    /** A Holter recorder smears the spike into the QRS, which then begins with its steepest slope and has no P wave. */
    private static final double ABRUPT = 0.85;

    private static final double MOST_P_WAVE = 0.008;

    /** Half the intervals of fixed-rate pacing lie within this share of their median, tape flutter included. */
    private static final double STEADY = 0.04;

    private static final double SHORTEST_PACING_SECONDS = 0.45;
    private static final double LONGEST_PACING_SECONDS = 1.55;

    /**
     * An odd beat that comes when the pacemaker is due, give or take this share, is paced or fused with a paced one.
     */
    private static final double DUE = 0.13;

    /** Another shape must be this much shorter than the commonest to be taken for the sinus beat in its place. */
    private static final double NARROWER = 0.75;

    private static final double LEAST_SINUS_SHARE = 0.01;
    private static final int MOST_OTHER_NORMALS = 3;

    private record Shape(List<Integer> members, Outline outline, Optional<Hints.Kind> hint) {}

    private final Timing timing;
    private final List<Shape> shapes;
    private final List<Shape> pacedShapes;
    private final List<Optional<Hints.Kind>> hints;

    /** Judges the groups of one section, whose beats lie at {@code samples}. */
    Origins(LeadBeats beats, long[] samples, Timing timing, ShapeGroups groups) {
        this.timing = timing;
        long reach = Math.round(Comparison.SAME_BEAT_SECONDS * beats.lead().rateHz());
        hints = LongStream.of(samples)
                .mapToObj(sample -> beats.hints().near(sample, reach))
                .toList();
        List<Signal> leads = beats.leads();
        List<Signal> others = TWELVE_LEADS.stream()
                .flatMap(name -> beats.named().apply(name).stream())
                .toList();
        shapes = groups.largestFirst().stream()
                .filter(members -> members.size() >= FEWEST_BEATS)
                .limit(LARGEST_GROUPS)
                .map(members -> new Shape(
                        members,
                        Outline.of(
                                leads,
                                others,
                                members.stream()
                                        .mapToLong(beat -> samples[beat])
                                        .toArray()),
                        hintOn(members)))
                .toList();
        List<Shape> candidates = shapes.stream()
                .filter(shape -> shape.hint.map(Hints.Kind.PACED::equals).orElseGet(() -> looksPaced(shape)))
                .toList();
        pacedShapes = candidates.stream().anyMatch(this::provesPacing) ? candidates : List.of();
    }

    /** Tells whether a shape is enough evidence of a pacemaker, since a few odd beats can look paced by chance. */
    private boolean provesPacing(Shape shape) {
        return shape.hint.isPresent()
                || shape.outline.spiked()
                || (shape.outline.milliseconds() >= SURELY_WIDE_MILLISECONDS
                        && shape.members.size() >= Math.min(MANY_BEATS, hints.size() / 10));
    }

    /**
     * Returns the reviewer's answer on a shape, if at least eight of its beats and more than half have it. Rejecting
     * one short run must not redefine its shape.
     */
    private Optional<Hints.Kind> hintOn(List<Integer> members) {
        return Stream.of(Hints.Kind.values())
                .filter(kind -> members.stream()
                                .filter(beat -> hints.get(beat).equals(Optional.of(kind)))
                                .count()
                        >= Math.max(2 * FEWEST_BEATS, members.size() / 2 + 1))
                .findFirst();
    }

    private float[] intervals(Shape shape) {
        return Values.of(shape.members.size(), i -> timing.before(shape.members.get(i)));
    }

    private boolean looksPaced(Shape shape) {
        Outline outline = shape.outline;
        if (outline.spiked()) {
            return outline.milliseconds() >= NARROWER * WIDE_MILLISECONDS;
        }
        float[] intervals = intervals(shape);
        float usual = Values.quantile(intervals, 0.5);
        return outline.milliseconds() >= WIDE_MILLISECONDS
                && outline.abruptness() >= ABRUPT
                && outline.pWave() <= MOST_P_WAVE
                && shape.members.size() >= 2 * FEWEST_BEATS
                && usual >= SHORTEST_PACING_SECONDS
                && usual <= LONGEST_PACING_SECONDS
                && shareOnTime(shape) > 0.7
                && Values.quantile(Values.of(intervals.length, i -> Math.abs(intervals[i] / usual - 1)), 0.5) <= STEADY;
    }

    private double shareOnTime(Shape shape) {
        return (double) shape.members.stream()
                        .filter(beat -> !timing.isEarly(beat))
                        .count()
                / shape.members.size();
    }

    /** Returns the beats of the sinus shape, if that is not the dominant one. */
    Optional<List<Integer>> sinusOtherThan(boolean[] dominant) {
        Optional<Shape> commonest = commonest(dominant);
        if (commonest.isEmpty()) {
            return Optional.empty();
        }
        Shape usual = commonest.get();
        boolean ruledOut = pacedShapes.contains(usual)
                || usual.hint.map(Hints.Kind.VENTRICULAR::equals).orElseGet(() -> isRacing(usual));
        boolean doubted = ruledOut
                || (usual.hint.isEmpty()
                        && usual.outline.milliseconds() >= WIDE_MILLISECONDS
                        && usual.outline.pWave() <= MOST_P_WAVE);
        Predicate<Shape> narrower = shape -> shape.outline.milliseconds() <= NARROWER * usual.outline.milliseconds();
        Comparator<Shape> byLength = Comparator.comparingDouble(shape -> shape.outline.milliseconds());
        Optional<Shape> answered = normalShapes()
                .filter(shape -> ruledOut || (usual.hint.isEmpty() && narrower.test(shape)))
                .findFirst();
        if (answered.isPresent() || !doubted) {
            return answered.map(Shape::members);
        }
        return shapes.stream()
                .filter(shape -> shape.hint.isEmpty() && !pacedShapes.contains(shape) && narrower.test(shape))
                .filter(shape -> shape.outline.milliseconds() < WIDE_MILLISECONDS
                        && shape.members.size() >= LEAST_SINUS_SHARE * dominant.length)
                .filter(shape -> ruledOut || (shareOnTime(shape) > 0.5 && shape.outline.pWave() > 2 * MOST_P_WAVE))
                .min(byLength)
                .map(Shape::members);
    }

    /**
     * Returns the beats of each further shape that was answered as normal, as in a bundle branch block that comes and
     * goes.
     */
    List<List<Integer>> normalsOtherThan(boolean[] dominant) {
        return normalShapes()
                .filter(shape -> !isMostly(dominant, shape))
                .limit(MOST_OTHER_NORMALS)
                .map(Shape::members)
                .toList();
    }

    private Optional<Shape> commonest(boolean[] dominant) {
        return shapes.stream().filter(shape -> isMostly(dominant, shape)).findFirst();
    }

    private Stream<Shape> normalShapes() {
        return shapes.stream().filter(shape -> shape.hint.equals(Optional.of(Hints.Kind.NORMAL)));
    }

    private static boolean isMostly(boolean[] marked, Shape shape) {
        return 2 * shape.members.stream().filter(beat -> marked[beat]).count() > shape.members.size();
    }

    /**
     * Returns, for each beat, whether it is paced. {@code dominant} marks the beats of the usual shape, which is paced
     * where there is no other.
     */
    boolean[] paced(boolean[] dominant) {
        boolean[] paced = new boolean[dominant.length];
        pacedShapes.forEach(shape -> shape.members.forEach(beat -> paced[beat] = true));
        boolean usualIsPaced = pacedShapes.stream().anyMatch(shape -> isMostly(dominant, shape));

        double due = pacedShapes.isEmpty() ? Double.NaN : Values.quantile(intervals(pacedShapes.get(0)), 0.5);
        // The narrowest shape is conducted, even while the reviewer has made another the usual one.
        Set<Integer> conducted = shapes.stream()
                .filter(shape -> shape.outline.milliseconds() < WIDE_MILLISECONDS
                        && shape.members.size() >= LEAST_SINUS_SHARE * paced.length)
                .min(Comparator.comparingDouble(shape -> shape.outline.milliseconds()))
                .map(shape -> Set.copyOf(shape.members))
                .orElse(Set.of());
        for (int beat = 0; beat < paced.length; beat++) {
            boolean likePaced = dominant[beat] ? usualIsPaced : Math.abs(timing.before(beat) / due - 1) <= DUE;
            paced[beat] |= likePaced && !conducted.contains(beat);
        }
        shapes.stream()
                .filter(shape -> shape.hint.isPresent() && !pacedShapes.contains(shape))
                .forEach(shape -> shape.members.forEach(beat -> paced[beat] = false));
        return paced;
    }

    /**
     * Returns the reason why the usual shape is itself ventricular, or empty if it is not. A tachycardia that fills a
     * section leaves no sinus beat for the network to compare it with.
     */
    Optional<String> tachycardia(boolean[] dominant) {
        Shape shape = commonest(dominant).orElse(null);
        if (shape == null || pacedShapes.contains(shape)) {
            return Optional.empty();
        }
        if (shape.hint.isPresent()) {
            return shape.hint.get() == Hints.Kind.VENTRICULAR
                    ? Optional.of("Beats of this shape were answered as ventricular.")
                    : Optional.empty();
        }
        if (!isRacing(shape)) {
            return Optional.empty();
        }
        return Optional.of(
                "The commonest beat here has a very wide QRS at "
                        + Math.round(60 / Values.quantile(intervals(shape), 0.5))
                        + " /min. Such a tachycardia counts as ventricular until you answer its group as normal, and classify again.");
    }

    private boolean isRacing(Shape shape) {
        return shape.members.size() >= 2 * FEWEST_BEATS
                && shape.outline.bluntness() >= BLUNT_MILLISECONDS
                && Values.quantile(intervals(shape), 0.9) <= RACING_SECONDS;
    }

    /** Explains in sentences why beats were taken for paced. */
    String evidence() {
        if (pacedShapes.isEmpty() || pacedShapes.get(0).hint.isPresent()) {
            return "Beats of this shape were answered as paced.";
        }
        Shape shape = pacedShapes.get(0);
        return "The paced beats here have a QRS of " + Math.round(shape.outline.milliseconds()) + " ms that "
                + (shape.outline.spiked() ? "follows a spike" : "begins abruptly and has no P wave") + ", at "
                + Math.round(60 / Values.quantile(intervals(shape), 0.5))
                + " /min. Another shape at that interval counts as fused with a paced beat.";
    }
}
