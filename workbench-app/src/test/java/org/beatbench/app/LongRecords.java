package org.beatbench.app;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.beatbench.formats.annotations.AnnotationFile;
import org.beatbench.formats.wfdb.MadeRecord;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.TestData;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.filter.Signals;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;

/** Synthetic records of any length and layout, made by repeating up to half an hour of another. */
public final class LongRecords {
    private static final long PATCH_HZ = 128;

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

    /**
     * Days of two leads at 128 Hz, as a patch recorder gives: half an hour of mitdb/119 repeated, without a reference.
     */
    public static Path realDays(int days) throws IOException {
        Path header = folder().resolve("real-" + days + "d/repeated.hea");
        return Files.exists(header)
                ? header
                : write(
                        header,
                        PATCH_HZ,
                        PATCH_HZ * 86_400 * days,
                        TestData.record("mitdb/119").leads(),
                        16);
    }

    /** The same of the bundled synthetic record with ectopy, whose reference is repeated too. */
    public static Path syntheticDays(int days) throws IOException {
        Path header = folder().resolve("synthetic-" + days + "d/synthetic.hea");
        if (!Files.exists(header)) {
            EcgRecord part = TestData.FILES.open(Synthetic.ectopy());
            long period = (long) (part.length() / part.rateHz() * PATCH_HZ);
            List<Annotation> beats = Synthetic.beats(Synthetic.ectopy());
            write(part, header, PATCH_HZ, PATCH_HZ * 86_400 * days, part.leads(), 16);
            AnnotationFile.write(
                    header.resolveSibling("synthetic.atr"),
                    LongStream.range(0, PATCH_HZ * 86_400 * days / period)
                            .boxed()
                            .flatMap(repeat -> beats.stream()
                                    .map(beat -> Annotation.of(
                                            repeat * period + Math.round(beat.sample() * PATCH_HZ / part.rateHz()),
                                            beat.type())))
                            .toList());
        }
        return header;
    }

    /** A day of two leads at 360 Hz as CSV with a time column, made by repeating half an hour of mitdb/119. */
    public static Path dayOfCsv() throws IOException {
        Path file = folder().resolve("csv/day.csv");
        if (!Files.exists(file)) {
            EcgRecord source = TestData.record("mitdb/119");
            float[] first = source.signal(0).read(0, 648_000);
            float[] second = source.signal(1).read(0, 648_000);
            List<String> values = IntStream.range(0, first.length)
                    .mapToObj(row -> "," + Decimal.fixed(first[row], 3) + "," + Decimal.fixed(second[row], 3) + "\n")
                    .toList();
            List<String> fractions = IntStream.range(0, 360)
                    .mapToObj(row -> Decimal.fixed(row / 360.0, 4).substring(1))
                    .toList();
            WholeFile.replace(file, out -> {
                out.write("time (s),MLII (mV),V1 (mV)\n".getBytes(StandardCharsets.UTF_8));
                for (int row = 0; row < 360 * 86_400; row++) {
                    out.write((row / 360 + fractions.get(row % 360) + values.get(row % first.length))
                            .getBytes(StandardCharsets.UTF_8));
                }
            });
        }
        return file;
    }
}
