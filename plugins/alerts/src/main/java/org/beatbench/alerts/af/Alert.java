package org.beatbench.alerts.af;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.files.json.JsonFile;
import org.beatbench.signal.record.ClockTime;
import org.jspecify.annotations.Nullable;

/**
 * An AF finding with its evidence, as docs/live.md describes it.
 *
 * @param source the record or device, and {@code device} what analysed it
 * @param microvolts the ECG, which begins at {@code firstSample} of the run; null is a missing sample
 * @param firstBeat the place in the ECG of the beat from which the intervals count
 */
public record Alert(
        int formatVersion,
        String id,
        String time,
        String source,
        String device,
        boolean synthetic,
        String detector,
        String model,
        float probability,
        double rateHz,
        long firstSample,
        List<@Nullable Integer> microvolts,
        int firstBeat,
        List<Double> rrMs) {
    public static final int LIMIT_BYTES = 4 << 20;
    static final JsonFile FILE = new JsonFile("an alert", 1);
    private static final int LONGEST_TEXT = 200;
    private static final int HIGHEST_MICROVOLTS = 1_000_000;

    public Alert {
        need(id.matches("[A-Za-z0-9_-]{1,64}"), "'id' must be 1 to 64 letters, digits, dashes or underscores");
        // Devices also write a space for the T, and the offset as strftime does, without a colon.
        time = time.strip().replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
        try {
            OffsetDateTime.parse(time);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("'time' must be of the form 2026-03-01T14:30:00Z", e);
        }
        need(
                Stream.of(source, device, detector, model)
                        .allMatch(text -> text.length() <= LONGEST_TEXT && !text.matches("(?s).*\\p{Cc}.*")),
                "a name is longer than " + LONGEST_TEXT + " characters, or holds a control character");
        need(probability >= 0 && probability <= 1, "'probability' must be from 0 to 1");
        need(
                rateHz >= 10 && rateHz <= 10_000 && firstSample >= 0,
                "'rateHz' must be from 10 to 10,000, and 'firstSample' at least 0");
        need(
                microvolts.stream().allMatch(value -> value == null || Math.abs((long) value) <= HIGHEST_MICROVOLTS),
                "a value of 'microvolts' is over a volt");
        need(
                !rrMs.isEmpty() && rrMs.stream().allMatch(ms -> ms != null && ms * rateHz >= 1000),
                "'rrMs' must hold intervals of at least one sample");
        need(
                firstBeat >= 0
                        && firstBeat
                                        + rrMs.stream()
                                                .mapToDouble(ms -> ms * rateHz / 1000)
                                                .sum()
                                < microvolts.size() - 0.5,
                "the beats must lie inside the ECG");
    }

    private static void need(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Parses an alert's JSON. {@code origin} names where the bytes came from, for error messages. */
    public static Alert parse(String origin, byte[] json) {
        try {
            return FILE.parse(Path.of(""), json, Alert.class);
        } catch (BadInputException e) {
            throw new BadInputException(origin + e.getMessage());
        }
    }

    public byte[] json() {
        return JsonFile.tree(this).toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Returns each beat's index in {@code microvolts}. */
    public long[] beats() {
        long[] beats = new long[rrMs.size() + 1];
        double place = firstBeat;
        for (int beat = 0; beat < beats.length; beat++) {
            beats[beat] = Math.round(place);
            place += beat < rrMs.size() ? rrMs.get(beat) * rateHz / 1000 : 0;
        }
        return beats;
    }

    /** Describes the alert in one line. */
    public String summary() {
        return source + " at " + ClockTime.format(firstSample / rateHz, 0) + ": AF " + Math.round(100 * probability)
                + "%, "
                + Math.round(
                        60_000 / rrMs.stream().mapToDouble(ms -> ms).average().orElseThrow()) + " /min, by " + detector
                + " on " + device;
    }
}
