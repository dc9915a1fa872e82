package org.beatbench.training.holter;

import java.util.stream.IntStream;
import org.beatbench.detectors.holter.HolterInputs;
import org.beatbench.signal.annotation.BeatClass;
import org.beatbench.signal.detect.LeadBeats;

/**
 * The measures of one record in one form, such as with noise or spliced.
 *
 * @param classes each beat's class as an index into {@link BeatClass}; -1 for a beat that is not trained on
 * @param ectopic the S and V beats
 */
public record RecordVariant(float[][] measures, int[] classes, int[] ectopic, boolean spliced) {
    static RecordVariant of(LeadBeats beats, int[] classes, boolean spliced) {
        HolterInputs inputs = new HolterInputs(beats);
        float[][] measures = new float[beats.count()][];
        int[] taught = new int[beats.count()];
        for (int beat = 0; beat < measures.length; beat++) {
            measures[beat] = inputs.measures(beat);
            boolean useless = classes[beat] > BeatClass.V.ordinal()
                    || inputs.hasGap(beat)
                    || inputs.ruling(beat).isPresent();
            taught[beat] = useless ? -1 : classes[beat];
        }
        return new RecordVariant(
                measures,
                taught,
                IntStream.range(0, taught.length)
                        .filter(beat -> taught[beat] > 0)
                        .toArray(),
                spliced);
    }

    public long taught() {
        return IntStream.of(classes).filter(kind -> kind >= 0).count();
    }
}
