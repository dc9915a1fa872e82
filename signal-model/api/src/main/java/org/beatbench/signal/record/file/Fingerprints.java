package org.beatbench.signal.record.file;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.FileNames;
import org.beatbench.signal.Hashes;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.record.EcgRecord;

/**
 * Works out the fingerprints ("prints") that identify a record. Studies and model cards store them, so the method must
 * never change.
 */
final class Fingerprints {
    /** Matches the comment that a conversion leaves if it had to round: the original's signal print and its length. */
    private static final Pattern ORIGINAL = Pattern.compile("\\bFrom_([0-9a-f]{16})_(\\d+)\\b");

    /** Matches the comment of {@link RecordIdentity#newRecordingMark}. */
    private static final Pattern RECORDING = Pattern.compile("\\bRecording_[0-9a-f]{16}\\b");

    /**
     * A recording's mark is hashed with the rate and this many first samples, since an excerpt or a resampled copy has
     * the mark too.
     */
    private static final int MARKED_SAMPLES = 24;

    private static final double STEPS = 4096;

    /**
     * Added before a value is cut to a step. It is far from every simple fraction, so that no rounding error moves a
     * value across a step.
     */
    private static final double OFFSET = 0.381966011;

    private Fingerprints() {}

    static RecordIdentity of(EcgRecord record) {
        FileRecord file = record instanceof FileRecord known ? known : null;
        // The two hashes run in parallel, since both read all the samples and the first drawing waits for them.
        CompletableFuture<String> contentKey = CompletableFuture.supplyAsync(() -> ContentKey.of(record));
        List<String> prints = new ArrayList<>();
        boolean sampled = !record.readableLeads().isEmpty();
        if (sampled && record.readableLeads().size() == record.leads().size() && (file == null || !file.isCutShort())) {
            prints.addAll(signals(record, file != null && file.roundsDigital()));
        }
        if (file != null) {
            file.checksums()
                    .ifPresent(text ->
                            prints.add(RecordIdentity.HEADER + hash(text).substring(0, 16)));
        }
        prints.addAll(marks(record));
        String content;
        try {
            content = contentKey.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof BadInputException cause ? cause : e;
        }
        String key = sampled || prints.isEmpty() ? content : hash(String.join(" ", prints));
        prints.add(RecordIdentity.FORMER + ContentKey.withoutSamples(record));
        return new RecordIdentity(
                key, record.name(), record.rateHz(), prints.stream().distinct().toList());
    }

    private static List<String> signals(EcgRecord record, boolean physicalToo) {
        List<String> hashes = new ArrayList<>(List.of(signal(record, false)));
        if (physicalToo) {
            hashes.add(signal(record, true));
        }
        record.comments().stream()
                .flatMap(comment -> ORIGINAL.matcher(comment).results())
                .filter(found -> found.group(2).equals(Long.toString(record.length())))
                .forEach(found -> hashes.add(found.group(1)));
        record.comments().stream()
                .flatMap(comment -> RECORDING.matcher(comment).results())
                .filter(found -> record.length() >= MARKED_SAMPLES)
                .forEach(found -> hashes.add(hash(found.group() + " " + record.rateHz()
                                + Arrays.toString(record.digital(0, 0, MARKED_SAMPLES)))
                        .substring(0, 16)));
        return hashes.stream().map(hash -> RecordIdentity.SIGNAL + hash).toList();
    }

    /**
     * Hashes the samples. Each value is taken relative to its lead's first two different ones, so no gain, baseline or
     * unit changes the hash.
     */
    private static String signal(EcgRecord record, boolean physical) {
        long hash = record.length();
        for (int lead = 0; lead < record.leads().size(); lead++) {
            double first = Double.NaN;
            double unit = 0;
            for (long[] window : ContentKey.windows(record)) {
                for (double value : physical
                        ? record.physical(lead, window[0], window[1])
                        : asNumbers(record.digital(lead, window[0], window[1]))) {
                    if (unit == 0 && !Double.isNaN(value)) {
                        first = Double.isNaN(first) ? value : first;
                        unit = value - first;
                    }
                    hash = mixed(
                            hash,
                            Double.isNaN(value)
                                    ? Long.MIN_VALUE
                                    : unit == 0 ? 0 : (long) ((value - first) / unit * STEPS + OFFSET));
                }
            }
        }
        return HexFormat.of().toHexDigits(hash);
    }

    private static double[] asNumbers(int[] digital) {
        double[] values = new double[digital.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = digital[i] == EcgRecord.GAP ? Double.NaN : digital[i];
        }
        return values;
    }

    private static List<String> marks(EcgRecord record) {
        List<String> annotators = record.annotators();
        Map<String, String> byKind = new LinkedHashMap<>();
        for (String name : Stream.of("atr", "qrs", FileNames.endingOf(record.path()))
                .distinct()
                .toList()) {
            List<Annotation> marks = annotators.contains(name) ? read(record, name) : List.of();
            long hash = marks.size();
            for (Annotation mark : marks) {
                hash = mixed(mixed(hash, mark.sample()), mark.type().code());
            }
            boolean beats = RecordIdentity.MARKS.contains(name + ":")
                    && marks.stream().anyMatch(mark -> mark.type().isBeat());
            if (!marks.isEmpty()) {
                byKind.putIfAbsent(beats ? name + ":" : "marks:", HexFormat.of().toHexDigits(hash));
            }
        }
        return byKind.entrySet().stream()
                .map(print -> print.getKey() + print.getValue())
                .toList();
    }

    /** Reads an annotator's marks, or none if the file is damaged. Whoever needs the marks reports the damage. */
    private static List<Annotation> read(EcgRecord record, String annotator) {
        try {
            return record.annotations(annotator).all();
        } catch (BadInputException e) {
            return List.of();
        }
    }

    private static long mixed(long hash, long value) {
        long product = (hash ^ value) * 0x9E3779B97F4A7C15L + 1;
        return product ^ (product >>> 29);
    }

    private static String hash(String text) {
        return Hashes.of(text.getBytes(StandardCharsets.UTF_8));
    }
}
