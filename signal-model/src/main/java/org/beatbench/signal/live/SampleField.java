package org.beatbench.signal.live;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.live.LineFields.Field;
import org.beatbench.signal.record.EcgRecord;
import org.jspecify.annotations.Nullable;

/**
 * Picks the samples from the lines that a sketch prints. It keeps to one field of the dominant form of line, so that a status
 * line such as {@code BPM: 72} never becomes a sample. The first lines are held back until that field is known.
 */
public final class SampleField {
    private static final Pattern OF_THE_HEART = Pattern.compile("(?!.*off).*(ecg|ekg|lead|signal).*");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)!+|nan|ovf|-?inf");
    private static final Pattern LEADS_OFF = Pattern.compile(
            "(?i)\\D*(leads?|electrodes?)[ _-]*(is |are )?(off|disconnected|detached|not connected)\\D*");
    private static final int FEWEST_LINES = 24;
    private static final int MOST_HELD = 50_000;

    /** Lines of at least {@code count} fields that begin with these names. The last of the named fields is the sample. */
    private record Form(List<String> names, int count) {
        Optional<String> valueIn(List<Field> fields) {
            return fields.size() >= count
                            && namesOf(fields).subList(0, names.size()).equals(names)
                    ? Optional.of(fields.get(names.size() - 1).value())
                    : Optional.empty();
        }

        boolean isOfTheHeart() {
            return OF_THE_HEART.matcher(names.get(names.size() - 1)).matches();
        }
    }

    /** How a field has behaved so far. An ECG goes up and down, unlike a clock, a counter or a plotter's limit. */
    private static final class Course {
        private int lines;
        private int rises;
        private int falls;
        private double last;

        void add(double value) {
            rises += lines > 0 && value > last ? 1 : 0;
            falls += lines > 0 && value < last ? 1 : 0;
            last = value;
            lines++;
        }

        /** A counter that wraps around falls too, but seldom. */
        boolean swings() {
            return Math.min(rises, falls) > 1 && 10 * Math.min(rises, falls) >= Math.max(rises, falls);
        }
    }

    private final String wanted;
    private final int decidingLines;
    private final SampleLines numbers = new SampleLines();
    private final Deque<String> held = new ArrayDeque<>();
    private final Map<Form, Course> courses = new LinkedHashMap<>();
    private @Nullable Form form;
    private long leadsOffLines;
    private long passedOver;
    private String example = "";

    /**
     * @param wanted a field's label, or its place in the line from 1; if it is empty, a field named like an ECG is taken, or else the
     *     first that goes up and down
     * @param rateHz a second's lines decide
     */
    public SampleField(String wanted, double rateHz) {
        this.wanted = wanted.strip();
        decidingLines = (int) Math.max(FEWEST_LINES, rateHz);
    }

    /** The stored steps in one of the device's units; 0 until the first sample has come. */
    public int steps() {
        return numbers.steps();
    }

    /** The samples that this line releases, with {@link EcgRecord#GAP} for one without a value. */
    public IntStream read(String line) {
        if (form != null) {
            return sample(line, form);
        }
        held.add(line);
        if (held.size() > MOST_HELD) {
            passOver(held.remove());
        }
        List<Field> fields = LineFields.of(line);
        boolean known = false;
        for (int index = 0; index < fields.size(); index++) {
            if (isAllowed(fields.get(index), index)) {
                Course course = courses.computeIfAbsent(
                        new Form(namesOf(fields).subList(0, index + 1), fields.size()), absent -> new Course());
                course.add(fields.get(index).number());
                known |= course.lines >= decidingLines && course.swings();
            }
        }
        return known ? decide() : IntStream.empty();
    }

    private boolean isAllowed(Field field, int index) {
        return !Double.isNaN(field.number())
                && (wanted.isEmpty()
                        || wanted.equals(Integer.toString(index + 1))
                        || wanted.equalsIgnoreCase(field.label()));
    }

    /** Stops waiting for a signal that moves, if some form of line has become steady, and releases the lines that are held. */
    public IntStream decide() {
        int most =
                courses.values().stream().mapToInt(course -> course.lines).max().orElse(0);
        if (form != null || most < FEWEST_LINES) {
            return IntStream.empty();
        }
        // A plotter's lines take turns, so several forms may be about as common. A counter at start-up may even be
        // commoner.
        Form chosen = courses.entrySet().stream()
                .filter(known -> 3 * known.getValue().lines >= 2 * Math.min(most, decidingLines))
                .max(Comparator.comparing((Map.Entry<Form, Course> known) ->
                                known.getKey().isOfTheHeart())
                        .thenComparing(known -> known.getValue().swings())
                        .thenComparing(known -> 10 * known.getValue().rises < 9 * known.getValue().lines))
                .orElseThrow()
                .getKey();
        form = chosen;
        int[] samples = held.stream().flatMapToInt(line -> sample(line, chosen)).toArray();
        held.clear();
        return Arrays.stream(samples);
    }

    /** A sentence if the field was chosen by its course alone, since an ECG that was flat at first would have been passed over. */
    public Optional<String> guess() {
        return Optional.ofNullable(form)
                .filter(known -> wanted.isEmpty() && known.names.size() > 1 && !known.isOfTheHeart())
                .map(
                        known -> "field " + known.names.size()
                                + " of each line is recorded, since those before it did not go up and down; if the ECG is another, name its field");
    }

    /** What was not taken for a sample, as a sentence; empty if nothing was. */
    public Optional<String> passedOver() {
        return passedOver == 0
                ? Optional.empty()
                : Optional.of((passedOver == 1
                                ? "1 line of another form was"
                                : Decimal.grouped(passedOver) + " lines of other forms were")
                        + " passed over, such as " + BadInputException.quoted(example));
    }

    private IntStream sample(String line, Form known) {
        Optional<String> value = known.valueIn(LineFields.of(line))
                .or(() -> Optional.of(line.strip()).filter(NO_VALUE.asMatchPredicate()));
        if (value.isPresent()) {
            leadsOffLines = 0;
            return numbers.read(value.get()).stream();
        }
        // One such line is a message. Several without a sample between them stand in the place of samples.
        if (steps() > 0 && LEADS_OFF.matcher(line).matches() && ++leadsOffLines > 1) {
            passedOver -= leadsOffLines == 2 ? 1 : 0;
            return IntStream.generate(() -> EcgRecord.GAP).limit(leadsOffLines == 2 ? 2 : 1);
        }
        passOver(line);
        return IntStream.empty();
    }

    private void passOver(String line) {
        passedOver++;
        example = line.strip();
    }

    private static List<String> namesOf(List<Field> fields) {
        return fields.stream().map(Field::name).toList();
    }
}
