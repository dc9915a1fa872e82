package org.beatbench.formats.wfdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.WholeFile;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.file.RecordIdentity;

/**
 * A one-lead WFDB record that is whole on the disk while it is being written. Its header gives no length until it is
 * closed, so after a crash a reader takes the length from the signal file.
 */
public final class GrowingRecord implements AutoCloseable {
    private static final int FORMAT = 32;

    private final Path header;
    private final double rateHz;
    private final Lead lead;
    private final LocalDateTime start;
    private final FileChannel file;
    private final String mark = RecordIdentity.newRecordingMark();
    private long length;
    private long forced;

    /** Creates the record's files, and fails if a record of this name exists. */
    public GrowingRecord(Path header, double rateHz, Lead lead, LocalDateTime start) {
        this.header = header;
        this.rateHz = rateHz;
        this.lead = lead;
        this.start = start;
        requireFree(header);
        WholeFile.createFolderOf(header);
        try {
            file = FileChannel.open(signalOf(header), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new BadInputException(signalOf(header), e);
        }
        writeHeader(0);
    }

    public static void requireFree(Path header) {
        if (Files.exists(header)
                || Files.exists(signalOf(header))
                || Files.exists(header.resolveSibling(FileNames.nameOf(header) + ".det"))) {
            throw new BadInputException(header, "there is a record of this name already; choose another name");
        }
    }

    private static Path signalOf(Path header) {
        return header.resolveSibling(FileNames.nameOf(header) + ".dat");
    }

    /** Appends samples. A crash of the program loses none of them, and a crash of the machine at most a second. */
    public void append(int[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(values);
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
            length += values.length;
            if (length - forced >= rateHz) {
                file.force(false);
                forced = length;
            }
        } catch (IOException e) {
            throw new BadInputException(signalOf(header), e);
        }
    }

    private void writeHeader(long frames) {
        String name = FileNames.nameOf(header);
        WholeFile.replace(
                header,
                String.format(
                        Locale.ROOT,
                        "%s 1 %s %d %s\n%s.dat %d %s(%d)/mV %d 0\n%s",
                        name,
                        Decimal.exact(rateHz),
                        frames,
                        DateTimeFormatter.ofPattern("HH:mm:ss dd/MM/uuuu", Locale.ROOT)
                                .format(start),
                        name,
                        FORMAT,
                        lead.calibrated() || lead.gain() != 200 ? Decimal.exact(lead.gain()) : "0",
                        Math.round(lead.baseline()),
                        FORMAT,
                        "# Recorded from a serial device" + (lead.calibrated() ? "" : "; the gain is a guess") + "\n# "
                                + mark + "\n"));
    }

    @Override
    public void close() {
        try (file) {
            file.force(false);
        } catch (IOException e) {
            throw new BadInputException(signalOf(header), e);
        }
        writeHeader(length);
    }
}
