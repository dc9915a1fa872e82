package org.beatbench.formats.edf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Progress;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.record.EcgRecord;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.file.RecordIdentity;

/** Writes a record of any length as continuous EDF+, or as BDF+ if the file's name ends so. */
public final class EdfWriter {
    static final String SYNTHETIC = "Synthetic_record";
    private static final int SAMPLES_PER_READ = 1 << 16;
    private static final int LONGEST_SECONDS = 600;

    private final EcgRecord record;
    private final MultiRate frames;
    private final int width;
    private final List<EdfScale> scales;
    private final int framesPerRecord;
    private final double seconds;
    private final long records;
    private final Map<Long, ByteArrayOutputStream> notes = new HashMap<>();
    private final int noteBytes;

    /** Prepares the file. {@code ranges} has the lowest and highest converter value of each lead. */
    public EdfWriter(
            Path file,
            EcgRecord record,
            List<IntSummaryStatistics> ranges,
            List<Annotation> marks,
            Consumer<String> warn) {
        this.record = record;
        frames = MultiRate.of(record);
        width = FileNames.endingOf(file).equals("bdf") ? 3 : 2;
        scales = IntStream.range(0, ranges.size())
                .mapToObj(lead -> EdfScale.of(record.leads().get(lead), ranges.get(lead), (1 << (8 * width - 1)) - 1))
                .toList();
        IntStream.range(0, scales.size())
                .filter(lead -> scales.get(lead).divisor() > 1)
                .forEach(lead ->
                        warn.accept(file + ": lead " + record.leads().get(lead).name() + " is rounded to " + 8 * width
                                + " bits" + (width == 2 ? "; a .bdf file keeps 24" : "")));
        double rateHz = frames.rateHz();
        framesPerRecord = (int) Math.max(
                1,
                Math.round(rateHz
                        * IntStream.rangeClosed(1, LONGEST_SECONDS)
                                .filter(whole -> Math.abs(whole * rateHz - Math.rint(whole * rateHz)) < 1e-7
                                        && whole * rateHz > 0.5)
                                .findFirst()
                                .orElse(1)));
        seconds = scales.isEmpty() ? 0 : Double.parseDouble(EdfScale.field(framesPerRecord / rateHz));
        records = scales.isEmpty() ? 1 : (frames.count() + framesPerRecord - 1) / framesPerRecord;
        marks.forEach(mark -> note(
                Math.floorDiv(mark.sample(), (long) framesPerRecord * frames.size()),
                EdfNotes.bytes(mark.sample() / record.rateHz(), mark)));
        if (!scales.isEmpty() && frames.count() % framesPerRecord != 0) {
            note(records - 1, EdfNotes.bytes(record.length() / record.rateHz(), EdfNotes.END));
        }
        int needed = Long.toString(records * LONGEST_SECONDS).length()
                + 12
                + notes.values().stream()
                        .mapToInt(ByteArrayOutputStream::size)
                        .max()
                        .orElse(0);
        noteBytes = (needed + width - 1) / width * width;
    }

    private void note(long index, byte[] bytes) {
        notes.computeIfAbsent(Math.max(0, Math.min(records - 1, index)), key -> new ByteArrayOutputStream())
                .writeBytes(bytes);
    }

    public void write(OutputStream out, Progress progress) throws IOException {
        out.write(header().getBytes(StandardCharsets.ISO_8859_1));
        int step = Math.max(1, SAMPLES_PER_READ / framesPerRecord / frames.size());
        for (long first = 0; first < records; first += step) {
            progress.report((double) first / records);
            long from = first * framesPerRecord;
            List<int[]> values = IntStream.range(0, scales.size())
                    .mapToObj(lead -> frames.digital(lead, from, from + (long) step * framesPerRecord))
                    .toList();
            for (long index = first; index < Math.min(records, first + step); index++) {
                for (int lead = 0; lead < scales.size(); lead++) {
                    out.write(samples(
                            values.get(lead),
                            (int) (index - first),
                            framesPerRecord * record.samplesPerFrame(lead),
                            scales.get(lead)));
                }
                out.write(ByteBuffer.allocate(noteBytes)
                        .put(EdfNotes.bytes(index * seconds, ""))
                        .put(notes.getOrDefault(index, new ByteArrayOutputStream())
                                .toByteArray())
                        .array());
            }
        }
    }

    /**
     * Encodes a lead's samples for one data record. EDF has no gaps, so one is written as the lowest possible value,
     * which lies below the range that the signal claims.
     */
    private byte[] samples(int[] values, int index, int count, EdfScale scale) {
        byte[] bytes = new byte[count * width];
        for (int i = 0; i < count; i++) {
            int value = values[index * count + i];
            int stored = value == EcgRecord.GAP ? -1 << (8 * width - 1) : scale.stored(value);
            for (int part = 0; part < width; part++) {
                bytes[i * width + part] = (byte) (stored >> (8 * part));
            }
        }
        return bytes;
    }

    private String header() {
        String kind = width == 2 ? "EDF" : "BDF";
        Optional<LocalDate> date = record.start().date().filter(day -> day.getYear() >= 1985 && day.getYear() <= 2084);
        List<List<Object>> channels = new ArrayList<>();
        for (int index = 0; index < scales.size(); index++) {
            Lead lead = record.leads().get(index);
            EdfScale scale = scales.get(index);
            channels.add(List.of(
                    lead.name(),
                    "",
                    lead.plainUnit(),
                    scale.physicalLowest(),
                    scale.physicalHighest(),
                    scale.lowest(),
                    scale.highest(),
                    "",
                    framesPerRecord * record.samplesPerFrame(index),
                    ""));
        }
        channels.add(List.of(
                kind + " Annotations",
                "",
                "",
                -1,
                1,
                -1 << (8 * width - 1),
                (1 << (8 * width - 1)) - 1,
                "",
                noteBytes / width,
                ""));
        StringBuilder text = new StringBuilder(width == 2 ? field(0, 8) : "\u00FFBIOSEMI")
                .append(field("X X X X", 80))
                .append(field(
                        "Startdate "
                                + date.map(day -> formatted("dd-MMM-uuuu", day).toUpperCase(Locale.ROOT))
                                        .orElse("X") + " X X X" + (record.synthetic() ? " " + SYNTHETIC : "")
                                + original(),
                        80))
                .append(date.map(day -> formatted("dd.MM.uu", day)).orElse("01.01.85"))
                .append(formatted("HH.mm.ss", record.start().time().orElse(LocalTime.MIDNIGHT)))
                .append(field(EdfHeader.BLOCK * (channels.size() + 1), 8))
                .append(field(kind + "+C", 44))
                .append(field(records, 8))
                .append(field(EdfScale.field(seconds), 8))
                .append(field(channels.size(), 4));
        IntStream.range(0, EdfHeader.FIELDS.length)
                .forEach(index ->
                        channels.forEach(channel -> text.append(field(channel.get(index), EdfHeader.FIELDS[index]))));
        return text.toString();
    }

    /** Returns a mark with the original's fingerprint if samples were rounded, since they no longer identify it. */
    private String original() {
        return scales.stream().anyMatch(scale -> scale.divisor() > 1)
                ? RecordIdentity.of(record)
                        .signalPrint()
                        .map(print -> " From_" + print + "_" + record.length())
                        .orElse("")
                : "";
    }

    private static String formatted(String pattern, TemporalAccessor value) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(value);
    }

    private static String field(Object value, int size) {
        return (value.toString().replaceAll("[^ -~]", "_") + " ".repeat(size)).substring(0, size);
    }
}
