package org.beatbench.detectors.holter;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.beatbench.detectors.screen.ScreenInput;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;

/**
 * A section as one pair of leads shows it: which beats are paced, and each beat's measures against the normal shape
 * that fits it.
 */
final class Readings {
    /** A QRS whose mark lies this near an end of the record is not whole. */
    private static final double CUT_SECONDS = 0.1;

    private static final Ruling CUT =
            new Ruling(BeatClass.N, "The record's edge cuts this QRS, so its shape cannot be judged.");

    private final IntPredicate isCut;
    private final Section sinus;
    private final List<Section> otherNormals;
    private final boolean[] paced;
    private final Ruling pacing;
    private final Optional<Ruling> tachycardia;

    /**
     * Measures the section of beats from {@code from} up to {@code to}. {@code af} has each one's probability of AF.
     */
    Readings(LeadBeats beats, int from, int to, float[] af) {
        Timing timing = new Timing(beats, from, to);
        List<Signal> leads = beats.leads().stream().map(ScreenInput::filtered).toList();
        double[] places = IntStream.range(from, to)
                .mapToDouble(beat -> beats.seconds(beat) * Zone.RATE_HZ)
                .toArray();
        double end = beats.lead().length() / beats.lead().rateHz();
        isCut = beat -> Math.min(beats.seconds(from + beat), end - beats.seconds(from + beat)) < CUT_SECONDS;
        Function<List<Integer>, AlignedBeats> around =
                candidates -> new AlignedBeats(leads, places, timing::isEarly, candidates);
        AlignedBeats commonest =
                around.apply(IntStream.range(0, places.length).boxed().toList());
        ShapeGroups groups = new ShapeGroups(commonest.shapes);
        Origins origins = new Origins(beats, Arrays.copyOfRange(beats.samples(), from, to), timing, groups);
        AlignedBeats aligned =
                origins.sinusOtherThan(commonest.dominant).map(around).orElse(commonest);
        paced = origins.paced(aligned.dominant);
        pacing = new Ruling(BeatClass.Q, origins.evidence());
        tachycardia = origins.tachycardia(aligned.dominant).map(reason -> new Ruling(BeatClass.V, reason));
        Section.Context context = new Section.Context(groups, timing, paced, af);
        sinus = new Section(aligned, context);
        otherNormals = origins.normalsOtherThan(aligned.dominant).stream()
                .map(members -> new Section(around.apply(members), context))
                .toList();
    }

    Section of(int beat) {
        return otherNormals.stream()
                .filter(other -> other.aligned.dominant[beat] && !sinus.aligned.dominant[beat])
                .findFirst()
                .orElse(sinus);
    }

    Optional<Ruling> ruling(int beat) {
        if (paced[beat]) {
            return Optional.of(pacing);
        }
        return tachycardia
                .filter(any -> sinus.aligned.dominant[beat])
                .or(() -> Optional.of(CUT).filter(any -> isCut.test(beat)));
    }
}
