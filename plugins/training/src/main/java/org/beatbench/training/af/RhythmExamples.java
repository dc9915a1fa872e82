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
record RhythmExamples(
        List<RhythmExample> bare, List<RhythmExample> holters, List<RhythmExample> strips, List<RhythmExample> brief) {

    static final int BRIEF_SECONDS = 10;
    private static final int BRIEF_OF_A_RECORD = 60;

    static RhythmExamples of(LabelledRecord labelled) {
        LeadBeats beats = labelled.input();
        List<RhythmExample> bare = List.of(RhythmExample.of(
                labelled, LeadBeats.of(Signal.of(beats.lead().rateHz(), new float[0]), beats.samples())));
        if (beats.lead().length() == 0) {
            return new RhythmExamples(bare, List.of(), List.of(), List.of());
        }
        List<LeadBeats> leads = beats.leads().stream()
                .map(lead -> new LeadBeats(lead, Optional.empty(), beats.samples(), beats.screening(), Hints.NONE))
                .toList();
        return new RhythmExamples(
                labelled.reference().rhythms().isEmpty() ? List.of() : bare,
                leads.stream().map(lead -> RhythmExample.of(labelled, lead)).toList(),
                List.of(),
                Values.spread(
                                (int) (labelled.record().length()
                                        / labelled.record().rateHz()),
                                BRIEF_OF_A_RECORD)
                        .mapToObj(second ->
                                RhythmExample.of(labelled, briefly(leads.get(second % leads.size()), second)))
                        .toList());
    }

    static RhythmExamples of(HandheldStrip strip, LeadBeats beats) {
        IntToDoubleFunction sign = beat -> strip.isAf() ? 1 : -1;
        return new RhythmExamples(
                List.of(),
                List.of(),
                List.of(RhythmExample.of(beats, sign)),
                IntStream.of(0, 7, 14, 20)
                        .mapToObj(second -> RhythmExample.of(briefly(beats, second), sign))
                        .toList());
    }

    /** Returns the beats of the ten seconds from this one. */
    static LeadBeats briefly(LeadBeats beats, int second) {
        double rateHz = beats.lead().rateHz();
        return beats.at(LongStream.of(beats.samples())
                .filter(sample -> sample >= second * rateHz && sample < (second + BRIEF_SECONDS) * rateHz)
                .toArray());
    }

    static RhythmExamples joined(List<RhythmExamples> all) {
        Function<Function<RhythmExamples, List<RhythmExample>>, List<RhythmExample>> each = kind -> all.stream()
                .flatMap(some -> kind.apply(some).stream())
                .filter(stretch -> stretch.count() >= SlidingAf.FEWEST_WITH_WAVES)
                .toList();
        return new RhythmExamples(
                each.apply(RhythmExamples::bare),
                each.apply(RhythmExamples::holters),
                each.apply(RhythmExamples::strips),
                each.apply(RhythmExamples::brief));
    }
}
