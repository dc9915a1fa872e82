package org.beatbench.signal.tuning.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.BeatScores;
import org.beatbench.signal.detect.BeatSource;
import org.beatbench.signal.detect.Detection;
import org.beatbench.signal.detect.Findings;
import org.beatbench.signal.detect.LabelSource;
import org.beatbench.signal.detect.Vocabulary;
import org.beatbench.signal.detect.analysis.FoundBeat;
import org.beatbench.signal.scoring.ComparedBeat;
import org.beatbench.signal.scoring.Comparison;

/**
 * One record's findings by a baseline and by a detector, both judged on the same beats and by the same right labels.
 *
 * @param leftOut the beats on which one side is scored, but which count for neither here
 */
public record SameBeats(Findings before, Findings after, long leftOut) {
    /**
     * Keeps the beats on which both are scored, and for which both take the same label to be right. Where only one
     * tells classes apart, both are judged as abnormal against normal. Saved labels are not charged for finding beats
     * if the detector was handed the reference's.
     */
    public static SameBeats of(Findings before, Findings after) {
        Vocabulary words = Vocabulary.of(after.detection().detector());
        if (words == Vocabulary.RHYTHM) {
            return new SameBeats(before, after, 0);
        }
        if (words == Vocabulary.STRIPS) {
            boolean both =
                    before.beats().get(0).judged() && after.beats().get(0).judged();
            return both
                    ? new SameBeats(before, after, 0)
                    : new SameBeats(
                            judged(before, Map.of(), kind -> kind, false),
                            judged(after, Map.of(), kind -> kind, false),
                            after.beats().get(0).judged()
                                            || before.beats().get(0).judged()
                                    ? 1
                                    : 0);
        }
        boolean finding = words == Vocabulary.BEATS;
        boolean twoWay = isTwoWay(before, after);
        UnaryOperator<BeatClass> common =
                kind -> finding ? BeatClass.N : twoWay && kind != BeatClass.N ? BeatClass.Q : kind;
        boolean handed = isHanded(before, after);

        Map<Long, ComparedBeat> earlier = before.beats().stream()
                .filter(beat -> beat.reference() != null)
                .collect(Collectors.toMap(ComparedBeat::sample, beat -> beat, (one, other) -> one));
        Map<Long, BeatClass> right = new HashMap<>();
        long leftOut = 0;
        for (ComparedBeat beat : after.beats()) {
            BeatClass expected = beat.expected();
            if (beat.judged() && expected != null) {
                ComparedBeat other = earlier.get(beat.sample());
                if (other != null
                        && (finding
                                || (other.judged()
                                        && other.expected() != null
                                        && common.apply(other.expected()) == common.apply(expected)))
                        && (other.detected() || !handed)) {
                    right.put(beat.sample(), common.apply(expected));
                } else {
                    leftOut++;
                }
            } else if (!finding
                    && beat.reference() != null
                    && Optional.ofNullable(earlier.get(beat.sample()))
                            .filter(ComparedBeat::judged)
                            .isPresent()) {
                leftOut++;
            }
        }
        return new SameBeats(judged(before, right, common, !handed), judged(after, right, common, true), leftOut);
    }

    /** Whether the detector was handed annotated beats, while the baseline's labels come with their own. */
    static boolean isHanded(Findings before, Findings after) {
        return Vocabulary.of(after.detection().detector()) != Vocabulary.BEATS
                && before.detection().detector() instanceof LabelSource
                && !(after.detection().detector() instanceof LabelSource)
                && after.detection().beats() instanceof BeatSource.Annotated;
    }

    /** Returns the classes that both sides tell apart. */
    List<BeatClass> classes() {
        return isTwoWay(before, after)
                ? List.of(BeatClass.N, BeatClass.Q)
                : Vocabulary.classesOf(after.detection().detector()).stream()
                        .filter(Vocabulary.classesOf(before.detection().detector())::contains)
                        .toList();
    }

    private static boolean isTwoWay(Findings before, Findings after) {
        return Stream.of(before, after)
                .anyMatch(side -> Vocabulary.of(side.detection().detector()) == Vocabulary.TWO_WAY);
    }

    private static Findings judged(
            Findings side, Map<Long, BeatClass> right, UnaryOperator<BeatClass> common, boolean falseBeatsCount) {
        Detection old = side.detection();
        BeatScores scores = old.scores();
        List<ComparedBeat> beats = side.beats().stream()
                .map(beat -> {
                    BeatClass expected = beat.reference() == null ? null : right.get(beat.sample());
                    return new ComparedBeat(
                            beat.sample(),
                            beat.reference(),
                            beat.detection(),
                            expected,
                            beat.reference() == null ? beat.judged() && falseBeatsCount : expected != null);
                })
                .toList();
        return new Findings(
                new Detection(
                        old.record(),
                        old.detector(),
                        old.lead(),
                        old.input(),
                        old.beats(),
                        old.engine(),
                        new BeatScores(
                                scores.scores(),
                                Arrays.stream(scores.flaggedAs()).map(common).toArray(BeatClass[]::new),
                                scores.details(),
                                scores.recordThreshold(),
                                scores.explainer()),
                        old.notices()),
                new Comparison(beats, side.comparison().rhythms()),
                side.threshold());
    }

    /** Whether the detector's classes were merged into one, since the baseline has none. */
    public boolean isMerged() {
        return isTwoWay(before, after)
                && Vocabulary.classesOf(after.detection().detector()).size() > 2;
    }

    /** Returns the beats on which the two differ, in time order. */
    public List<ChangedBeat> changes() {
        long reach = Math.round(
                Comparison.SAME_BEAT_SECONDS * after.detection().record().rateHz());
        List<ChangedBeat> changes = new ArrayList<>();
        BitSet paired = new BitSet();
        for (int index = 0; index < after.beats().size(); index++) {
            ComparedBeat now = after.beats().get(index);
            OptionalInt partner = IntStream.range(
                            before.comparison().firstFrom(now.sample() - reach),
                            before.comparison().firstFrom(now.sample() + reach + 1))
                    .filter(other -> !paired.get(other)
                            && Objects.equals(before.beats().get(other).reference(), now.reference()))
                    .findFirst();
            partner.ifPresent(paired::set);
            if (partner.isEmpty() || before.label(before.beats().get(partner.getAsInt())) != after.label(now)) {
                changes.add(new ChangedBeat(
                        partner.isEmpty() ? Optional.empty() : Optional.of(new FoundBeat(before, partner.getAsInt())),
                        Optional.of(new FoundBeat(after, index))));
            }
        }
        IntStream.range(0, before.beats().size())
                .filter(index -> !paired.get(index))
                .forEach(index ->
                        changes.add(new ChangedBeat(Optional.of(new FoundBeat(before, index)), Optional.empty())));
        changes.sort(Comparator.comparingLong(change -> change.beat().sample()));
        return changes;
    }
}
