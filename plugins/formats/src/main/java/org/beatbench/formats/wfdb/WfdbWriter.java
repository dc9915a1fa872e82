package org.beatbench.formats.wfdb;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.IntStream;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.StartTime;
import org.beatbench.signal.record.file.FileRecord;

/** Writes a record of any length as a header and one signal file. */
public final class WfdbWriter {
    private static final int SAMPLES_PER_WRITE = 1 << 18;

    private WfdbWriter() {}

    /** Writes {@code header} and the .dat file beside it, in format 212, 16, 24 or 32, which must hold the values. */
    public static void write(Path header, EcgRecord record, int format, Progress progress) {
        SampleFormat packing = SampleFormat.numbered(format).orElseThrow();
        MultiRate frames = MultiRate.of(record);
        int[] sums = new int[record.leads().size()];
        String name = FileNames.nameOf(header);
        if (sums.length > 0) {
            WholeFile.replace(
                    header.resolveSibling(name + ".dat"), out -> signals(frames, packing, sums, out, progress));
        }
        StartTime start = record.start();
        StringBuilder text = new StringBuilder(name.replaceAll("\\s", "_") + " " + sums.length + " "
                + Decimal.exact(frames.rateHz()) + " " + frames.count());
        if (!start.equals(StartTime.UNKNOWN)) {
            text.append(' ')
                    .append(DateTimeFormatter.ISO_LOCAL_TIME.format(start.time().orElse(LocalTime.MIDNIGHT)));
            start.date()
                    .ifPresent(date -> text.append(DateTimeFormatter.ofPattern(" dd/MM/uuuu", Locale.ROOT)
                            .format(date)));
        }
        text.append('\n');
        for (int index = 0; index < sums.length; index++) {
            Lead lead = record.leads().get(index);
            text.append(String.format(
                    Locale.ROOT,
                    "%s.dat %d%s %s(%d)/%s %d 0 %d %d 0 %s\n",
                    name,
                    format,
                    record.samplesPerFrame(index) > 1 ? "x" + record.samplesPerFrame(index) : "",
                    lead.calibrated() || lead.gain() != 200 ? Decimal.exact(lead.gain()) : "0",
                    Math.round(lead.baseline()),
                    lead.plainUnit(),
                    packing.bits(),
                    stored(record.digital(index, 0, 1)[0], packing),
                    (short) sums[index],
                    lead.name().replaceAll("\\s", " ")));
        }
        FileRecord.commentsToCopy(record)
                .forEach(comment -> text.append("# ").append(comment).append('\n'));
        WholeFile.replace(header, text.toString());
    }

    private static void signals(MultiRate frames, SampleFormat packing, int[] sums, OutputStream out, Progress progress)
            throws IOException {
        int width = IntStream.range(0, sums.length)
                .map(frames.record()::samplesPerFrame)
                .sum();
        // An even count, so that no pair of format 212 is split.
        int step = 2 * Math.max(1, SAMPLES_PER_WRITE / 2 / width);
        for (long from = 0; from < frames.count(); from += step) {
            progress.report((double) from / frames.count());
            int count = (int) Math.min(step, frames.count() - from);
            byte[] bytes = new byte[(int) packing.bytesFor((long) count * width)];
            for (int lead = 0, column = 0; lead < sums.length; lead++) {
                int own = frames.record().samplesPerFrame(lead);
                int[] values = frames.digital(lead, from, from + count);
                for (int i = 0; i < values.length; i++) {
                    int value = stored(values[i], packing);
                    packing.pack(bytes, i / own * width + column + i % own, value);
                    sums[lead] += value;
                }
                column += own;
            }
            out.write(bytes, 0, (int) (((long) count * width * packing.bits() + 7) / 8));
        }
    }

    private static int stored(int value, SampleFormat packing) {
        if (value == EcgRecord.GAP) {
            return packing.missingValue();
        }
        if (-Math.abs(value) <= packing.missingValue()) {
            throw new IllegalArgumentException(value + " does not fit in " + packing.bits() + " bits");
        }
        return value;
    }
}
