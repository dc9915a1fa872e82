package org.beatbench.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.beatbench.signal.TestData;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.wfdb.MadeRecord;

/** Synthetic records of any length and layout, made by repeating up to half an hour of another. */
public final class LongRecords {
    private LongRecords() {}

    /** Repeats a real record, as the benchmarks need. */
    public static Path write(Path header, double rateHz, long length, List<Lead> leads, int format) {
        return write(TestData.record("mitdb/119"), header, rateHz, length, leads, format);
    }

    public static Path write(EcgRecord source, Path header, double rateHz, long length, List<Lead> leads, int format) {
        int period = (int) (Math.min(1800, source.length() / source.rateHz()) * rateHz);
        long read = Math.min(period, length);
        float[][] millivolts = IntStream.range(0, 2)
                .mapToObj(lead -> Signals.resampled(source.signal(lead), rateHz).read(0, read))
                .toArray(float[][]::new);
        new MadeRecord(header, rateHz, length, leads, List.of(EcgRecord.SYNTHETIC_MARK), (lead, sample) ->
                        (int) (leads.get(lead).gain() * millivolts[lead % 2][(int) (sample % period)]))
                .write(format);
        return header;
    }

    /** Where the benchmarks keep their files. */
    public static Path folder() throws IOException {
        return Files.createDirectories(TestData.root().resolve("target/benchmark"));
    }

    /** At 360 Hz. */
    public static Path twoLeads(double hours) throws IOException {
        Path header = folder().resolve("two-" + Math.round(60 * hours) + "min.hea");
        return Files.exists(header)
                ? header
                : write(
                        header,
                        360,
                        Math.round(360 * 3600 * hours),
                        TestData.record("mitdb/119").leads(),
                        212);
    }

    /** At 500 Hz. */
    public static Path twelveLeads(int hours) throws IOException {
        Path header = folder().resolve("twelve-" + hours + "h.hea");
        List<Lead> leads = IntStream.range(0, 12)
                .mapToObj(lead -> new Lead(
                        List.of("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
                                .get(lead),
                        "mV",
                        1000,
                        0,
                        true))
                .toList();
        return Files.exists(header) ? header : write(header, 500, 500L * 3600 * hours, leads, 16);
    }
}
