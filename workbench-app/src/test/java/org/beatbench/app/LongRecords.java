package org.beatbench.app;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.TestData;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MadeRecord;

/** Synthetic records of any length and layout, made by repeating half an hour of a real one. */
public final class LongRecords {
    private LongRecords() {}

    public static Path write(Path header, double rateHz, long length, List<Lead> leads, int format) {
        EcgRecord source = TestData.record("mitdb/119");
        int period = (int) (1800 * rateHz);
        float[][] millivolts = IntStream.range(0, 2)
                .mapToObj(lead -> Signals.resampled(source.signal(lead), rateHz).read(0, period))
                .toArray(float[][]::new);
        new MadeRecord(header, rateHz, length, leads, List.of(EcgRecord.SYNTHETIC_MARK), (lead, sample) ->
                        (int) (leads.get(lead).gain() * millivolts[lead % 2][(int) (sample % period)]))
                .write(format);
        return header;
    }
}
