package org.beatbench.detectors;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import org.beatbench.signal.Heart;
import org.beatbench.signal.TestData;
import org.beatbench.signal.detect.LeadBeats;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Signal;

/** Two leads at 360 Hz with their true beats, for tests that hold on synthetic and on real signals alike. */
public final class TestLeads {
    private TestLeads() {}

    /** A synthetic sinus rhythm in which every seventh beat is an early ventricular one. */
    public static LeadBeats synthetic(int count) {
        Random random = new Random(1);
        double[] times = new double[count];
        for (int beat = 0; beat < count; beat++) {
            double interval = beat % 7 == 5 ? 0.55 : beat % 7 == 6 ? 1.25 : 0.9;
            times[beat] = (beat == 0 ? 0 : times[beat - 1]) + interval + 0.02 * random.nextDouble();
        }
        Heart first = new Heart(360, times[count - 1] + 1);
        Heart second = new Heart(360, times[count - 1] + 1);
        for (int beat = 0; beat < count; beat++) {
            double at = times[beat];
            if (beat % 7 == 5) {
                first.wide(at + 0.02);
                second.wave(at, 0.03, 1).wave(at + 0.28, 0.06, -0.4);
            } else {
                first.sinus(at, at + 0.1, 1);
                second.wave(at, 0.014, -0.7).wave(at + 0.26, 0.05, 0.15);
            }
        }
        long[] samples =
                Arrays.stream(times).mapToLong(at -> Math.round(360 * at)).toArray();
        return new LeadBeats(first.signal(), Optional.of(second.signal()), samples);
    }

    /** The first beats of a record of MIT-BIH. */
    public static LeadBeats real(String name, int count) {
        EcgRecord record = TestData.record("mitdb/" + name);
        long[] beats = Arrays.copyOf(record.annotations("atr").beatSamples(), count);
        IntFunction<Signal> lead =
                index -> Signal.of(record.rateHz(), record.signal(index).read(0, beats[count - 1] + 360));
        return new LeadBeats(lead.apply(0), Optional.of(lead.apply(1)), beats);
    }
}
