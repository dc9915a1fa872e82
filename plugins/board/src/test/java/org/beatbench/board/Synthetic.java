package org.beatbench.board;

import java.nio.file.Path;
import java.util.List;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.samples.SampleRecords;
import org.beatbench.signal.TestData;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.Signal;

/** The bundled synthetic records, written once for all tests. */
public final class Synthetic {
    private static final List<Path> HEADERS = SampleRecords.write(
            TestData.root().resolve("plugins/board/target/synthetic" + TestData.PROCESS), SampleRecords.DEFAULT_SEED);

    private Synthetic() {}

    /** Ten minutes at 360 Hz, with PVCs, PACs, fusion beats and a noisy stretch. */
    public static EcgRecord ectopy() {
        return TestData.FILES.open(HEADERS.get(0));
    }

    /** Fifteen minutes at 250 Hz, with episodes of AF. */
    public static EcgRecord fibrillation() {
        return TestData.FILES.open(HEADERS.get(1));
    }

    /** The first lead of {@link #ectopy} at another rate, repeated for as long as is asked. */
    public static EcgRecord repeated(int rateHz, long seconds) {
        Signal lead = Signals.resampled(ectopy().signal(0), rateHz);
        float[] millivolts = lead.read(0, lead.length());
        return new MadeRecord(
                HEADERS.get(0).resolveSibling("synthetic-repeated.hea"),
                rateHz,
                rateHz * seconds,
                List.of(new Lead("II", "mV", 200, 0, true)),
                List.of(EcgRecord.SYNTHETIC_MARK),
                (index, sample) -> Math.round(200 * millivolts[(int) (sample % millivolts.length)]));
    }
}
