package org.beatbench.formats.clinical;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beatbench.formats.binary.Bytes;
import org.beatbench.formats.binary.NumberType;
import org.beatbench.formats.binary.StoredNumbers;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.files.Siblings;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.FileStart;
import org.beatbench.signal.record.ReadOptions;
import org.beatbench.signal.record.StartTime;

/**
 * Opens Holter files in the ISHNE format 1.0 (Badilini 1998): a header of 522 bytes, a free block, and 16-bit frames.
 */
public final class IshneReader extends ClinicalReader {
    static final int HEADER_BYTES = 522;
    private static final int MOST_LEADS = 12;

    /** The leads' names in the order of their codes, which begin at 2. */
    private static final List<String> LEADS =
            List.of("X Y Z I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 ES AS AI".split(" "));

    public IshneReader() {
        super("ecg");
    }

    @Override
    public boolean recognises(FileStart start) {
        return start.has(0, "ISHNE1.0");
    }

    @Override
    public EcgRecord open(Path file, ReadOptions options) {
        try {
            Bytes bytes = Bytes.of(file);
            return record(file, bytes, bytes.read(0, HEADER_BYTES, ByteOrder.LITTLE_ENDIAN));
        } catch (IOException e) {
            throw new BadInputException(file, e);
        }
    }

    private static EcgRecord record(Path file, Bytes bytes, ByteBuffer header) {
        int count = header.getShort(156);
        long offset = header.getInt(22);
        if (count < 1 || count > MOST_LEADS) {
            throw new BadInputException(file, "its header gives " + count + " leads, and ISHNE allows 1 to 12");
        }
        if (offset < HEADER_BYTES || offset > bytes.size()) {
            throw new BadInputException(file, "is cut short or damaged: its samples would begin at byte " + offset);
        }
        long frames = (bytes.size() - offset) / (2L * count);
        // Some writers count frames here, and others the samples of all leads.
        long announced = Integer.toUnsignedLong(header.getInt(14));
        List<String> warnings = new ArrayList<>();
        if (announced != 0 && announced != frames && announced != frames * count) {
            warnings.add((announced > frames ? "may be cut short" : "is longer than its header says")
                    + ": the header gives " + announced + " samples, and the file has " + frames + " for each lead");
        }
        List<ClinicalRecord.Channel> channels = IntStream.range(0, count)
                .mapToObj(lead -> new ClinicalRecord.Channel(
                        ClinicalRecord.lead(
                                name(header.getShort(158 + 2 * lead), lead),
                                "nV",
                                Math.max(0, header.getShort(206 + 2 * lead)),
                                0),
                        new StoredNumbers.Strided(
                                file, bytes, offset + 2L * lead, 2L * count, frames, NumberType.INT16, header.order()),
                        Short.MIN_VALUE))
                .toList();
        StartTime start = new StartTime(date(header, 138), time(header));
        String sex = header.getShort(128) == 1 ? "M" : header.getShort(128) == 2 ? "F" : "";
        return new ClinicalRecord(
                file,
                new ClinicalRecord.Facts(
                        header.getShort(272), start, ClinicalRecord.Facts.age(date(header, 132), start), sex),
                channels,
                warnings,
                Siblings.find(file, FileNames.nameOf(file) + ".ann").filter(IshneBeats::areIn));
    }

    private static String name(int code, int lead) {
        return code >= 2 && code - 2 < LEADS.size() ? LEADS.get(code - 2) : "ECG" + (lead + 1);
    }

    private static Optional<LocalDate> date(ByteBuffer header, int at) {
        try {
            LocalDate date = LocalDate.of(header.getShort(at + 4), header.getShort(at + 2), header.getShort(at));
            return date.getYear() > 1850 && date.getYear() < 10_000 ? Optional.of(date) : Optional.empty();
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }

    private static Optional<LocalTime> time(ByteBuffer header) {
        try {
            return Optional.of(LocalTime.of(header.getShort(150), header.getShort(152), header.getShort(154)));
        } catch (DateTimeException unknown) {
            return Optional.empty();
        }
    }
}
