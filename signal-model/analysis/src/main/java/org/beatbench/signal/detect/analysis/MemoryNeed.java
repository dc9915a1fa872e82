package org.beatbench.signal.detect.analysis;

import java.util.List;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.RecordClock;

/**
 * What a job takes of Java's heap, as measured at 70 beats a minute, so that one that cannot fit fails at its start.
 */
public enum MemoryNeed {
    ANALYSIS("analysing", 10),
    REPORT("reporting on", 14),
    /** The window also holds the shape of each beat, and the queue. */
    REVIEW("reviewing", 28);

    private static final double BASE_MEGABYTES = 40;
    private static final double BYTES_A_DECISION = 200;
    private static final double REFERENCE_MEGABYTES_A_DAY = 12;
    private static final double MEGABYTE = 1 << 20;

    private final String job;
    private final double megabytesADay;

    MemoryNeed(String job, double megabytesADay) {
        this.job = job;
        this.megabytesADay = megabytesADay;
    }

    /** Fails if a record is too long for the heap. */
    public void require(EcgRecord record) {
        require(record, 0);
    }

    /** As the other, for a record on which a study has this many decisions. */
    public void require(EcgRecord record, int decisions) {
        require(record, decisions, Runtime.getRuntime().maxMemory());
    }

    void require(EcgRecord record, int decisions, long heapBytes) {
        double days = record.length() / record.rateHz() / RecordClock.DAY;
        if (days < 1) {
            return;
        }
        boolean annotated = record.annotators().stream().anyMatch(List.of("atr", "qrs")::contains);
        double needed = BASE_MEGABYTES
                + decisions * BYTES_A_DECISION / MEGABYTE
                + days * (megabytesADay + (annotated ? REFERENCE_MEGABYTES_A_DAY : 0));
        if (needed > heapBytes / MEGABYTE) {
            throw new BadInputException(
                    record.path(),
                    job + " " + Decimal.significant(days) + " days takes about "
                            + Decimal.grouped(Math.round(needed))
                            + " MB of memory, and Java has " + Decimal.grouped(Math.round(heapBytes / MEGABYTE))
                            + " MB; allow more with BEATBENCH_OPTS=-Xmx" + (long) Math.ceil(2 * needed / 1024) + "g");
        }
    }
}
