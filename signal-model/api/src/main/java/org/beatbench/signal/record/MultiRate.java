package org.beatbench.signal.record;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A record whose leads have several rates, seen by frame: the shortest time in which each has a whole number of
 * samples. The record itself runs at its fastest lead's rate, and repeats the samples of the others.
 *
 * @param size the record's samples in a frame
 */
public record MultiRate(EcgRecord record, int size) {
    public static MultiRate of(EcgRecord record) {
        return new MultiRate(
                record,
                IntStream.range(0, record.leads().size())
                        .map(record::samplesPerFrame)
                        .max()
                        .orElse(1));
    }

    public double rateHz() {
        return record.rateHz() / size;
    }

    public long count() {
        return (record.length() + size - 1) / size;
    }

    /** Returns the lead's own samples in the frames from {@code from} up to {@code to}, without repeats. */
    public int[] digital(int lead, long from, long to) {
        int[] all = record.digital(lead, from * size, to * size);
        int own = record.samplesPerFrame(lead);
        return own == size
                ? all
                : IntStream.range(0, (int) (to - from) * own)
                        .map(i -> all[(int) (((long) i * size + own - 1) / own)])
                        .toArray();
    }

    /** Returns one value for each frame, as rdsamp does: the mean, cut towards zero, or a gap if any sample is one. */
    public int[] means(int lead, long from, long to) {
        int[] values = digital(lead, from, to);
        int own = record.samplesPerFrame(lead);
        return IntStream.range(0, values.length / own)
                .map(frame -> {
                    IntSummaryStatistics part = Arrays.stream(values, frame * own, (frame + 1) * own)
                            .summaryStatistics();
                    return part.getMin() == EcgRecord.GAP ? EcgRecord.GAP : (int) (part.getSum() / own);
                })
                .toArray();
    }

    /** Reads a lead's samples at its own rate. It is asked only for ranges that lie within the lead's data. */
    @FunctionalInterface
    public interface Source {
        int[] read(long from, long to);
    }

    /**
     * Returns samples {@code from} up to {@code to} at the record's rate, repeating those of a slower lead. A frame has
     * {@code size} samples of the record and {@code own} of the lead. From the lead's sample {@code end} on, all is
     * gap.
     */
    public static int[] stretched(Source source, int own, int size, long end, long from, long to) {
        long first = Math.max(0, from);
        long last = Math.min(to, Math.floorDiv(end * size + own - 1, own));
        if (own == size && first == from && last == to && from < to) {
            return source.read(from, to);
        }
        int[] values = new int[Math.toIntExact(to - from)];
        Arrays.fill(values, EcgRecord.GAP);
        if (first < last) {
            long start = first * own / size;
            int[] read = source.read(start, (last - 1) * own / size + 1);
            for (long at = first; at < last; at++) {
                values[(int) (at - from)] = read[(int) (at * own / size - start)];
            }
        }
        return values;
    }
}
