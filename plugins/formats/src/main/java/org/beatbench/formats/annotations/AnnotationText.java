package org.beatbench.formats.annotations;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.annotation.Annotation;
import org.beatbench.signal.annotation.AnnotationSet;
import org.beatbench.signal.annotation.AnnotationType;
import org.beatbench.signal.files.SavedText;
import org.beatbench.signal.files.Siblings;

/**
 * Annotations as WFDB's rdann prints them, which is how Kaggle's copy of MIT-BIH has them: a time, a sample, a type,
 * three numbers and any text.
 */
public final class AnnotationText {
    private static final String GAP = "[\\s,;]+";
    private static final Pattern MARK = Pattern.compile("[\\s\"]*(?<time>\\[[^]]*]|[\\d:.]+(?:\\s+[\\d.]+\\s+[\\d.]+)?)"
            + GAP + "(?<sample>-?\\d{1,12})" + GAP + "(?<type>\\S{1,4}?)" + GAP + "(-?\\d{1,4})" + GAP + "(\\d{1,4})"
            + GAP + "(-?\\d{1,4})(?:" + GAP + "(?<text>.*?))?[\\s\",;\\x00]*");
    private static final Pattern HEADING = Pattern.compile("(?i).*sample\\s*#?" + GAP + "type" + GAP + "sub.*");
    private static final Pattern ELAPSED = Pattern.compile("(?:(\\d{1,4}):)?(\\d{1,4}):(\\d\\d\\.\\d{3})");

    private AnnotationText() {}

    /** Returns the file names that such a listing may have for a record of this name. */
    public static Stream<String> namesFor(String record) {
        return Stream.of(
                        "annotations.txt",
                        "_annotations.txt",
                        "-annotations.txt",
                        "annotations.csv",
                        "_annotations.csv",
                        ".atr.txt",
                        "_atr.txt",
                        ".ann.txt",
                        "_ann.txt",
                        ".txt")
                .map(record::concat);
    }

    /** Whether a file holds such a listing, judged by its first lines. It is false for a file that cannot be read. */
    public static boolean isIn(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            List<String> lines = lines(in.readNBytes(1024))
                    .filter(line -> !line.isBlank())
                    .limit(5)
                    .toList();
            return lines.stream().anyMatch(line -> HEADING.matcher(line).matches())
                    || (!lines.isEmpty()
                            && lines.stream()
                                    .map(MARK::matcher)
                                    .allMatch(mark -> mark.matches()
                                            && mark.group("time").contains(":")
                                            && typeOf(mark.group("type")).isPresent()));
        } catch (IOException e) {
            return false;
        }
    }

    /** Reads a listing, and warns if its times and samples imply another rate than the record's {@code rateHz}. */
    public static AnnotationSet read(Path file, double rateHz) {
        Iterator<String> lines = lines(file).iterator();
        List<Annotation> marks = new ArrayList<>();
        double statedRate = Double.NaN;
        for (int index = 0; lines.hasNext(); index++) {
            String line = lines.next();
            Matcher mark = MARK.matcher(line);
            Optional<AnnotationType> type = mark.matches() ? typeOf(mark.group("type")) : Optional.empty();
            if (type.isPresent()) {
                long sample = Long.parseLong(mark.group("sample"));
                AnnotationLimits.add(
                        file,
                        marks,
                        new Annotation(
                                sample,
                                type.get(),
                                Integer.parseInt(mark.group(4)),
                                Integer.parseInt(mark.group(5)),
                                Integer.parseInt(mark.group(6)),
                                Objects.toString(mark.group("text"), "")));
                statedRate = seconds(mark.group("time")) > 1 ? sample / seconds(mark.group("time")) : statedRate;
            } else if (!line.matches("[\\s,;\\x1A]*")
                    && !HEADING.matcher(line).matches()
                    && (!marks.isEmpty() || line.matches("\\s*\\d+:\\d\\d.*"))) {
                throw new BadInputException(
                        file,
                        "line " + (index + 1) + ": " + BadInputException.quoted(line.strip())
                                + " is not a time, a sample, a known type and three numbers, as rdann prints them");
            }
        }
        marks.sort(Comparator.comparingLong(Annotation::sample));
        return new AnnotationSet(
                List.copyOf(marks),
                Math.abs(statedRate / rateHz - 1) > 0.005
                        ? List.of(file + ": by its times the record has " + Decimal.significant(statedRate)
                                + " Hz, but it is read at " + Decimal.exact(rateHz) + " Hz")
                        : List.of());
    }

    /** Derives a record's rate from the times and samples of a listing beside it; empty if there is none. */
    public static OptionalDouble rateBeside(Path record, String name) {
        return namesFor(name)
                .flatMap(other -> Siblings.find(record, other).stream())
                .filter(AnnotationText::isIn)
                .limit(1)
                .flatMap(AnnotationText::lines)
                .map(MARK::matcher)
                .filter(Matcher::matches)
                .filter(mark -> seconds(mark.group("time")) > 5)
                .mapToDouble(mark -> Math.rint(Long.parseLong(mark.group("sample")) / seconds(mark.group("time"))))
                .filter(rate -> rate > 0)
                .reduce((earlier, later) -> later);
    }

    private static double seconds(String time) {
        Matcher parts = ELAPSED.matcher(time);
        return parts.matches()
                ? 3600.0 * Integer.parseInt(Objects.toString(parts.group(1), "0"))
                        + 60.0 * Integer.parseInt(parts.group(2))
                        + Double.parseDouble(parts.group(3))
                : Double.NaN;
    }

    private static Optional<AnnotationType> typeOf(String symbol) {
        return IntStream.rangeClosed(1, AnnotationType.MAX_CODE)
                .mapToObj(AnnotationType::of)
                .filter(type -> type.symbol().equals(symbol))
                .findFirst();
    }

    private static Stream<String> lines(Path file) {
        return lines(AnnotationLimits.read(file));
    }

    private static Stream<String> lines(byte[] saved) {
        return SavedText.decode(saved).replace('\u00A0', ' ').lines();
    }
}
