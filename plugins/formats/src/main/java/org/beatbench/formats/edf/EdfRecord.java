package org.beatbench.formats.edf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.beatbench.formats.record.AnnotatedRecord;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.record.Lead;
import org.beatbench.signal.record.MultiRate;
import org.beatbench.signal.record.StartTime;
import org.jspecify.annotations.Nullable;

/**
 * An EDF or BDF file. Its own annotations are {@code atr}, or {@code edf} if an .atr file lies beside it. The lowest
 * value that a sample can hold is a gap, unless the signal claims it; so are the pauses of EDF+D.
 */
final class EdfRecord extends AnnotatedRecord {
    /** The rate that is assumed for a file with annotations but no signals. */
    private static final double NOTES_RATE_HZ = 1000;

    private static final long MOST_NOTE_BYTES = 256 << 20;

    private final EdfHeader header;
    private final List<EdfHeader.Channel> signals;
    private final List<EdfHeader.Channel> noted;
    private final long records;
    private final int framesPerRecord;
    private final int samplesPerRecord;
    private final double firstSeconds;

    /** Maps the first sample of each unbroken run of data records to the index of its first data record. */
    private final NavigableMap<Long, Long> runs = new TreeMap<>(Map.of(0L, 0L));

    private final long length;
    private @Nullable List<Annotation> annotations;

    EdfRecord(Path path) {
        super(path);
        header = EdfHeader.read(path);
        signals = header.channels().stream()
                .filter(channel -> !channel.holdsAnnotations() && channel.samples() > 0)
                .toList();
        noted = header.channels().stream()
                .filter(EdfHeader.Channel::holdsAnnotations)
                .toList();
        records = (path.toFile().length() - header.bytes()) / Math.max(1, header.recordBytes());
        if (records == 0 || header.recordBytes() == 0) {
            throw new BadInputException(path, "ends before its first data record");
        }
        if (records != header.records()) {
            warn(path + ": expected " + (header.records() < 0 ? "an unknown number of" : header.records())
                    + " data records, found " + records);
        }
        framesPerRecord = signals.stream()
                .map(signal -> BigInteger.valueOf(signal.samples()))
                .reduce(BigInteger::gcd)
                .orElse(BigInteger.ONE)
                .intValue();
        samplesPerRecord =
                signals.stream().mapToInt(EdfHeader.Channel::samples).max().orElse(0);
        List<EdfNotes.Note> firstNotes = notes(0, 1);
        boolean timed = !firstNotes.isEmpty() && firstNotes.get(0).text().isEmpty() && !signals.isEmpty();
        firstSeconds = timed ? firstNotes.get(0).seconds() : 0;
        if (header.interrupted() && !signals.isEmpty()) {
            findPauses();
        }
        long filled = runs.lastKey() + (records - runs.lastEntry().getValue()) * samplesPerRecord;
        length = notes(records - 1, records).stream()
                .filter(note -> note.text().equals(EdfNotes.END))
                .mapToLong(this::sampleOf)
                .filter(end -> end > filled - samplesPerRecord && end < filled)
                .findFirst()
                .orElse(filled);
    }

    private void findPauses() {
        eachNoted(0, records, (record, notes) -> {
            long expected = runs.lastKey() + (record - runs.lastEntry().getValue()) * samplesPerRecord;
            long stated = notes.isEmpty() ? expected : sampleOf(notes.get(0));
            if (stated < expected - 1 || stated > 1L << 40) {
                throw new BadInputException(
                        path(),
                        "data record " + (record + 1) + " begins before the one before it ends, or years later");
            }
            if (stated > expected + 1) {
                runs.put(stated, record);
            }
        });
    }

    private long sampleOf(EdfNotes.Note note) {
        return Math.round((note.seconds() - firstSeconds) * rateHz());
    }

    private List<EdfNotes.Note> notes(long from, long to) {
        List<EdfNotes.Note> all = new ArrayList<>();
        eachNoted(from, to, (record, notes) -> {
            notes.stream().filter(note -> !note.text().isEmpty() || record == 0).forEach(all::add);
            if (all.size() > MOST_NOTE_BYTES / 32) {
                throw new BadInputException(path(), "its annotations are over the limit of 256 MB");
            }
        });
        return all;
    }

    private void eachNoted(long from, long to, BiConsumer<Long, List<EdfNotes.Note>> action) {
        try (RandomAccessFile file = new RandomAccessFile(path().toFile(), "r")) {
            for (long record = from; record < to && !noted.isEmpty(); record++) {
                List<EdfNotes.Note> notes = new ArrayList<>();
                for (EdfHeader.Channel channel : noted) {
                    notes.addAll(EdfNotes.parse(bytes(file, channel, record, 0, channel.samples())));
                }
                action.accept(record, notes);
            }
        } catch (IOException e) {
            throw new BadInputException(path(), e);
        }
    }

    private byte[] bytes(RandomAccessFile file, EdfHeader.Channel channel, long record, int first, int count)
            throws IOException {
        byte[] bytes = new byte[count * header.sampleBytes()];
        file.seek(header.bytes()
                + record * header.recordBytes()
                + channel.offset()
                + (long) first * header.sampleBytes());
        file.readFully(bytes);
        return bytes;
    }

    @Override
    public double rateHz() {
        return signals.isEmpty()
                ? NOTES_RATE_HZ
                : new BigDecimal(samplesPerRecord / header.recordSeconds(), new MathContext(13)).doubleValue();
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public List<Lead> leads() {
        return signals.stream().map(EdfHeader.Channel::lead).toList();
    }

    @Override
    public int samplesPerFrame(int lead) {
        return signals.get(lead).samples() / framesPerRecord;
    }

    @Override
    public StartTime start() {
        return header.start();
    }

    @Override
    public List<String> comments() {
        return header.comments();
    }

    @Override
    protected boolean hasFreeComments() {
        return true;
    }

    @Override
    public int[] digital(int lead, long from, long to) {
        EdfHeader.Channel channel = signals.get(lead);
        int[] values = new int[Math.toIntExact(to - from)];
        Arrays.fill(values, GAP);
        long end = Math.min(to, length);
        for (Map.Entry<Long, Long> run = runs.floorEntry(Math.max(0, from));
                run != null && run.getKey() < end;
                run = runs.higherEntry(run.getKey())) {
            long skipped = run.getValue() * channel.samples();
            Map.Entry<Long, Long> next = runs.higherEntry(run.getKey());
            long held = (next == null ? records : next.getValue()) * channel.samples() - skipped;
            long first = Math.max(from, run.getKey());
            long last = Math.min(end, run.getKey() + held / channel.samples() * samplesPerRecord);
            if (first < last) {
                int[] part = MultiRate.stretched(
                        (start, stop) -> stored(channel, skipped + start, skipped + stop),
                        samplesPerFrame(lead),
                        samplesPerRecord / framesPerRecord,
                        held,
                        first - run.getKey(),
                        last - run.getKey());
                System.arraycopy(part, 0, values, (int) (first - from), part.length);
            }
        }
        return values;
    }

    private int[] stored(EdfHeader.Channel channel, long from, long to) {
        int[] values = new int[(int) (to - from)];
        int width = header.sampleBytes();
        int lowest = -1 << (8 * width - 1);
        int missing = channel.lowest() > lowest ? lowest : GAP;
        try (RandomAccessFile file = new RandomAccessFile(path().toFile(), "r")) {
            for (int at = 0; at < values.length; ) {
                int first = (int) ((from + at) % channel.samples());
                byte[] bytes = bytes(
                        file,
                        channel,
                        (from + at) / channel.samples(),
                        first,
                        Math.min(values.length - at, channel.samples() - first));
                for (int i = 0; i < bytes.length; i += width) {
                    int value = (bytes[i] & 0xFF)
                            | (width == 2 ? bytes[i + 1] << 8 : (bytes[i + 1] & 0xFF) << 8 | bytes[i + 2] << 16);
                    values[at++] = value == missing ? GAP : value;
                }
            }
            return values;
        } catch (IOException e) {
            throw new BadInputException(path(), "was moved or cut after it was opened", e);
        }
    }

    private String ownAnnotator() {
        return beside().find("atr").isPresent() ? "edf" : "atr";
    }

    private synchronized List<Annotation> own() {
        if (annotations == null) {
            annotations = notes(0, records).stream()
                    .filter(note -> !note.text().isEmpty() && !note.text().equals(EdfNotes.END))
                    .map(note -> EdfNotes.annotation(sampleOf(note), note.text()))
                    .sorted(Comparator.comparingLong(Annotation::sample))
                    .toList();
        }
        return annotations;
    }

    @Override
    public List<String> annotators() {
        return Stream.concat(super.annotators().stream(), own().isEmpty() ? Stream.empty() : Stream.of(ownAnnotator()))
                .sorted()
                .toList();
    }

    @Override
    public AnnotationSet annotations(String annotator) {
        return !noted.isEmpty() && (annotator.equals("edf") || annotator.equals(ownAnnotator()))
                ? new AnnotationSet(own(), List.of())
                : super.annotations(annotator);
    }
}
