package org.beatbench.signal.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.beatbench.signal.BadInputException;
import org.beatbench.signal.Decimal;
import org.beatbench.signal.record.EcgRecord;
import org.jspecify.annotations.Nullable;

/**
 * Picks the samples from the lines that a sketch prints. It keeps to one field of the dominant form of line, so that a status
 * line such as {@code BPM: 72} never becomes a sample. The first lines are held back until that form is known.
 */
public final class SampleField {
    private static final String NUMBER = "[-+]?(?:\\d{1,12}(?:\\.\\d*)?|\\.\\d+)|(?i:nan|ovf|-?inf)";
    /** A number with any label before it, and any word after it that is not the next one's label. */
    private static final Pattern FIELD =
            Pattern.compile("\\G[\\s,;|]*(?:>?(?<label>[A-Za-z_][\\w ]{0,23}?)\\s*[:=]\\s*)?(?<value>" + NUMBER
                    + ")(?![\\d.:])(?: ?(?<unit>[A-Za-z%]++)(?![\\w ]*[:=]))?(?=$|[\\s,;|])");

    private static final Pattern OF_THE_HEART = Pattern.compile("(?i).*(ecg|ekg|lead|signal).*");
    private static final int DECIDING_LINES = 24;
    private static final int MOST_HELD = 2000;

    private record Field(String name, String value) {}

    /** Lines of at least {@code count} fields that begin with these names. The last of the named fields is the sample. */
    private record Form(List<String> names, int count) {
        Optional<String> valueIn(List<Field> fields) {
            return fields.size() >= count
                            && namesOf(fields).subList(0, names.size()).equals(names)
                    ? Optional.of(fields.get(names.size() - 1).value)
                    : Optional.empty();
        }
    }

    private final String wanted;
    private final SampleLines numbers = new SampleLines();
    private final Deque<String> held = new ArrayDeque<>();
    private final Map<Form, Integer> forms = new LinkedHashMap<>();
    private @Nullable Form form;
    private long passedOver;
    private String example = "";

    /** {@code wanted} is a field's label, or its place in the line from 1. If it is empty, a field named like an ECG is taken, or else the first. */
    public SampleField(String wanted) {
        this.wanted = wanted.strip();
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
        int seen = formOf(fields(line))
                .map(found -> forms.merge(found, 1, Integer::sum))
                .orElse(0);
        return seen >= DECIDING_LINES ? decide() : IntStream.empty();
    }

    /** Decides on the lines so far, and releases those that are held. */
    private IntStream decide() {

        int most = Collections.max(forms.values());
        // A plotter's lines take turns, so several forms may be about as common.
        Form chosen = forms.keySet().stream()
                .filter(known -> 3 * requireNonNull(forms.get(known)) >= 2 * most)
                .max(Comparator.comparing((Form known) -> OF_THE_HEART
                                .matcher(known.names.get(known.names.size() - 1))
                                .matches())
                        .thenComparingLong(known -> held.stream()
                                .flatMap(line -> known.valueIn(fields(line)).stream())
                                .distinct()
                                .count()))
                .orElseThrow();
        form = chosen;
        return Arrays.stream(
                held.stream().flatMapToInt(line -> sample(line, chosen)).toArray());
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
        Optional<String> value = known.valueIn(fields(line))
                .or(() -> Optional.of(line.strip()).filter(text -> text.matches("(?i)!+|nan|ovf|-?inf")));
        if (value.isEmpty()) {
            passOver(line);
        }
        return value.map(text -> numbers.read(text).stream()).orElse(IntStream.empty());
    }

    private void passOver(String line) {
        passedOver++;
        example = line.strip();
    }

    private Optional<Form> formOf(List<Field> fields) {
        List<String> names = namesOf(fields);
        int index = wanted.matches("\\d{1,3}")
                ? Integer.parseInt(wanted) - 1
                : IntStream.range(0, names.size())
                        .filter(i -> wanted.isEmpty()
                                ? OF_THE_HEART.matcher(names.get(i)).matches()
                                        && !names.get(i).contains("off")
                                : names.get(i).split("/", 2)[0].equalsIgnoreCase(wanted))
                        .findFirst()
                        .orElse(wanted.isEmpty() ? 0 : -1);
        return index < 0 || index >= names.size() || fields.get(index).value.matches(".*[a-zA-Z].*")
                ? Optional.empty()
                : Optional.of(new Form(names.subList(0, index + 1), names.size()));
    }

    private static List<String> namesOf(List<Field> fields) {
        return fields.stream().map(Field::name).toList();
    }

    private static List<Field> fields(String line) {
        List<Field> fields = new ArrayList<>();
        for (Matcher field = FIELD.matcher(line.strip()); field.find(); ) {
            fields.add(new Field(
                    (Objects.toString(field.group("label"), "") + "/" + Objects.toString(field.group("unit"), ""))
                            .toLowerCase(Locale.ROOT),
                    field.group("value")));
        }
        return fields;
    }
}
