package org.beatbench.formats.wfdb;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.beatbench.formats.record.AnnotatedRecord;
import org.beatbench.signal.Progress;
import org.beatbench.signal.record.Lead;

/** A record whose samples come from a program rather than a file, to be written out. */
public final class MadeRecord extends AnnotatedRecord {
    /** Gives the converter value of one sample. */
    @FunctionalInterface
    public interface Samples {
        int at(int lead, long sample);
    }

    private final double rateHz;
    private final long length;
    private final List<Lead> leads;
    private final List<String> comments;
    private final Samples samples;

    public MadeRecord(Path path, double rateHz, long length, List<Lead> leads, List<String> comments, Samples samples) {
        super(path);
        this.rateHz = rateHz;
        this.length = length;
        this.leads = leads;
        this.comments = comments;
        this.samples = samples;
    }

    /** Makes a record of converter values in memory. {@code digital} has a row for each lead. */
    public static MadeRecord of(Path path, double rateHz, List<Lead> leads, int[][] digital, List<String> comments) {
        return new MadeRecord(
                path, rateHz, digital[0].length, leads, comments, (lead, sample) -> digital[lead][(int) sample]);
    }

    /** Writes it as a WFDB record, with its path as the header. */
    public void write(int format) {
        WfdbWriter.write(path(), this, format, Progress.NONE);
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public List<Lead> leads() {
        return leads;
    }

    @Override
    public List<String> comments() {
        return comments;
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        return LongStream.range(from, to)
                .mapToInt(sample -> sample < 0 || sample >= length ? GAP : samples.at(lead, sample))
                .toArray();
    }
}
