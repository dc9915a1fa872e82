package org.beatbench.signal.detect.analysis;

import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;

/**
 * What a job takes of Java's heap, as measured at 70 beats a minute, so that one that cannot fit fails at its start.
 */
public enum MemoryNeed {
    ANALYSIS("analysing", 8),
    /** The window also holds the shape of each beat, and the queue. */
    REVIEW("reviewing", 36);

    private static final double BASE_MEGABYTES = 40;
    private static final double MEGABYTE = 1 << 20;

    private final String job;
    private final double megabytesADay;

    MemoryNeed(String job, double megabytesADay) {
        this.job = job;
        this.megabytesADay = megabytesADay;
    }

    /** Fails if a record is too long for the heap. */
    public void require(EcgRecord record) {
        require(record, Runtime.getRuntime().maxMemory());
    }

    void require(EcgRecord record, long heapBytes) {
        double days = record.length() / record.rateHz() / RecordClock.DAY;
        double needed = BASE_MEGABYTES + days * megabytesADay;
        if (days >= 1 && needed > heapBytes / MEGABYTE) {
            throw new BadInputException(
                    record.path(),
                    job + " " + Decimal.significant(days) + " days takes at least "
                            + Decimal.grouped(Math.round(needed))
                            + " MB of memory, and Java has " + Decimal.grouped(Math.round(heapBytes / MEGABYTE))
                            + " MB; allow more with BEATBENCH_OPTS=-Xmx" + (long) Math.ceil(2 * needed / 1024) + "g");
        }
    }
}
