package org.beatbench.signal.wfdb;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.RecordFiles;

/** Writes a record that fits in memory as a header and one signal file. */
public final class WfdbWriter {
    private WfdbWriter() {}

    /**
     * Writes {@code header} and the .dat file beside it.
     *
     * @param format 212 or 16
     * @param digital converter values, one row for each lead
     */
    public static void write(
            Path header, double rateHz, int format, List<Lead> leads, int[][] digital, List<String> comments) {
        SampleFormat packing = SampleFormat.named(Integer.toString(format)).orElseThrow();
        String name = RecordFiles.nameOf(header);
        int frames = digital[0].length;
        byte[] bytes = new byte[Math.toIntExact(packing.bytesFor((long) frames * leads.size()))];
        StringBuilder text =
                new StringBuilder(name + " " + leads.size() + " " + Decimal.exact(rateHz) + " " + frames + "\n");
        for (int column = 0; column < leads.size(); column++) {
            int sum = 0;
            for (int frame = 0; frame < frames; frame++) {
                int value = stored(digital[column][frame], packing);
                packing.pack(bytes, frame * leads.size() + column, value);
                sum += value;
            }
            Lead lead = leads.get(column);
            text.append(String.format(
                    Locale.ROOT,
                    "%s.dat %d %s(%d)/%s %d 0 %d %d 0 %s\n",
                    name,
                    format,
                    lead.calibrated() ? Decimal.exact(lead.gain()) : "0",
                    lead.baseline(),
                    lead.unit(),
                    packing.bits(),
                    stored(digital[column][0], packing),
                    (short) sum,
                    lead.name()));
        }
        comments.forEach(comment -> text.append("# ").append(comment).append('\n'));
        WholeFile.replace(header.resolveSibling(name + ".dat"), bytes);
        WholeFile.replace(header, text.toString());
    }

    private static int stored(int value, SampleFormat packing) {
        if (value == EcgRecord.GAP) {
            return packing.missingValue();
        }
        if (Math.abs(value) >= -packing.missingValue()) {
            throw new IllegalArgumentException(value + " does not fit in " + packing.bits() + " bits");
        }
        return value;
    }
}
