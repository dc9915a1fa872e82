package org.beatbench.training.af;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.detectors.Values;
import org.beatbench.detectors.af.SlidingAf;
import org.beatbench.signal.detect.Hints;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.Signal;
import org.beatbench.training.data.HandheldStrip;
import org.beatbench.training.data.LabelledRecord;

/**
 * All that {@code af} is trained on.
 *
 * @param bare long records as their intervals alone
 * @param holters long records with their signal
 * @param strips handheld strips
 * @param brief ten seconds of a strip or of a long record, as if nothing else had been recorded
 */
record Stretches(List<Stretch> bare, List<Stretch> holters, List<Stretch> strips, List<Stretch> brief) {

    static final int BRIEF_SECONDS = 10;
    private static final int BRIEF_OF_A_RECORD = 60;

    static Stretches of(LabelledRecord labelled) {
        LeadBeats beats = labelled.input();
        List<Stretch> bare = List.of(
                Stretch.of(labelled, LeadBeats.of(Signal.of(beats.lead().rateHz(), new float[0]), beats.samples())));
        if (beats.lead().length() == 0) {
            return new Stretches(bare, List.of(), List.of(), List.of());
        }
        List<LeadBeats> leads = beats.leads().stream()
                .map(lead -> new LeadBeats(lead, Optional.empty(), beats.samples(), beats.screening(), Hints.NONE))
                .toList();
        return new Stretches(
                labelled.reference().rhythms().isEmpty() ? List.of() : bare,
                leads.stream().map(lead -> Stretch.of(labelled, lead)).toList(),
                List.of(),
                Values.spread(
                                (int) (labelled.record().length()
                                        / labelled.record().rateHz()),
                                BRIEF_OF_A_RECORD)
                        .mapToObj(second -> Stretch.of(labelled, briefly(leads.get(second % leads.size()), second)))
                        .toList());
    }

    static Stretches of(HandheldStrip strip, LeadBeats beats) {
        IntToDoubleFunction sign = beat -> strip.isAf() ? 1 : -1;
        return new Stretches(
                List.of(),
                List.of(),
                List.of(Stretch.of(beats, sign)),
                IntStream.of(0, 7, 14, 20)
                        .mapToObj(second -> Stretch.of(briefly(beats, second), sign))
                        .toList());
    }

    /** Returns the beats of the ten seconds from this one. */
    static LeadBeats briefly(LeadBeats beats, int second) {
        double rateHz = beats.lead().rateHz();
        return beats.at(LongStream.of(beats.samples())
                .filter(sample -> sample >= second * rateHz && sample < (second + BRIEF_SECONDS) * rateHz)
                .toArray());
    }

    static Stretches joined(List<Stretches> all) {
        Function<Function<Stretches, List<Stretch>>, List<Stretch>> each = kind -> all.stream()
                .flatMap(some -> kind.apply(some).stream())
                .filter(stretch -> stretch.count() >= SlidingAf.FEWEST_WITH_WAVES)
                .toList();
        return new Stretches(
                each.apply(Stretches::bare),
                each.apply(Stretches::holters),
                each.apply(Stretches::strips),
                each.apply(Stretches::brief));
    }
}
